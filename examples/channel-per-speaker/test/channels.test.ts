import { join } from 'node:path';
import { closeAll, play, playWith } from 'mudlark/testkit';
import plugin from 'mudlark-example-channel-per-speaker';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

it('gives each conversation a channel, in place of the built-in rules', async () => {
  const game = await play(plugin);
  await game.says("Arvo tells you 'hi'", "You tell Arvo 'hello'", "Bree tells you 'help'", 'The sun rises.');
  expect(game.channel('with-arvo')).toEqual(["Arvo tells you 'hi'", "You tell Arvo 'hello'"]);
  expect(game.channel('with-bree')).toEqual(["Bree tells you 'help'"]);
  expect(game.channel('main')).toEqual(['The sun rises.']);
  expect(game.channel('chat')).toEqual([]);
});

it('loads from config.json', async () => {
  const config = JSON.stringify({ plugins: { [join(import.meta.dirname, '..')]: {} } });
  const game = await playWith({ files: { 'config.json': config } });
  await game.says("Arvo tells you 'hi'");
  expect(game.last.channels.toSorted()).toEqual(['tells', 'with-arvo']);
});

it('puts a crowd of speakers in one channel', async () => {
  const game = await play(plugin);
  await game.says(...Array.from({ length: 51 }, (_, index) => `Bot${index} tells you 'hi'`));
  expect(game.last.channels).toEqual(['tells']);
});
