import { closeAll } from '@mudlark/testkit';
import { Triggers } from '@mudlark/triggers';
import { afterEach, describe, expect, it } from 'vitest';
import { answer, typing } from './typing.ts';

afterEach(closeAll);

it("matches a pattern from BatClient that counts on the line's final line feed", async () => {
  const game = await typing("/trig done 'done\\s+$' cheer");
  await game.says('done', 'done.');
  expect(game.sent).toEqual(['cheer']);
});

describe('triggers', () => {
  it.each([
    ["/trig t '^(\\w+) gives' = thank %1", 'Arvo gives', 'thank Arvo'],
    ["/trig t 'gives' say %0", 'Arvo gives a hat', 'say Arvo gives a hat'],
    ["/trig t '(?i)^\\[([^]]++)] \\p{Alpha}\\Q.*\\E' say %1", '[Chat] x.*', 'say Chat'],
    ["/trig t 'says '(.*)'' say %1", "Eve says 'hi'", 'say hi'],
    ["/trig t 'Eve\\' s' say 'a' b", "Eve' s", "say 'a' b"],
    ["/trig t '(?<who>\\w+) waves' wave %{who}", 'Eve waves', 'wave Eve'],
    ["/trig --plain --ignore-case t '(A)' yes", 'x (a)', 'yes'],
    ['/regexpdelim |;;/trig t |\' "| yes', `' "`, 'yes'],
  ])('reads %s', async (command, line, sent) => {
    const game = await typing(command);
    await game.says(line);
    expect(game.sent).toEqual([sent]);
  });

  it('replaces one of the same name, and sends nothing for an empty body', async () => {
    const game = await typing("/trig a 'x' one", "/trig a 'x' two", "/trig b 'x' =", "/trig c 'x' three", '/untrig c');
    await game.says('x');
    expect(game.sent).toEqual(['two']);
  });

  it('keeps the old one when the new one is wrong', async () => {
    const game = await typing("/trig a 'x' one");
    expect(await answer(game, "/trig a '(x' two")).toMatch(/trigger "a" is wrong.*Usage: \/trig/s);
    await game.says('x');
    expect(game.sent).toEqual(['one']);
  });

  it('runs by priority until one stops', async () => {
    const game = await typing("/trig a 'x' a", "/trig --stop b 'x' b", "/trig --priority 0 c 'x' c");
    await game.says('x');
    await game.types('/priority a 200');
    await game.says('x');
    expect(game.sent.join('')).toBe('cabcb');
  });

  it('switches by prefix or group, keeping the order', async () => {
    const game = await typing("/trig war1 'x' a", "/trig --group g war2 'x' b", "/trig peace 'x' c");
    for (const command of ['/trigdisable war', '/trigenable --group g', '/trigenable *']) {
      await game.types(command);
      await game.says('x');
    }
    expect(game.sent.join('')).toBe('cbcabc');
  });

  it('forgets one that fires once, unless it has made its successor', async () => {
    const game = await typing("/trig --once t 'a' /trig --once t 'b' done");
    await game.says('a', 'a', 'b', 'b');
    expect([game.sent, game.mud.savedRules.list()]).toEqual([['done'], []]);
  });

  it('gags, and may still run a body', async () => {
    const game = await typing("/gag noise '^Dunk' sigh");
    await game.says('Dunk dunk');
    expect([game.texts, game.sent]).toEqual([[], ['sigh']]);
  });

  it.each([
    ["'b' all italic #FF0000", [{ start: 0, end: 5, fg: '#ff0000', italic: true }]],
    ["'b' = match plain red on blue", [{ start: 2, end: 3, fg: 1, bg: 4 }]],
    [
      "'(a) b (c)' match bold #000001,#000002",
      [
        { start: 0, end: 1, fg: '#000001', bold: true },
        { start: 4, end: 5, fg: '#000002', bold: true },
      ],
    ],
  ])('highlights with %s', async (rest, spans) => {
    const game = await typing(`/hilite h ${rest}`);
    await game.says('a b c');
    expect(game.last.spans).toEqual(spans);
  });

  it('substitutes every match', async () => {
    const game = await typing("/sub s '(\\d++) gold' = $%1");
    await game.says('1 gold or 2 gold');
    expect(game.last.text).toBe('$1 or $2');
  });

  it('lists owner, priority and hits', async () => {
    const game = await typing("/trig --priority 5 mine '\\p{Digit}' a");
    await game.mud.plugins.load({ name: 'other', setup: mud => mud.triggers.add({ name: 'theirs', match: 'q' }) });
    await game.says('1');
    expect(await answer(game, '/triglist')).toMatch(
      /mine +this world +5 +1 +'\\p\{Digit\}' = a\ntheirs +other +100 +0/,
    );
    expect(await answer(game, '/untrig theirs')).toMatch(/belongs to other/);
    expect(await answer(game, '/untrig mien')).toMatch(/Did you mean "mine"/);
  });

  it('confirms only what the player typed', async () => {
    const game = await typing("/trig t 'x' /set a=1;;/trigdisable t");
    await game.says('x');
    expect([game.notices, game.mud.triggers.list()[0].enabled]).toEqual([
      ['Added the trigger "t" for this world.'],
      false,
    ]);
  });

  it('hands saved triggers to a replacement engine', async () => {
    const game = await typing("/trig t 'x' a");
    const names = [];
    const add = ({ name }) => names.push(name) && (() => {});
    const setup = mud => mud.provide(Triggers, () => ({ add }));
    await game.mud.plugins.replace({ name: 'triggers', provides: [Triggers], setup });
    expect(names).toEqual(['t']);
  });
});

