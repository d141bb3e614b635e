import type { Plugin } from '@mudlark/kernel';
import { type Game, playWith as playBare, type Setup } from '@mudlark/testkit';
import { stock } from './stock.ts';

export { defaultProfile } from '@mudlark/client';
export { closeAll, type Game, type SeenLine, type Setup } from '@mudlark/testkit';
// It gives `game.mud` the part of every stock service.
export type { Mud } from './script.ts';

/**
 * Starts the stock client, scripts included, connected to a game in memory. A given plugin is added to the stock ones,
 * or takes the place of the one with its name.
 */
export const playWith = (setup: Setup): Promise<Game> =>
  playBare({ host: import.meta.url, ...setup, plugins: [stock, ...(setup.plugins ?? [])] });

/** Does as `playWith`, given only plugins. */
export const play = (...plugins: (Plugin | readonly Plugin[])[]): Promise<Game> => playWith({ plugins });
