/// <reference types="node" preserve="true" />
// These give `game.mud` its types.
import '@mudlark/channels';
import '@mudlark/transport-telnet';

export type { Game, SeenLine } from './game.ts';
export { closeAll, play, playWith, type Setup } from './play.ts';
