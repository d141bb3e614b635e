import { definePlugin, type Undo } from '@mudlark/kernel';
import { Connection, Disconnected, Hooks, Notices } from '@mudlark/pipeline';
import { Telnet } from '@mudlark/transport-telnet';
import { createWarner } from '../limit.ts';
import { MxpParser } from './parser.ts';

/** Reads MXP while the game has it turned on. Until then it costs nothing. */
export const mxp = definePlugin({
  name: 'mxp',
  description: 'Reads MXP: styles, links and the elements that a game defines.',
  needs: [Connection, Hooks, Notices, Telnet],
  setup(mud) {
    const warn = createWarner(mud);
    const reply = (text: string): void => mud.connection.write(`\x1b[1z${text}\r\n`);
    let unhook: Undo | undefined;
    const start = (): void => {
      if (unhook) return;
      const parser = new MxpParser({ warn, reply });
      unhook = mud.hooks.on('stream', chunk => chunk.replaceWith(parser.read(chunk.text, chunk.end)), { vital: true });
    };
    const stop = (): void => {
      unhook?.();
      unhook = undefined;
    };
    // The specification has the game say WILL, but many say DO.
    mud.telnet.option({ code: 91, name: 'MXP', side: 'either', on: start, off: stop });
    mud.events.on(Disconnected, stop);
  },
});
