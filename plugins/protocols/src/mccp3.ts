import { definePlugin } from '@mudlark/kernel';
import { Telnet } from '@mudlark/transport-telnet';

/** Compresses what is sent, when the game offers to read that. */
export const mccp3 = definePlugin({
  name: 'mccp3',
  description: 'Compresses what is sent to the game, if the game offers MCCP3.',
  needs: [Telnet],
  setup(mud) {
    mud.telnet.option({
      code: 87,
      name: 'MCCP3',
      on(option) {
        option.send('');
        option.compressOutgoing();
      },
    });
  },
});
