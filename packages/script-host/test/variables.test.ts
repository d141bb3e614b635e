import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import scriptHost from '@mudlark/script-host';
import { closeAll, type Game, playWith, type Setup } from '@mudlark/testkit';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

const open = (setup: Setup = {}) => playWith({ plugins: [scriptHost], ...setup });
const fileOf = ({ mud, profile }: Game) => join(profile, mud.profile.worldFolder(mud.world), 'variables.json');

it('keeps values across restarts, for each world apart', async () => {
  const game = await open();
  const { profile } = game;
  game.mud.variables.set('__proto__', { kills: [1] });
  game.mud.variables.set('passing', new Map(), { save: false });
  await game.close();
  expect((await open({ profile })).mud.variables.list()).toEqual([{ name: '__proto__', value: { kills: [1] } }]);
  expect((await open({ profile, world: { name: 'other' } })).mud.variables.list()).toEqual([]);
});

it('tells listeners of changes and deletions', async () => {
  const { mud } = await open();
  const heard: unknown[] = [];
  mud.variables.onChange((name, value) => heard.push([name, value]));
  mud.variables.set('a', 1);
  mud.variables.set('a', 1);
  expect([mud.variables.delete('a'), mud.variables.delete('a')]).toEqual([true, false]);
  expect(heard).toEqual([
    ['a', 1],
    ['a', undefined],
  ]);
});

it('refuses what would not come back the same', async () => {
  const { mud } = await open();
  const cycle: unknown[] = [];
  cycle.push(cycle);
  for (const value of [new Map(), { at: new Date() }, [() => 1], 1n, Number.NaN, cycle])
    expect(() => mud.variables.set('a', value)).toThrow('"a" cannot be saved');
});

it('keeps the variables of another client on the same profile', async () => {
  const one = await open();
  const two = await open({ profile: one.profile });
  one.mud.variables.set('a', 1);
  two.mud.variables.set('b', 2);
  await one.advance(500);
  await two.advance(500);
  expect(JSON.parse(readFileSync(fileOf(one), 'utf8')).variables).toHaveLength(2);
});

it('leaves a damaged file alone, says so, and saves once it is mended', async () => {
  const first = await open();
  const file = fileOf(first);
  first.mud.profile.writeText(file, '{ "variables": [');
  const game = await open({ profile: first.profile });
  game.mud.variables.set('a', 1);
  await game.advance(1000);
  expect([readFileSync(file, 'utf8'), game.notices]).toEqual([
    '{ "variables": [',
    [expect.stringContaining('variables.json')],
  ]);
  writeFileSync(file, '{ "version": 1 }');
  await game.advance(10_000);
  expect(readFileSync(file, 'utf8')).toContain('"a"');
});

it('writes nothing for a value that is not to be saved, except to take out an older one', async () => {
  const game = await open();
  const { variables, profile, world } = game.mud;
  const saved = () => profile.readText(`${profile.worldFolder(world)}/variables.json`);
  const set = async (value, save) => {
    variables.set('hp', value, { save });
    await game.advance(1000);
    return saved();
  };
  expect([await set(1, false), await set(2, false)]).toEqual([undefined, undefined]);
  expect(await set(3, true)).toContain('"hp"');
  expect(await set(4, false)).not.toContain('"hp"');
});
