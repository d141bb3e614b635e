import type { Plugin } from '@mudlark/kernel';
import { batmud, preset } from './plugin.ts';

export type { ControlCode } from './parser.ts';
export { BatCode } from './plugin.ts';

/** The preset for BatMUD, and the plugin that reads its control codes. */
const plugins: readonly Plugin[] = [preset, batmud];

export default plugins;
