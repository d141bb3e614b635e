import { Disconnected, type Session } from '@mudlark/pipeline';
import { InputEnded } from './terminal.ts';

/**
 * Connects a session, and resolves when the game closes the connection. After `/disconnect` it waits for the player to
 * connect again or to end the input. It rejects with the cause if the first attempt to connect fails.
 */
export async function playToEnd({ mud }: Session): Promise<void> {
  let inputEnded = false;
  let gameClosed = false;
  const over = new Promise<void>(resolve => {
    // Waiting a turn lets a script connect again as it hears of the end.
    const check = (): unknown =>
      setImmediate(() => mud.connection?.state === 'closed' && (gameClosed || inputEnded) && resolve());
    mud.events.on(InputEnded, () => {
      inputEnded = true;
      check();
    });
    mud.events.on(Disconnected, ({ requested, wasConnected }) => {
      gameClosed = wasConnected && !requested;
      check();
    });
  });
  if (!mud.connection) throw new Error('The plugin "connection" is not running, so there is no way to connect.');
  await mud.connection.connect();
  await over;
}
