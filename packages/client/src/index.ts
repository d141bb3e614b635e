export { type Client, type ClientOptions, createClient, defaultProfile, importPlugins, listPlugin } from './client.ts';
export type { Setting } from './config.ts';
export { superviseProcess } from './supervise.ts';
