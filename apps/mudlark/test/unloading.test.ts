import { setTimeout as sleep } from 'node:timers/promises';
import { closeAll, playWith } from '@mudlark/testkit';
import { stock } from 'mudlark';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

const HANDLES = /Timeout|FSEvent|FSWatcher|StatWatcher|TCP/;
const handles = () => process.getActiveResourcesInfo().filter(kind => HANDLES.test(kind));
const listeners = () => process.eventNames().map(name => [name, process.listenerCount(name)]);
const start = options =>
  playWith({ plugins: stock, options, world: { game: 'batmud' }, realTime: true, connect: false });

it('starts every stock plugin without complaint', async () => {
  const game = await start({ 'connection-notices': true });
  expect(game.mud.plugins.list().filter(({ state }) => state !== 'running')).toEqual([]);
  expect(game.lines.filter(line => line.tags.includes('error'))).toEqual([]);
});

it.each(stock.map(plugin => plugin.name))('leaves nothing of %s behind', async name => {
  const game = await start({ [name]: false });
  const { plugins } = game.mud;
  const running = () => plugins.list().flatMap(plugin => (plugin.state === 'running' ? plugin.name : []));
  const snapshot = () => ({ inventory: game.client.inventory(), running: running(), listeners: listeners() });
  const [before, open] = [snapshot(), handles().length];

  await plugins.enable(name);
  expect(running()).toContain(name);
  await plugins.disable(name);

  await expect.poll(snapshot).toEqual(before);
  // Handles close a little later. `expect.poll` cannot wait for that, since its own timer would be counted.
  for (let turn = 0; turn < 500 && handles().length > open; turn++) await sleep(10);
  expect(handles().length).toBeLessThanOrEqual(open);
});
