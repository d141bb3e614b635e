export { withFlags } from './hidden-groups.ts';
export { JavaFlags } from './java-flags.ts';
export { JavaPattern } from './java-pattern.ts';
export { PatternError } from './java-reader.ts';
export { Prefilter } from './prefilter.ts';