describe('tags, routes, styles and channels', () => {
  it('tags a line, copies it and styles it in one channel', async () => {
    const game = await typing(
      "/tag t 'tells you' tell, private",
      '/route r = tell and not party -> alerts',
      '/style --channel alerts s = private -> bold red',
    );
    await game.says('Eve tells you');
    const line = game.mud.lines.recent().at(-1);
    expect(line.channels).toContain('alerts');
    expect([line.shownIn('alerts').spans, line.spans]).toEqual([[{ start: 0, end: 13, fg: 1, bold: true }], []]);
    expect(await answer(game, '/channels')).toMatch(/alerts.*tell and not party/);
    expect(await answer(game, '/routelist;;/stylelist;;/tags')).toMatch(/r +this world.*private -> bold red.*private/s);
  });

  it('moves a line until the route is removed', async () => {
    const game = await typing("/tag t 'sale' advert", '/route --only advert -> market');
    await game.says('sale 1');
    await game.types('/unroute advert');
    await game.says('sale 2');
    expect(game.lines.filter(line => line.origin === 'game').map(line => line.channels)).toEqual([
      ['market'],
      ['main'],
    ]);
  });

  it('names a route by its tags, and takes no option for a channel', async () => {
    const game = await typing('/route not party -> rest', '/route tell -> chat --only');
    expect(game.mud.savedRules.list().map(({ rule }) => rule)).toEqual([
      { kind: 'route', name: 'not-party', when: 'not party', to: ['rest'] },
    ]);
  });

  it('refuses a wrong tag expression or channel', async () => {
    const game = await typing('/route r = tell and -> x', '/style s = (a -> red', '/route tell -> *');
    expect([game.mud.savedRules.list(), game.notices.filter(text => /is wrong/.test(text)).length]).toEqual([[], 3]);
  });

  it("prints to, searches and clears channels, by BatClient's names too", async () => {
    const game = await typing('${print} generic one', '${print} notes two', '/echo three');
    expect([game.channel('notes'), game.printed, game.sent]).toEqual([['two'], ['one', 'two', 'three'], []]);
    expect(await answer(game, '/search two')).toMatch(/#\d+ +notes +two/);
    await game.types('/cls notes');
    expect(game.mud.channels.history(['notes'])).toEqual([]);
  });
});

describe('seeing why', () => {
  const RULES = [
    "/tag --stop t '^(\\w+) tells' tell",
    "/trig --priority 1 r '^(\\w+)' wave %1",
    '/route urgent = tell -> alerts',
  ];

  it('explains who tagged, stopped and routed a line', async () => {
    const game = await typing(...RULES);
    await game.says('\x1b[31mEve\x1b[0m tells you', 'later');
    const text = await answer(game, '/why 2');
    expect(text).toContain('\\e[31mEve\\e[0m tells you');
    expect(text).toMatch(/trigger "t".*tagged it tell.*trigger "t".*stopped.*urgent.*alerts/s);
    expect(await answer(game, '/why tells')).toBe(text);
  });

  it('explains a gagged line, and the cause of a command', async () => {
    const game = await typing('/macro m = sigh', "/gag noise 'Dunk' /m");
    await game.says('Dunk');
    expect(await answer(game, '/why')).toMatch(/trigger "noise".*gagged it/);
    expect(await answer(game, '/why sigh')).toMatch(/trigger "noise".*→ macro "m"/);
  });

  it('tries text with no side effects', async () => {
    const game = await typing(...RULES);
    expect(await answer(game, '/trigtest Eve tells you;;x')).toMatch(/tagged it tell.*would run: wave Eve.*alerts/s);
    expect([game.sent, game.channel('alerts'), game.mud.triggers.list().map(({ hits }) => hits)]).toEqual([
      [],
      [],
      [0, 0],
    ]);
  });

  it('goes on explaining lines when the triggers that it tried are turned off', async () => {
    const game = await typing('/trigtest an orc');
    await game.mud.plugins.disable('triggers');
    await game.says('a troll');
    expect(await answer(game, '/why')).toContain('a troll');
  });

  it('routes each part of a line that would be split', async () => {
    const game = await typing('/route hp -> status');
    game.mud.triggers.add({ match: /^(<\d+>)/, split: { 1: ['hp'] } });
    expect(await answer(game, '/trigtest <20> Hi')).toMatch(
      /sent it to status \(the part "<20>"\).*Channels +status, main/s,
    );
  });

  it('gives the same as data', async () => {
    const game = await typing(...RULES);
    await game.says('Eve tells you');
    const real = game.mud.why.explain(game.mud.lines.recent().find(line => line.origin === 'game'));
    expect(real.tags).toEqual([{ name: 'tell', by: { kind: 'trigger', name: 't', owner: 'trigger-commands' } }]);
    expect(game.mud.why.test('Eve tells you')).toMatchObject({ tags: real.tags, channels: real.channels });
  });
});
