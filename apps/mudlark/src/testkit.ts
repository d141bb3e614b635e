// It gives `game.mud` the types of every stock service.

import type { Plugin } from '@mudlark/kernel';
import { type Game, playWith as playBare, type Setup } from '@mudlark/testkit';
import type {} from './script.ts';
import { stock } from './stock.ts';

export { closeAll, type Game, type SeenLine, type Setup } from '@mudlark/testkit';

/**
 * Starts the stock client, scripts included, connected to a game in memory. A given plugin is added to the stock ones,
 * or takes the place of the one with its name.
 */
export const playWith = (setup: Setup): Promise<Game> =>
  playBare({ host: import.meta.url, ...setup, plugins: [stock, ...(setup.plugins ?? [])] });

/** Does as `playWith`, given only plugins. */
export const play = (...plugins: (Plugin | readonly Plugin[])[]): Promise<Game> => playWith({ plugins });
