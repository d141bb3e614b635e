import { connect, isIP, type Socket as NetSocket } from 'node:net';
import { definePlugin } from '@mudlark/kernel';
import { type Socket, type SocketEvents, Transports, type World } from '@mudlark/pipeline';
import * as z from 'zod';
import { explainFailure } from './failures.ts';
import { tls } from './lazy.ts';

const Options = z.strictObject({
  connectSeconds: z.number().positive().max(600).default(20).describe('How long to wait for a game to answer.'),
  keepAliveSeconds: z.int().min(1).max(7200).default(60).describe('How long a quiet connection goes unchecked.'),
});

/** How much may wait to be sent before the game is taken to have stopped reading. */
const MAX_UNSENT = 16 << 20;

/** How long a hang-up waits for the last commands to leave. */
const LINGER_MS = 1000;

/** Node's default of 250 ms gives up on each address of a distant host before it can answer. */
const ADDRESS_ATTEMPT_MS = 2000;

function dial({ host, port, tls: secure, trustCertificate }: World): NetSocket {
  const target = { host, port, autoSelectFamily: true, autoSelectFamilyAttemptTimeout: ADDRESS_ATTEMPT_MS };
  if (!secure) return connect(target);
  return tls().connect({ ...target, servername: isIP(host) ? undefined : host, rejectUnauthorized: !trustCertificate });
}

/**
 * Node destroys a socket when a write fails, and with it what has arrived but is not yet read. That would lose a game's
 * last words whenever a trigger answers them. Reading comes upon the hang-up by itself.
 */
function outliveFailedWrites(socket: NetSocket): void {
  const write = socket._write.bind(socket);
  socket._write = (chunk, encoding, done) => write(chunk, encoding, () => done());
  socket._writev = undefined;
}

function open(world: World, events: SocketEvents, options: z.infer<typeof Options>): Socket {
  const socket = dial(world);
  outliveFailedWrites(socket);
  let opened = false;
  let failure: Error | undefined;
  let timer = setTimeout(
    () => socket.destroy(Object.assign(new Error('Timed out.'), { code: 'ETIMEDOUT' })),
    options.connectSeconds * 1000,
  );
  socket.once(world.tls ? 'secureConnect' : 'connect', () => {
    clearTimeout(timer);
    socket.setNoDelay(true).setKeepAlive(true, options.keepAliveSeconds * 1000);
    opened = true;
    events.opened();
  });
  socket.on('data', bytes => events.data(bytes));
  socket.on('error', error => {
    failure ??= explainFailure(error, world, opened);
    // A paused socket may still hold some.
    const unread: Buffer | null = socket.read();
    if (unread) events.data(unread);
  });
  socket.once('close', () => {
    clearTimeout(timer);
    events.closed(failure);
  });
  const waiting: Uint8Array[] = [];
  const flush = (): void => {
    const bytes = Buffer.concat(waiting.splice(0));
    if (socket.writableLength > MAX_UNSENT) socket.destroy(new Error('the game stopped reading what is sent to it.'));
    else if (socket.writable && bytes.length > 0) socket.write(bytes);
  };
  return {
    write(bytes) {
      if (waiting.length === 0) void Promise.resolve().then(flush);
      waiting.push(bytes);
    },
    close() {
      flush();
      if (!opened || socket.destroyed) return void socket.destroy();
      clearTimeout(timer);
      timer = setTimeout(() => socket.destroy(), LINGER_MS);
      socket.destroySoon();
    },
    pause: paused => void (paused ? socket.pause() : socket.resume()),
  };
}

/** Carries the worlds that have a host and a port. */
export const tcp = definePlugin({
  name: 'tcp',
  description: 'Connects to games over TCP and TLS.',
  options: Options,
  setup(mud, options) {
    mud.contribute(Transports, { accepts: world => !world.url, open: (world, events) => open(world, events, options) });
  },
});
