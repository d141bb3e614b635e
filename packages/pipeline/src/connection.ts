import { definePlugin, event, extensionPoint, type Mud, service } from '@mudlark/kernel';
import type { Piece } from './chunk.ts';
import { type Codec, type CodecEvents, Codecs, type Size, Transports } from './transport.ts';
import { Valve } from './valve.ts';
import { World } from './world.ts';

/** A session's link to its game. */
export interface Connection {
  readonly state: 'closed' | 'connecting' | 'connected';
  /** The world of the current or last connection. */
  readonly world: World;
  /** Whether the game is hiding what is typed, as it does for a password. */
  readonly hidesEcho: boolean;
  /** Connects, hanging up first if need be. It rejects with the cause, which `Disconnected` also carries. */
  connect(world?: World): Promise<void>;
  disconnect(): Promise<void>;
  /** Writes text past every stage, adding no line end. It is for protocols; `mud.send` is for commands. */
  write(text: string): void;
  resize(size: Size): void;
  /** Reads no more from the game until `ready` settles. It is for a view that must neither skip lines nor hoard them. */
  pauseUntil(ready: Promise<unknown>): void;
  /** Returns bytes that restate what has been negotiated so far, for one of the `Taps` that joins in mid-play. */
  agreed(): Uint8Array;
}

/** The token of `mud.connection`. */
export const Connection = service<Connection>('connection');

/** How a connection, or an attempt at one, ended. */
export interface Disconnection {
  /** There is none if the game or the player hung up in good order. */
  readonly error: Error | undefined;
  readonly wasConnected: boolean;
  /** Whether `disconnect` was called. */
  readonly requested: boolean;
}

/** Heard when a connection opens, before any of its text. State that belongs to a connection starts afresh here. */
export const Connected = event('connected');

/** Heard after the last text of a connection, and after a failed attempt. */
export const Disconnected = event<Disconnection>('disconnected');

/** Heard when `state` or `hidesEcho` has changed. */
export const ConnectionChanged = event('connection-changed');

/** Each contribution sees the incoming bytes, decompressed. That is how a connection is recorded. */
export const Taps = extensionPoint<(bytes: Uint8Array) => void>('taps');

/** Takes the decoded text. The pipeline contributes here, so that the socket depends on nothing that may restart. */
export const Receivers = extensionPoint<(pieces: readonly Piece[]) => void>('receivers');

interface Link {
  readonly socket: Valve;
  readonly ended: Promise<void>;
  codec?: Codec;
  requested: boolean;
}

class GameConnection implements Connection {
  state: Connection['state'] = 'closed';
  hidesEcho = false;
  private size: Size = { columns: 80, rows: 24 };
  private link: Link | undefined;

  constructor(
    private readonly mud: Mud,
    public world: World,
  ) {}

  async connect(world = this.world): Promise<void> {
    // Waiting a turn keeps the socket's set-up out of reach of the watchdog.
    await undefined;
    while (this.link) await this.disconnect();
    if (!this.mud.active) throw new Error('The session has been closed.');
    this.world = world;
    this.change('connecting');
    await new Promise<void>((resolve, reject) => {
      const end = (error: Error | undefined): void => {
        const ending = { error, wasConnected: this.state === 'connected', requested: this.link?.requested ?? false };
        if (ending.wasConnected) this.receive([{ text: '', end: 'close' }]);
        this.link = undefined;
        this.hidesEcho = false;
        this.change('closed');
        this.mud.events.emit(Disconnected, ending);
        reject(error ?? new Error(`The connection to ${world.name} was closed before it opened.`));
      };
      try {
        this.open(resolve, end);
      } catch (error) {
        end(error as Error);
      }
    });
  }

  async disconnect(): Promise<void> {
    const { link } = this;
    if (!link) return;
    link.requested = true;
    link.socket.close();
    await link.ended;
  }

  write(text: string): void {
    if (this.state === 'connected') this.link?.codec?.send(text);
  }

  resize(size: Size): void {
    this.size = size;
    this.link?.codec?.resize(size);
  }

  pauseUntil(ready: Promise<unknown>): void {
    void this.link?.socket.pauseUntil(ready);
  }

  agreed(): Uint8Array {
    return this.link?.codec?.agreed?.() ?? new Uint8Array();
  }

  private open(opened: () => void, closed: (error: Error | undefined) => void): void {
    const { mud, world, size } = this;
    const transport = mud.collect(Transports).items.find(candidate => candidate.accepts(world));
    const createCodec = mud.collect(Codecs).items[0];
    if (!transport) throw new Error(`No plugin can connect to ${world.url ?? world.name}.`);
    if (!createCodec) throw new Error('No plugin can read what a game sends. Is "telnet" turned off?');
    let failure: Error | undefined;
    let finish = (): void => {};
    const carrier = transport.open(world, {
      opened: () => {
        this.change('connected');
        mud.events.emit(Connected);
        opened();
      },
      data: bytes => link.codec?.receive(bytes),
      closed: async error => {
        await Promise.resolve()
          .then(() => link.codec?.end())
          .catch(mud.report);
        closed(failure ?? error);
        finish();
      },
    });
    const socket = new Valve(carrier);
    const link: Link = {
      socket,
      requested: false,
      ended: new Promise(resolve => {
        finish = resolve;
      }),
    };
    this.link = link;
    try {
      link.codec = createCodec({ world, socket, size, events: this.codecEvents() });
    } catch (error) {
      failure = error as Error;
      socket.close();
    }
  }

  private codecEvents(): CodecEvents {
    const taps = this.mud.collect(Taps);
    return {
      bytes: bytes => {
        for (const tap of taps.items) tap(bytes);
      },
      text: pieces => this.receive(pieces),
      echo: hidden => {
        this.hidesEcho = hidden;
        this.mud.events.emit(ConnectionChanged);
      },
      warn: this.mud.report,
    };
  }

  private receive(pieces: readonly Piece[]): void {
    for (const receive of this.mud.collect(Receivers).items) receive(pieces);
  }

  private change(state: Connection['state']): void {
    this.state = state;
    this.mud.events.emit(ConnectionChanged);
  }
}

/** Holds the socket. It needs only the world, so no other plugin's reload can drop the connection. */
export const connection = definePlugin({
  name: 'connection',
  description: 'Holds the connection to the game.',
  needs: [World],
  provides: [Connection],
  setup(mud) {
    const link = new GameConnection(mud, mud.world);
    mud.provide(Connection, () => link);
    mud.own(() => link.disconnect(), 'connection');
  },
});
