export { type Client, type ClientOptions, createClient, superviseProcess } from '@mudlark/client';
export { definePlugin, type Plugin } from '@mudlark/kernel';
export { default as terminal, playToEnd } from '@mudlark/terminal';
// From there, it has the part of every stock service.
export type { Mud } from './script.ts';
export { stock } from './stock.ts';
