import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { openTool } from './tools.ts';

afterEach(closeAll);

const trigger = (name, more = {}) => ({ rule: { kind: 'trigger', name, pattern: 'x', ...more }, scope: 'world' });

describe('the trigger form', () => {
  it('tries a draft on recent lines, and sends nothing', async () => {
    const { game, test } = await openTool('triggers');
    await game.says('Pim gives you a pie.', 'It rains.', 'Bo gives you a hat.');
    const trial = test({ pattern: '^(\\w+) gives', body: 'thank %1' }, '');
    expect(trial).toMatchObject({ tried: 3, matched: 2, hits: [{ command: 'thank Bo' }, { command: 'thank Pim' }] });
    expect(game.sent).toEqual([]);
  });

  it('gives up on a pattern that would stall the game', async () => {
    const { test } = await openTool('triggers');
    expect(test({ pattern: '^(a+)+$' }, `${'a'.repeat(60)}!`).problem).toMatch(/too slow/);
  });

  it('makes of any line a trigger that matches it', async () => {
    const { game, fromLine, test } = await openTool('triggers');
    const property = fc.asyncProperty(fc.string({ unit: 'grapheme-ascii', minLength: 1 }), async text => {
      await game.says(text);
      const made = fromLine({ line: game.mud.lines.recent().at(-1).number });
      expect(test(made.rule, text).sample).toMatchObject({ start: 0, end: text.length });
    });
    await fc.assert(property, fuzz);
  });

  it('renames a rule, but not onto another', async () => {
    const { save, state } = await openTool('triggers');
    save(trigger('a'), null);
    save(trigger('b'), null);
    expect(() => save(trigger('b'), trigger('a'))).toThrow('Another trigger is named "b"');
    save(trigger('c'), trigger('a'));
    expect(state().saved.map(({ rule }) => rule.name)).toEqual(['b', 'c']);
  });

  it('moves a rule between this world and all of them', async () => {
    const { save, state } = await openTool('triggers');
    const everywhere = { ...trigger('a'), scope: 'all' };
    save(everywhere, null);
    save(trigger('a'), everywhere);
    expect(state().saved).toEqual([trigger('a')]);
    save(everywhere, trigger('a'));
    expect(state().saved).toEqual([everywhere]);
  });

  it("lists a script's triggers apart from the saved ones", async () => {
    const files = {
      'scripts/a.ts': "import { mud } from 'mudlark/script'; mud.triggers.add({ name: 'a', match: 'y' })",
    };
    const { save, state } = await openTool('triggers', { files });
    save(trigger('a'), null);
    expect(state().coded).toMatchObject([{ name: 'a', owner: 'scripts/a.ts' }]);
  });
});

it.each(['kill %1 now', 'get %2 from %1', 'say %0!', 'look'])('previews the alias "%s" as it then runs', async body => {
  const { game, test, save } = await openTool('aliases');
  const rule = { kind: 'alias', name: 'k', body };
  await game.types('k big rat', 'kk');
  const { hits } = test(rule, '');
  save({ rule, scope: 'world' }, null);
  await game.types('k big rat');
  expect(hits).toMatchObject([{ command: game.sent.at(-1) }]);
});

describe('the routing grid', () => {
  const routing = (...routes) => ({
    plugins: [{ name: 'routing', setup: mud => routes.forEach(mud.routes.add) }],
  });

  it('sends a line to just the ticked channels, whatever the other routes add', async () => {
    const { game, tick } = await openTool('routes', routing({ when: 'tell', to: ['main', 'chat'] }));
    await game.types("/trig --tag tell t 'tells'");
    const ticked = new Set(['main', 'chat']);
    const property = fc.asyncProperty(fc.constantFrom('main', 'chat', 'alerts'), async channel => {
      const on = !ticked.has(channel);
      fc.pre(on || ticked.size > 1);
      tick('tell', channel, on);
      ticked[on ? 'add' : 'delete'](channel);
      await game.says('Pim tells you');
      expect(new Set(game.last.channels)).toEqual(ticked);
    });
    await fc.assert(property, fuzz);
  });

  it('keeps no route once the boxes are as they were', async () => {
    const { game, tick } = await openTool('routes');
    tick('loot', 'bag', true);
    expect(game.mud.routes.list()).toMatchObject([{ when: 'loot', to: ['main', 'bag'], only: false }]);
    tick('loot', 'bag', false);
    expect(game.mud.routes.list()).toEqual([]);
  });

  it('refuses to leave a line nowhere, or to fight a route that moves it', async () => {
    const { game, tick } = await openTool('routes', routing({ when: 'map', to: ['map', 'log'], only: true }));
    expect(() => tick('loot', 'main', false)).toThrow('must go somewhere');
    expect(() => tick('map', 'log', false)).toThrow('Another route moves "map" to log');
    expect(game.mud.savedRules.list()).toEqual([]);
  });
});

it('explains a line that was hidden', async () => {
  const { game, recent, explain } = await openTool('inspector');
  await game.types("/gag spam 'Buy'");
  await game.says('Buy gold!');
  expect(explain(recent()[0])).toMatchObject({ text: 'Buy gold!', gagged: true });
  expect(() => explain({ line: 999 })).toThrow('too old');
});
