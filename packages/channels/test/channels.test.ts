import { parseTagExpression, Viewers } from '@mudlark/channels';
import { closeAll, playWith } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

/** Tags each line with its own words. */
const words = { name: 'words', setup: mud => mud.hooks.on('match', line => line.tag(...line.text.split(' '))) };
const play = (options = {}) => playWith({ plugins: [words], options: { channels: options } });
const texts = lines => lines.map(line => line.text);

describe('tag expressions', () => {
  it.each([
    ['a or b and c', 'a', true],
    ['(a or b) and c', 'a', false],
    ['not a and b', 'b', true],
    ['NOT (a OR b)', 'b', false],
    ['* and not a', 'z', true],
    ['swe+ and "or"', 'swe+ or', true],
  ])('%s, for the tags %s, is %s', (text, tags, result) => {
    expect(parseTagExpression(text).test({ tagged: true, tags: new Set(tags.split(' ')) })).toBe(result);
  });

  it.each(['', 'a and', 'a b', '(a', 'a)', 'a && b', '!a', 'a,b'])('refuses "%s"', text => {
    expect(() => parseTagExpression(text)).toThrow(/expected/);
  });

  it('reads any text or refuses it in words', () => {
    const token = fc.constantFrom('a', 'and', 'or', 'not', '(', ')', '*', '"', '('.repeat(9999));
    const property = fc.property(fc.array(token), tokens => {
      try {
        expect(parseTagExpression(tokens.join(' ')).test({ tagged: false })).toBeTypeOf('boolean');
      } catch (error) {
        expect(error.message).toMatch(/^In "|may nest 64 deep/);
      }
    });
    fc.assert(property, fuzz);
  });
});

describe('routes', () => {
  it('add to the defaults, or move the line', async () => {
    const game = await play();
    game.mud.routes.add({ when: '*', to: ['main'], default: true });
    game.mud.routes.add({ when: 'tell', to: ['chat', 'alerts'] });
    game.mud.routes.add({ when: 'advert', to: 'market', only: true });
    await game.says('look', 'tell', 'tell advert');
    expect(game.lines.map(line => line.channels)).toEqual([['main'], ['main', 'chat', 'alerts'], ['market']]);
  });

  it("skip the defaults, but not the player's, for text printed to a channel", async () => {
    const game = await play();
    game.mud.routes.add({ when: '*', to: ['main'], default: true });
    game.mud.routes.add({ when: 'loud', to: ['alerts'] });
    game.mud.print('hi', { channel: 'notes', tags: ['loud'] });
    expect(game.lines[0].channels).toEqual(['notes', 'alerts']);
  });

  it('leave their names in the trace', async () => {
    const game = await play();
    game.mud.routes.add({ name: 'tells', when: 'tell', to: ['chat'] });
    await game.says('tell');
    expect(game.mud.channels.line(1).trace.at(-1)).toMatchObject({ rule: { name: 'tells' }, did: 'sent it to chat' });
  });

  it('are listed with each channel, as are its windows', async () => {
    const game = await play();
    game.mud.routes.add({ when: 'tell', to: ['chat'] });
    game.mud.contribute(Viewers, { windowsShowing: channel => (channel === 'chat' ? ['Talk'] : []) });
    const listed = [{ name: 'main' }, { name: 'chat', rules: [{ when: 'tell' }], windows: ['Talk'] }];
    expect(game.mud.channels.list()).toMatchObject(listed);
  });

  it('name a mistyped key', async () => {
    const game = await play();
    expect(() => game.mud.routes.add({ when: 'a', to: ['b'], onyl: true })).toThrow('Did you mean "only"?');
  });
});

describe('styles', () => {
  it("change the look in one channel, and not the line's own", async () => {
    const game = await play();
    game.mud.routes.add({ when: '*', to: ['main', 'chat'] });
    game.mud.styles.add({ when: 'tell', style: { fg: 'cyan' }, channel: 'chat' });
    game.mud.styles.add({ when: 'tell', style: { fg: 'red' } });
    await game.says('tell');
    const line = game.mud.channels.line(1);
    expect([line, line.shownIn('main'), line.shownIn('chat')].map(look => look.spans[0]?.fg)).toEqual([
      undefined,
      1,
      6,
    ]);
  });

  it('come with tags such as bold and green', async () => {
    const game = await play();
    await game.says('bold green');
    expect(game.mud.channels.line(1).shownIn('main').spans).toEqual([{ start: 0, end: 10, bold: true, fg: 2 }]);
  });
});

describe('history', () => {
  it('keeps the newest lines of each channel, by number', async () => {
    const game = await play({ history: 3 });
    game.mud.routes.add({ when: 'tell', to: ['main', 'chat'] });
    await game.says('tell 1', '2', '3', 'tell 4', '5');
    const { history } = game.mud.channels;
    expect(texts(history('main'))).toEqual(['3', 'tell 4', '5']);
    expect(texts(history('*'))).toEqual(['tell 1', '3', 'tell 4', '5']);
    expect(texts(history('*', { after: 1, before: 5, limit: 1 }))).toEqual(['tell 4']);
  });

  it('keeps fewer lines when they are huge', async () => {
    const game = await play({ history: 3 });
    await game.says('a', 'b', 'x'.repeat(5000));
    expect(game.mud.channels.history('main')).toHaveLength(1);
  });

  it('is searched and cleared', async () => {
    const game = await play();
    await game.says('An Orc', 'an elf', 'two orcs');
    expect(texts(game.mud.channels.search('orc'))).toEqual(['An Orc', 'two orcs']);
    game.mud.channels.clear('main');
    await game.says('last orc');
    expect(texts(game.mud.channels.search(/orc/g))).toEqual(['last orc']);
  });

  it('sends lines to main once there are too many channels, with one notice', async () => {
    const game = await play({ maxChannels: 2 });
    for (const channel of ['__proto__', 'b', 'c']) game.mud.print(channel, { channel });
    expect(game.mud.channels.list().map(channel => channel.name)).toEqual(['main', '__proto__']);
    expect(game.channel('main')).toEqual(['b', expect.stringContaining('go to main'), 'c']);
  });
});
