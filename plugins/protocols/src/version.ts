import { createRequire } from 'node:module';

/** What games are told when they ask. */
export const version: string = createRequire(import.meta.url)('../package.json').version;
