export { type Client, type ClientOptions, createClient, superviseProcess } from '@mudlark/client';
export { definePlugin, type Mud, type Plugin } from '@mudlark/kernel';
export { default as terminal, playToEnd } from '@mudlark/terminal';
export { stock } from './stock.ts';
