import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { Visit } from './visit.ts';

/** How to run the practice world. */
export interface PracticeWorldOptions {
  /** The port to listen on. The default, 0, picks a free one. */
  port?: number;
  /** The same seed and the same commands in the same rounds give the same game. The default is random. */
  seed?: number;
  /** The length of a round in milliseconds, 2000 by default. Fights, spells, effects and chatter all count rounds. */
  roundMs?: number;
}

/** A running practice world. */
export interface PracticeWorld {
  /** The loopback address that it listens on. */
  readonly host: string;
  /** The port that it listens on. */
  readonly port: number;
  /** Hangs up on every player and stops listening. */
  close(): Promise<void>;
}

const host = '127.0.0.1';

/** Starts the practice world on loopback. Each connection gets a world of its own, and nothing is saved. */
export async function startPracticeWorld(options: PracticeWorldOptions = {}): Promise<PracticeWorld> {
  const { port = 0, seed, roundMs = 2000 } = options;
  if (!(roundMs >= 1)) throw new RangeError(`roundMs is ${roundMs}. Give a number of milliseconds, 1 or more.`);

  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, socket => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    new Visit(socket, seed ?? Math.random() * 2 ** 32, roundMs);
  });
  await once(server.listen(port, host), 'listening');

  return {
    host,
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise(closed => {
        server.close(() => closed());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
