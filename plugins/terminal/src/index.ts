export { playToEnd } from './play-to-end.ts';
export { terminal as default } from './terminal.ts';
