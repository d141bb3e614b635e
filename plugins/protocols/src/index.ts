import type { Plugin } from '@mudlark/kernel';
import { gmcpGame } from './game/from-gmcp.ts';
import { msdpGame } from './game/from-msdp.ts';
import { type Gmcp, gmcp } from './gmcp.ts';
import { links } from './links.ts';
import { mccp3 } from './mccp3.ts';
import { type Msdp, msdp } from './msdp.ts';
import { type Mssp, mssp } from './mssp.ts';
import { mxp } from './mxp/plugin.ts';

export { Gmcp } from './gmcp.ts';
export { Msdp } from './msdp.ts';
export type { MsdpValue } from './msdp-codec.ts';
export { Mssp } from './mssp.ts';
export type { ProtocolValues } from './variables.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly gmcp: Gmcp;
    readonly msdp: Msdp;
    readonly mssp: Mssp;
  }
}

/** A plugin for each protocol, and those that fill `mud.game` from GMCP and MSDP. */
const plugins: readonly Plugin[] = [gmcp, msdp, mssp, mccp3, mxp, links, gmcpGame, msdpGame];

export default plugins;
