import { definePlugin } from '@mudlark/kernel';
import { Connected, Connection, Disconnected } from './connection.ts';
import { Notices } from './services.ts';

/** Says when the connection opens and closes, and why. */
export const connectionNotices = definePlugin({
  name: 'connection-notices',
  description: 'Says when the connection opens and closes, and why.',
  needs: [Connection, Notices],
  setup(mud) {
    mud.events.on(Connected, () => mud.notices.info(`Connected to ${mud.connection.world.name}.`));
    mud.events.on(Disconnected, ({ error, requested }) => {
      if (error && !requested) mud.notices.error(error.message);
      else mud.notices.info(requested ? 'Disconnected.' : 'The game closed the connection.');
    });
  },
});
