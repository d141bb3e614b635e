import commands from '@mudlark/commands';
import { play } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';

export const plugins = [triggers, commands];

/** Starts a game, and types some lines. */
export async function typing(...lines) {
  const game = await play(...plugins);
  await game.types(...lines);
  return game;
}

/** Types a line, and returns the notices that it brought. */
export async function answer(game, line) {
  const before = game.notices.length;
  await game.types(line);
  return game.notices.slice(before).join('\n');
}
