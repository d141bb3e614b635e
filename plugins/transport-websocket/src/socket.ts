import { isUtf8 } from 'node:buffer';
import type { Socket, SocketEvents, World } from '@mudlark/pipeline';
import { explainFailure } from '@mudlark/transport-telnet';
import type { WebSocket } from 'ws';

/** The largest message, after any decompression. A message is held whole, so this bounds memory. */
const MAX_MESSAGE = 32 << 20;

/** Proxies close a WebSocket that has been quiet for about a minute. */
const PING_MS = 30_000;

/** How long a hang-up waits for the game to agree. */
const LINGER_MS = 1000;

/** The close codes of a game that hung up in good order: normal, going away, and none given. */
const ORDERLY = [1000, 1001, 1005];

interface Settings {
  readonly subprotocols: readonly string[];
  readonly connectSeconds: number;
}

function reword(error: NodeJS.ErrnoException): Error {
  const status = /^Unexpected server response: (\d+)/.exec(error.message)?.[1];
  const saying = (text: string): Error => new Error(text, { cause: error });
  if (status) return saying(`it answered with HTTP status ${status}, not a WebSocket. Check the address and its path.`);
  if (error.code?.startsWith('HPE_')) return saying('it does not speak WebSocket. Try the address without ws://.');
  if (error.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH')
    return saying(`the game sent a message of over ${MAX_MESSAGE >> 20} MB.`);
  if (error.message.includes('timed out')) return Object.assign(saying(error.message), { code: 'ETIMEDOUT' });
  return error;
}

class GameSocket implements Socket {
  private socket: WebSocket | undefined;
  private opened = false;
  private closing = false;
  private failure: Error | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Whether the game has sent only text frames. Such a game reads only text frames too. */
  private textual: boolean | undefined;
  private readonly waiting: Uint8Array[] = [];

  constructor(
    private readonly world: World,
    private readonly events: SocketEvents,
    private readonly connectSeconds: number,
  ) {}

  async dial(subprotocols: readonly string[]): Promise<void> {
    try {
      const { WebSocket } = await import('ws');
      if (this.closing) return this.events.closed();
      this.socket = new WebSocket(this.world.url ?? '', [...subprotocols], {
        handshakeTimeout: this.connectSeconds * 1000,
        maxPayload: MAX_MESSAGE,
        rejectUnauthorized: !this.world.trustCertificate,
        skipUTF8Validation: true,
      });
      this.listen(this.socket, subprotocols.length > 0);
    } catch (error) {
      this.events.closed(explainFailure(error as Error, this.world, false));
    }
  }

  write(bytes: Uint8Array): void {
    if (!this.opened) return;
    if (this.waiting.length === 0) void Promise.resolve().then(() => this.flush());
    this.waiting.push(bytes);
  }

  close(): void {
    this.flush();
    this.closing = true;
    this.socket?.close(1000);
    clearInterval(this.timer);
    this.timer = setTimeout(() => this.socket?.terminate(), LINGER_MS).unref();
  }

  pause(paused: boolean): void {
    this.socket?.[paused ? 'pause' : 'resume']();
  }

  private flush(): void {
    for (const bytes of this.waiting.splice(0)) this.socket?.send(bytes, { binary: !(this.textual && isUtf8(bytes)) });
  }

  private listen(socket: WebSocket, offered: boolean): void {
    socket.on('open', () => {
      this.opened = true;
      this.timer = setInterval(() => socket.ping(), PING_MS);
      this.events.opened();
    });
    socket.on('message', (bytes: Buffer, binary) => {
      this.textual = !binary && this.textual !== false;
      this.events.data(bytes);
    });
    socket.on('error', error => {
      this.failure ??= error;
    });
    socket.on('close', (code, reason) => {
      clearInterval(this.timer);
      const { failure } = this;
      this.socket = this.failure = undefined;
      // A server that knows none of the subprotocols either names none, which is an error to ws, or turns the request down.
      const fussy = offered && /subprotocol|response: 400/.test(failure?.message ?? '');
      if (this.closing) this.events.closed();
      else if (fussy) void this.dial([]);
      else this.finish(failure ? reword(failure) : ORDERLY.includes(code) ? undefined : closure(code, reason));
    });
  }

  private finish(error: Error | undefined): void {
    this.events.closed(error && explainFailure(error, this.world, this.opened));
  }
}

function closure(code: number, reason: Buffer): Error {
  if (code === 1006) return new Error('it was cut off by the game or the network.');
  return new Error(`the game closed it with code ${code}${reason.length > 0 ? ` (${reason})` : ''}.`);
}

/** Opens a WebSocket whose frames carry a telnet stream. */
export function open(world: World, events: SocketEvents, { subprotocols, connectSeconds }: Settings): Socket {
  const socket = new GameSocket(world, events, connectSeconds);
  void socket.dial(subprotocols);
  return socket;
}
