import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { connect, DO, DONT, GA, sub, WILL, WONT } from './wire.ts';

afterEach(closeAll);

describe('negotiation', () => {
  it('refuses unknown options, and does not answer a refusal', async () => {
    const game = await connect();
    expect(await game.hear(`${DO}{${WILL}|${DO}\x01`)).toBe(`${WONT}{${DONT}|${WONT}\x01`);
    expect(await game.hear(`${WONT}|${DONT}{${WONT}\x01`)).toBe('');
  });

  it.each([
    ['repeats its offer at each answer', () => `${WILL}\x03`],
    ['repeats it with text', () => `hello\r\n${WILL}\x03`],
    ['insists on a refused option', () => `hello\r\n${DO}{`],
    ['changes its mind at each answer', round => `${round % 2 ? WONT : WILL}\x03`],
  ])('falls silent with a game that %s', async (_, next) => {
    const game = await connect();
    let rounds = 0;
    while (rounds < 50 && (await game.hear(next(rounds)))) rounds++;
    expect(rounds).toBeGreaterThan(0);
    expect(rounds).toBeLessThanOrEqual(12);
  });

  it('answers fresh offers after each hot reboot', async () => {
    const game = await connect();
    for (let reboot = 0; reboot < 20; reboot++) {
      expect(await game.hear(`Rebooting.\r\n${DO}\x18${sub('\x18', '\x01')}`)).toBe(
        `${WILL}\x18${sub('\x18', '\0MUDLARK')}`,
      );
      await game.types('look');
    }
  });

  it('hides echo while the game asks, and never into the next connection', async () => {
    const game = await connect();
    await game.hear(`${WILL}\x01`);
    expect(game.mud.connection.hidesEcho).toBe(true);
    expect(await game.hear(`${WONT}\x01`)).toBe(`${DONT}\x01`);
    expect(game.mud.connection.hidesEcho).toBe(false);
    await game.hear(`${WILL}\x01\xff\xfa`);
    await game.mud.connection.connect();
    expect(game.mud.connection.hidesEcho).toBe(false);
    expect(await game.hear(`${WILL}\x01`)).toBe(`${DO}\x01`);
  });

  it('ends a prompt at GA and at EOR', async () => {
    const game = await connect();
    await game.hear(`one> ${GA}two> \xff\xefthree\r\n`);
    expect(game.lines.map(line => line.prompt)).toEqual([true, true, false]);
  });

  it('tells the window size when asked and when it changes', async () => {
    const game = await connect();
    game.mud.connection.resize({ columns: 100, rows: 30 });
    expect(await game.hear(`${DO}\x1f`)).toBe(`${WILL}\x1f${sub('\x1f', '\0d\0\x1e')}`);
    game.mud.connection.resize({ columns: 255, rows: 300 });
    expect(game.wire.toString('latin1').endsWith(sub('\x1f', '\0\xff\xff\x01,'))).toBe(true);
  });

  it('lists its terminal types, and repeats the last', async () => {
    const game = await connect({ options: { telnet: { screenReader: true } } });
    const names = ['MUDLARK', 'ANSI-TRUECOLOR', 'MTTS 2893', 'MTTS 2893'];
    await game.hear(`${DO}\x18`);
    for (const name of names) expect(await game.hear(sub('\x18', '\x01'))).toBe(sub('\x18', `\0${name}`));
  });

  it('tells facts about the client and none about the player', async () => {
    const game = await connect();
    await game.hear(`${DO}'`);
    expect(await game.hear(sub("'", '\x01\0USER\x03PATH\0CHARSET'))).toBe(
      sub("'", '\0\0USER\x03PATH\0CHARSET\x01UTF-8'),
    );
    const all = await game.hear(sub("'", '\x01'));
    expect(all.match(/(?<=\0)\w+/g)).toEqual(['CLIENT_NAME', 'CLIENT_VERSION', 'CHARSET', 'MTTS', 'TERMINAL_TYPE']);
  });

  it.each([
    [undefined, ';ISO-8859-1;UTF-8', '\x02UTF-8'],
    [undefined, '[TTABLE]\x01 KLINGON UTF-16 KOI8-R', '\x02KOI8-R'],
    [undefined, ';constructor;base64', '\x03'],
    ['cp1251', ';UTF-8;KOI8-R;WINDOWS-1251', '\x02WINDOWS-1251'],
    ['latin1', ';UTF-8', '\x03'],
  ])('with the encoding %s answers the character sets %j', async (encoding, offer, answer) => {
    const game = await connect({ world: { encoding } });
    expect(await game.hear(`${WILL}*${sub('*', `\x01${offer}`)}`)).toBe(`${DO}*${sub('*', answer)}`);
  });

  it('switches to an agreed character set in mid-read', async () => {
    const game = await connect();
    await game.hear(`\xc4\r\n${sub('*', '\x01;KOI8-R')}\xc4\xc1\r\n`);
    expect(game.texts).toEqual(['Ä', 'да']);
  });
});
