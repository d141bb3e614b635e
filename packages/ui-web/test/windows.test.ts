import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll, play, playWith } from '@mudlark/testkit';
import web from '@mudlark/ui-web';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

const shape = game =>
  Object.fromEntries(game.mud.windows.list().map(({ name, tabs }) => [name, tabs.map(tab => tab.name)]));
const windowWith = (game, name) => game.mud.windows.list().find(({ tabs }) => tabs.some(tab => tab.name === name));
const view = { source: 'export default () => null' };

describe('mud.windows, with no browser', () => {
  it('gives a channel a tab with its first line, and keeps it when the channel is cleared', async () => {
    const game = await play(web);
    game.mud.channels.declare('gossip');
    expect(shape(game)).toEqual({ main: ['main'] });
    game.mud.print('psst', { channel: 'gossip' });
    expect(game.mud.channels.list().at(-1)).toMatchObject({ name: 'gossip', windows: ['gossip'] });
    game.mud.channels.clear('gossip');
    expect(shape(game)).toEqual({ main: ['main'], chat: ['gossip'] });
  });

  it('limits the tabs that a game can make by naming channels', async () => {
    const game = await play(web);
    for (let index = 0; index < 100; index++) game.mud.print('x', { channel: `c${index}` });
    expect(shape(game).chat).toHaveLength(24);
  });

  it('creates, moves, resizes and raises floating windows', async () => {
    const game = await play(web);
    const { windows } = game.mud;
    windows.create({ name: 'a', x: 10, y: 20, width: 300, height: 200 });
    windows.create({ name: 'b', place: 'float' });
    windows.move('a', { x: 50 });
    windows.resize('a', { height: 150 });
    windows.raise('a');
    expect(windows.list().at(-1)).toMatchObject({ name: 'a', floating: true, x: 50, y: 20, width: 300, height: 150 });
  });

  it('hides, shows and activates tabs, and changes their channels', async () => {
    const game = await play(web);
    const { windows } = game.mud;
    windows.create({ name: 'talk', window: 'main' });
    windows.activate('talk');
    windows.setChannels('talk', ['say', 'tell']);
    windows.hide('talk');
    expect(windowWith(game, 'talk')).toMatchObject({
      active: 'main',
      tabs: [{}, { hidden: true, channels: ['say', 'tell'] }],
    });
    windows.show('talk');
    expect(windowWith(game, 'talk').active).toBe('talk');
  });

  it("takes away a plugin's tabs and panels with it, and gives them their places back", async () => {
    const setup = mud => {
      mud.windows.create({ name: 'loot' });
      mud.panels.add({ name: 'map', title: 'Map', view });
    };
    const game = await play(web, { name: 'mine', setup });
    game.mud.windows.move('map', { window: 'main' });
    await game.mud.plugins.disable('mine');
    expect(shape(game)).toEqual({ main: ['main'] });
    await game.mud.plugins.enable('mine');
    expect(shape(game)).toEqual({ main: ['main', 'map'], loot: ['loot'] });
  });

  it('keeps each tab in exactly one window, whatever is done', async () => {
    const game = await play(web);
    const names = ['a', 'b', 'c', 'main'];
    for (const name of names.slice(0, 3)) game.mud.windows.create({ name });
    const name = fc.constantFrom(...names);
    const place = fc.constantFrom('left', 'right', 'top', 'bottom', 'float');
    const to = fc.record(
      { place, window: name, beside: name, x: fc.nat(500), width: fc.nat(500) },
      { requiredKeys: [] },
    );
    const property = fc.property(fc.array(fc.tuple(name, to)), moves => {
      game.mud.windows.reset();
      for (const move of moves) game.mud.windows.move(...move);
      expect(Object.values(shape(game)).flat().sort()).toEqual(names);
    });
    fc.assert(property, fuzz);
  });
});

describe('/window', () => {
  it('saves tabs and places with the world, until they are reset', async () => {
    const first = await play(web);
    await first.types('/window create "my talk" say, tell');
    await first.types('/window move "my talk" 30 40');
    await first.types('/window resize "my talk" 500 -');
    await first.close();
    const game = await playWith({ plugins: [web], profile: first.profile });
    await game.types('/window');
    expect(game.notices).toEqual(
      expect.arrayContaining(['Window my talk, floating at 30, 40, 500 by 280', '  my talk: say, tell']),
    );
    expect(shape(await playWith({ plugins: [web], profile: first.profile, world: { name: 'other' } }))).toEqual({
      main: ['main'],
    });
    await game.types('/window reset');
    expect(shape(game)).toEqual({ main: ['main'] });
  });

  it('loses no tab, place or hiding of another client that has the same world open', async () => {
    const one = await play(web);
    for (const name of ['old', 'quiet']) await one.types(`/window create ${name}`);
    await one.mud.plugins.reload('windows');
    const two = await playWith({ plugins: [web], profile: one.profile });
    two.mud.windows.create({ name: 'second', saved: true });
    one.mud.windows.create({ name: 'first', channels: ['tell'], x: 30, y: 40, saved: true });
    one.mud.windows.close('old');
    one.mud.windows.hide('quiet');
    await one.close();
    two.mud.windows.move('second', { window: 'main' });
    await two.close();
    const game = await playWith({ plugins: [web], profile: one.profile });
    expect(shape(game)).toEqual({ main: ['main', 'second'], quiet: ['quiet'], first: ['first'] });
    expect(windowWith(game, 'first')).toMatchObject({ x: 30, y: 40, tabs: [{ channels: ['tell'] }] });
    expect(windowWith(game, 'quiet').tabs).toMatchObject([{ hidden: true }]);
  });

  it("keeps a channel's tab closed when more lines come", async () => {
    const game = await play(web);
    game.mud.print('one', { channel: 'spam' });
    await game.types('/window close spam');
    game.mud.print('two', { channel: 'spam' });
    expect(windowWith(game, 'spam').tabs).toMatchObject([{ hidden: true }]);
  });

  it.each([
    ['/window hide mian', 'There is no tab or window named "mian". Did you mean "main"?'],
    ['/window rasie main', 'Did you mean "raise"?'],
    ['/window move main sideways', 'Say where to'],
    ['/window resize main wide', '"wide" is not a number of pixels.'],
  ])('explains what is wrong with %s', async (command, message) => {
    const game = await play(web);
    await game.types(command);
    expect(game.notices[0]).toContain(message);
  });

  it('works on past a damaged file, says so once, and leaves the file alone', async () => {
    const game = await playWith({ plugins: [web], files: { 'worlds/test/windows.json': '{"version": 1, "tabs": [' } });
    await game.types('/window create notes');
    expect(shape(game)).toHaveProperty('notes');
    await game.close();
    expect(game.notices.filter(notice => notice.includes('windows.json'))).toHaveLength(1);
    expect(readFileSync(join(game.profile, 'worlds/test/windows.json'), 'utf8')).toBe('{"version": 1, "tabs": [');
  });
});
