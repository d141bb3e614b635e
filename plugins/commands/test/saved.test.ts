import { readFileSync, writeFileSync } from 'node:fs';
import { SavedRulesChanged } from '@mudlark/commands';
import { closeAll, playWith } from '@mudlark/testkit';
import { afterEach, expect, it } from 'vitest';
import { plugins } from './typing.ts';

afterEach(closeAll);

const start = (more = {}) => playWith({ plugins, options: { 'saved-rules': { scope: 'all' } }, ...more });
const fileOf = game => game.mud.profile.path('rules.json');
const saved = game => JSON.parse(readFileSync(fileOf(game), 'utf8'));
const alias = (name, body = name.toUpperCase()) => ({ kind: 'alias', name, body });

it('saves each kind at once, and runs it after a restart', async () => {
  const first = await start();
  await first.types("/trig --tag t a 'x' /m", '/macro m = k', '/alias k=kill', '/timer t 5 tick', '/route t -> side');
  await first.types('/style t -> red', "/trig off 'x' no", '/trigdisable off');
  expect([saved(first).version, saved(first).rules[2]]).toEqual([1, alias('k', 'kill')]);
  const second = await start({ profile: first.profile });
  await second.says('x');
  await second.advance(5000);
  expect([second.sent, second.channel('side'), second.mud.styles.list().at(-1).name]).toEqual([
    ['kill', 'tick'],
    ['x'],
    't',
  ]);
});

it("keeps a world's rules to itself, over those for all", async () => {
  const home = await start({ options: {} });
  await home.types('/alias --all a = all', '/alias --world a = home', '/alias b = home', 'a;;b');
  const away = await start({ profile: home.profile, world: { name: 'away' } });
  await away.types('a;;b');
  await home.types('/unalias a;;a');
  expect(home.sent).toEqual(['home', 'home', 'all']);
  expect(away.sent).toEqual(['all', 'b']);
});

it('loses nothing when two clients share a profile', async () => {
  const one = await start();
  await one.types('/alias gone = x');
  const two = await start({ profile: one.profile });
  await one.types('/alias a = A', '/unalias gone');
  await two.types('/alias b = B');
  expect(saved(one).rules).toEqual([alias('a'), alias('b')]);
  await expect.poll(() => one.mud.aliases.list().map(({ name }) => name), { timeout: 10_000 }).toEqual(['a', 'b']);
});

it('tells the other sessions of a client at once', async () => {
  const game = await start();
  const other = await game.client.open(game.mud.world);
  await game.types('/alias a = A');
  expect(other.mud.aliases.list()).toMatchObject([{ name: 'a' }]);
});

it('reports a damaged file, leaves it alone, and saves what was made meanwhile once it is mended', async () => {
  const damaged = '{ "version": 1,\n  "rules": [ oops ] }';
  const game = await start({ files: { 'rules.json': damaged } });
  expect(game.notices.join('\n')).toMatch(/rules\.json:2:14/);
  await game.types('/alias a = A', 'a');
  expect([game.sent, readFileSync(fileOf(game), 'utf8')]).toEqual([['A'], damaged]);
  expect(game.notices.at(-1)).toMatch(/holds for now/);
  writeFileSync(fileOf(game), JSON.stringify({ version: 1, rules: [alias('b')] }));
  await game.types('/rules');
  expect(saved(game).rules).toEqual([alias('b'), alias('a')]);
});

it('leaves a file of a later version alone', async () => {
  const later = '{ "version": 2, "rules": [] }';
  const game = await start({ files: { 'rules.json': later } });
  await game.types('/alias a = A');
  expect(readFileSync(fileOf(game), 'utf8')).toBe(later);
});

it('skips bad rules by name, runs the rest, and keeps them all in the file', async () => {
  const bad = [
    { kind: 'trigger', name: 'broken', pattern: '(' },
    { kind: 'alais', name: 'typo' },
    null,
    { ...alias('odd'), body: 1 },
  ];
  const contents = { version: 1, note: 'mine', rules: [...bad, alias('a')] };
  const game = await start({ files: { 'rules.json': JSON.stringify(contents) } });
  await game.types('/alias b = B', 'a');
  for (const part of ['"broken"', 'Did you mean "alias"', 'number 3', '"odd": body'])
    expect(game.notices.filter(notice => notice.includes(part))).toHaveLength(1);
  expect([game.sent, saved(game)]).toEqual([['A'], { ...contents, rules: [...contents.rules, alias('b')] }]);
});

it('reads a file as Notepad saves it', async () => {
  const text = `\ufeff${JSON.stringify({ version: 1, rules: [alias('ä')] }, null, 2).replaceAll('\n', '\r\n')}`;
  const game = await start({ files: { 'rules.json': Buffer.from(text, 'utf16le') } });
  expect(game.mud.aliases.list()).toMatchObject([{ name: 'ä', body: 'Ä' }]);
});

it('checks, puts, switches and removes rules for forms', async () => {
  const game = await start();
  const { savedRules } = game.mud;
  const changed = new Promise(resolve => game.mud.events.on(SavedRulesChanged, resolve));
  expect(savedRules.check({ kind: 'timer', name: 't', seconds: 0, body: 'x' })).toMatch(/seconds: must be at least/);
  expect(() => savedRules.put({ kind: 'style', name: 's', when: 'a', style: { fg: 'mauve' } })).toThrow(/not a colour/);
  savedRules.put(alias('a'), 'world');
  savedRules.enable('alias', 'a', false);
  await changed;
  expect(savedRules.list()).toEqual([{ rule: { ...alias('a'), enabled: false }, scope: 'world' }]);
  expect(game.mud.aliases.list()).toEqual([]);
  expect([savedRules.remove('alias', 'a'), savedRules.remove('alias', 'a')]).toEqual([true, false]);
});
