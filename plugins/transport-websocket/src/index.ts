import { definePlugin } from '@mudlark/kernel';
import { Transports } from '@mudlark/pipeline';
import * as z from 'zod';
import { open } from './socket.ts';

const Options = z.strictObject({
  subprotocols: z
    .array(z.string().min(1))
    .default(['telnet.mudstandards.org', 'telnet', 'binary', 'terminal.mudstandards.org'])
    .describe('The subprotocols to offer, best first.'),
  connectSeconds: z.number().positive().max(600).default(20).describe('How long to wait for a game to answer.'),
});

/** Carries the worlds whose address begins with `ws://` or `wss://`. */
export default definePlugin({
  name: 'websocket',
  description: 'Connects to games at ws:// and wss:// addresses.',
  options: Options,
  setup(mud, options) {
    mud.contribute(Transports, {
      accepts: world => /^wss?:\/\//i.test(world.url ?? ''),
      open: (world, events) => open(world, events, options),
    });
  },
});
