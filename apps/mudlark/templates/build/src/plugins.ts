import { definePlugin, type Plugin, stock } from 'mudlark';

const greeting = definePlugin({
  name: 'greeting',
  description: 'Names this client as a session opens.',
  setup: mud => mud.ready(() => mud.print('This is __name__.')),
});

/** Filter `stock` to leave a plugin out. One that has the name of an earlier one takes its place. */
export const plugins: readonly Plugin[] = [...stock, greeting];
