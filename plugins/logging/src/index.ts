import type { Plugin } from '@mudlark/kernel';
import { logging } from './logging.ts';
import { recording } from './recorder.ts';

export { type RecordedRead, type Recording, readRecording } from './reader.ts';

const plugins: readonly Plugin[] = [logging, recording];

export default plugins;
