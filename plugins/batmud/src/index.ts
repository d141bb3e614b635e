import type { Plugin } from '@mudlark/kernel';
import { batmud, preset } from './plugin.ts';

export type { Code } from './parser.ts';
export { BatCode } from './plugin.ts';

const plugins: readonly Plugin[] = [preset, batmud];

export default plugins;
