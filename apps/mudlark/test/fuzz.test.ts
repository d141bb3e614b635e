import { closeAll, playWith } from '@mudlark/testkit';
import fc from 'fast-check';
import { stock } from 'mudlark';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

/** How a bug shows, as opposed to a message that was written for the player. */
const BUG = /TypeError|RangeError|ReferenceError|SyntaxError|Cannot read|not a function|not iterable|\[object |NaN/;

const soup = (parts: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...parts), maxLength, size: 'max' });
const start = (world = {}) => playWith({ plugins: [stock], world, options: { scripts: false, watchdog: false } });

const FROM_GAME = [
  ...['a', ' 1', '\r\n', '\n', '\r', '\0', '\xc3', '\xa4', '\xe2\x82', 'http://a.b/', "Al tells you 'hi'"],
  ...['\xff', '\xff\xf9', '\xff\xf0', '\xff\xfb\x01', '\xff\xfc\x01', '\xff\xfa\xc9Char.Vitals ', '{"hp":', '}'],
  ...['\xff\xfa\x45\x01HEALTH\x02', '\x03', '\x04', '\x05', '\xff\xfb\x5b\xff\xfa\x5b\xff\xf0'],
  ...['\x1b', '\x1b[', '31m', '\x1b[1;32m', '\x1b[0m', '\x1b]8;;', '\x1b\\', '\x07', '\x1b[1z', '\x1b[2z', '\x1b[6z'],
  ...['<b>', '</b>', '<send href="x">', '</send>', '<br>', '<', '>', '&', '&lt;', "<!EL e '<b>'>", '<e>'],
  ...[
    '\x1b<10chan_a\x1b|',
    '\x1b<10spec_prompt\x1b|',
    '\x1b<10spec_map\x1b|',
    '\x1b>10',
    '\x1b<20FF0000\x1b|',
    '\x1b>20',
  ],
  ...['\x1b<50', '\x1b>50', '\x1b<00', '\x1b|'],
];

it.each([undefined, 'batmud'])('shows the same of any mix of protocols, wherever it is cut (game: %s)', async name => {
  const game = await start({ game: name });
  async function hear(reads: string[]) {
    const before = game.lines.length;
    for (const read of reads) await game.sends(Buffer.from(read, 'latin1'));
    await game.hangUp();
    const lines = game.lines.slice(before).filter(line => line.origin === 'game');
    await game.mud.connection.connect();
    return { lines, vitals: game.mud.game.vitals };
  }
  const holds = async (bytes: string) => {
    const whole = await hear([bytes]);
    expect(await hear([...bytes])).toEqual(whole);
    for (const { text } of whole.lines) expect(text).not.toMatch(/[^\P{Cc}\t]/u);
  };
  await fc.assert(fc.asyncProperty(soup(FROM_GAME, 20), holds), fuzz);
  expect(game.notices.filter(notice => BUG.test(notice))).toEqual([]);
});

const TYPED = [
  ...[' ', ' ', ' ', 'a', 'main', '__proto__', 'constructor', '1', '-1', '0.5', '1e999', '=', ' = ', ' -> ', ',', '*'],
  ...["'", '"', "'a'", "'(a)'", '(', ')', '[', '\\', '%1', '%0', '%{a}', '%;', ';;', '@a', '$', '#2', '\u{1f409}'],
  ...['--all', '--only', '--channel', '--prompt', 'on', 'off', 'all', 'match', 'bold', '#FF0000', 'not', 'and', 'F1'],
  ...['list', 'remove', 'create', 'move', 'resize', 'send'],
];

/** These leave the game or the client, or run their argument as code. */
const NOT_FUZZED = ['connect', 'reconnect', 'disconnect', 'quit', 'plugin', 'eval'];

it('answers any use of any command in words, and plays on', async () => {
  const names = (await start()).mud.commands
    .list()
    .flatMap(({ name }) => (NOT_FUZZED.includes(name) ? [] : `/${name} `));
  const line = fc.tuple(fc.constantFrom('', ...names), soup(TYPED, 8)).map(parts => parts.join(''));
  const holds = async (lines: string[]) => {
    const game = await start();
    await game.types(...lines);
    await game.says('a');
    await game.advance(1000);
    expect(game.notices.filter(notice => BUG.test(notice))).toEqual([]);
    expect(game.mud.connection.state).toBe('connected');
    await closeAll();
  };
  const sessions = fc.array(line, { maxLength: 100, size: 'max' });
  await fc.assert(fc.asyncProperty(sessions, holds), { ...fuzz, numRuns: Math.ceil(fuzz.numRuns / 10) });
});
