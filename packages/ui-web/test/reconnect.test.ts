import { closeAll, playWith } from '@mudlark/testkit';
import { reconnect } from '@mudlark/ui-web/server';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

const start = () => playWith({ plugins: [reconnect], options: { reconnect: { delays: [2, 5] } } });

async function stateAfter(game, seconds) {
  await game.advance(seconds * 1000);
  return game.mud.connection.state;
}

it('waits longer after each drop, and gives up in the end', async () => {
  const game = await start();
  await game.types('kill rat');
  await game.hangUp(new Error('The connection was reset.'));
  expect([await stateAfter(game, 1), await stateAfter(game, 1)]).toEqual(['closed', 'connected']);
  await game.hangUp();
  expect([await stateAfter(game, 4), await stateAfter(game, 1)]).toEqual(['closed', 'connected']);
  await game.hangUp();
  expect([await stateAfter(game, 600), game.notices.at(-1)]).toEqual(['closed', 'Gave up reconnecting.']);
});

it('starts from the shortest wait once the player has played again', async () => {
  const game = await start();
  await game.hangUp();
  await game.advance(2000);
  await game.types('look');
  await game.hangUp();
  expect(await stateAfter(game, 2)).toBe('connected');
});

it.each([[['quit']], [['QUIT', 'yes']], [['rent', '', '0']], [['0']]])('stays away after %j', async commands => {
  const game = await start();
  for (const command of commands) await game.types(command);
  await game.hangUp();
  expect(await stateAfter(game, 600)).toBe('closed');
});

it('comes back if the player went on playing after a refused quit', async () => {
  const game = await start();
  for (const command of ['quit', 'flee', 'north', 'rest']) await game.types(command);
  await game.hangUp();
  expect(await stateAfter(game, 2)).toBe('connected');
});

it('stays away after a wrong password', async () => {
  const game = await start();
  await game.types('Tester');
  await game.sends(Uint8Array.of(255, 251, 1));
  await game.types('wrong');
  await game.hangUp();
  expect(await stateAfter(game, 600)).toBe('closed');
});

it('stays away after the player hangs up, or calls off the wait', async () => {
  const game = await start();
  await game.mud.connection.disconnect();
  expect(await stateAfter(game, 600)).toBe('closed');
  await game.mud.connection.connect();
  await game.hangUp();
  await game.types('/disconnect');
  expect(await stateAfter(game, 600)).toBe('closed');
});
