/// <reference types="node" preserve="true" />
import type { Plugin } from '@mudlark/kernel';
import type { Telnet } from './option.ts';
import { tcp } from './tcp.ts';
import { telnet } from './telnet.ts';

export { explainFailure } from './failures.ts';
export { Telnet, type TelnetOption, type TelnetOptionDefinition } from './option.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly telnet: Telnet;
  }
}

const plugins: readonly Plugin[] = [tcp, telnet];

export default plugins;
