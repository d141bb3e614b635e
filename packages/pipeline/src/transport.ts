import { extensionPoint } from '@mudlark/kernel';
import type { Piece } from './chunk.ts';
import type { World } from './world.ts';

/** What a transport tells the session. It calls none of these from inside `open`. */
export interface SocketEvents {
  opened(): void;
  data(bytes: Uint8Array): void;
  /** Called once, after the last `data`. The error's message says why in a player's words. */
  closed(error?: Error): void;
}

/** One connection's bytes. */
export interface Socket {
  /** The watchdog may stop this anywhere, which breaks a Node stream for good. So queue the bytes, and write later. */
  write(bytes: Uint8Array): void;
  /** Hangs up. `closed` follows. */
  close(): void;
  /** Stops or resumes the flow of `data`. */
  pause?(paused: boolean): void;
}

/** A way to carry bytes to and from a game. */
export interface Transport {
  accepts(world: World): boolean;
  open(world: World, events: SocketEvents): Socket;
}

/** The first transport that accepts a world carries it. A connection outlives the plugin that opened it. */
export const Transports = extensionPoint<Transport>('transports');

/** The size of the player's view, in characters. */
export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** What a codec tells the session. The order of the calls is the order of the stream. */
export interface CodecEvents {
  /** The incoming bytes with any compression undone, such that a fresh codec would read the same from them. */
  bytes(bytes: Uint8Array): void;
  /** Text, prompt marks, and effects that must keep their place among them. Each call arms the watchdog, so make few. */
  text(pieces: readonly Piece[]): void;
  /** The game began or stopped hiding what is typed. */
  echo(hidden: boolean): void;
  /** Something went wrong, and play goes on. */
  warn(text: string): void;
}

/** Turns one connection's bytes into text and back. */
export interface Codec {
  receive(bytes: Uint8Array): void;
  /** Encodes and writes text as it is, adding no line end. */
  send(text: string): void;
  resize(size: Size): void;
  /** Returns bytes that would bring a new codec to what this one has agreed with the game. */
  agreed?(): Uint8Array;
  /** The socket has closed. The codec hands over all that it still holds. */
  end(): void | Promise<void>;
}

/** What a codec works with. */
export interface CodecContext {
  readonly world: World;
  readonly socket: Socket;
  readonly size: Size;
  readonly events: CodecEvents;
}

/** The first contribution makes a fresh codec for each connection. It may throw, as for an unknown encoding. */
export const Codecs = extensionPoint<(context: CodecContext) => Codec>('codecs');
