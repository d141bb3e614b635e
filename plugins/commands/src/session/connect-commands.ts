import { definePlugin, type Mud } from '@mudlark/kernel';
import { Commands, Connection, Notices, type Phrase, parseAddress, UsageError, World } from '@mudlark/pipeline';
import { Reader } from '../language/reader.ts';

function worldOf(mud: Mud, argument: Phrase): World {
  const reader = new Reader(argument);
  const { tls, encoding } = reader.flags({ tls: 'switch', encoding: 'value' });
  const address = reader.rest().text;
  try {
    const world = address ? parseAddress(address) : mud.connection.world;
    return { ...world, tls: tls ?? world.tls, encoding: encoding ?? world.encoding };
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}

function connect(mud: Mud, world: World): void {
  if (world.name !== mud.world.name) mud.notices.info(`This session keeps the rules and scripts of ${mud.world.name}.`);
  // The cause of a failure reaches the player through `Disconnected`.
  mud.connection.connect(world).catch(() => {});
}

/** Adds `/connect`, `/reconnect` and `/disconnect`. */
export const connectCommands = definePlugin({
  name: 'connect-commands',
  description: 'Connects and hangs up.',
  needs: [Commands, Connection, Notices, World],
  setup(mud) {
    mud.commands.add({
      name: 'connect',
      usage: '[--tls] [--encoding name] [host:port]',
      description: 'Connects this session to its world, or to another address.',
      run(text, argument) {
        const { state, world } = mud.connection;
        if (text.trim() || state === 'closed') connect(mud, worldOf(mud, argument));
        else mud.notices.info(`Already ${state} to ${world.name}. Type /reconnect to start again.`);
      },
    });
    mud.commands.add({
      name: 'reconnect',
      description: 'Hangs up and connects again.',
      run: () => connect(mud, mud.connection.world),
    });
    mud.commands.add({
      name: 'disconnect',
      description: 'Hangs up.',
      run: () => (mud.connection.state === 'closed' ? mud.notices.info('Not connected.') : mud.connection.disconnect()),
    });
  },
});
