import type { Client } from '@mudlark/client';
import type { Mud } from '@mudlark/kernel';
import { readRecording } from '@mudlark/logging';
import type { Origin, Span } from '@mudlark/pipeline';
import { type FakeClock, settle } from './fake-clock.ts';
import type { FakeSocket } from './fake-socket.ts';

/** A delivered line, in the form that `--json` prints. */
export interface SeenLine {
  readonly text: string;
  readonly spans: readonly Span[];
  readonly tags: readonly string[];
  readonly channels: readonly string[];
  readonly prompt: boolean;
  readonly origin: Origin;
}

/** @internal */
export interface Rig {
  readonly client: Client;
  readonly mud: Mud;
  readonly lines: SeenLine[];
  readonly reports: string[];
  readonly socket: FakeSocket;
  readonly clock: FakeClock | undefined;
  close(): Promise<void>;
}

/** Telnet's negotiation, and BatMUD's request for its codes. */
const NOT_COMMANDS = /\xff\xfa.*?\xff\xf0|\xff[\xfb-\xfe].|\x1bbc 1\n/gs;

/** A client in a session, and both its ends: the test plays the game and the player. */
export class Game {
  /** The profile's folder. */
  readonly profile: string;

  /** @internal */
  constructor(private readonly rig: Rig) {
    this.profile = rig.client.mud.profile.dir;
  }

  /** A handle inside the session. */
  get mud(): Mud {
    return this.rig.mud;
  }

  get client(): Client {
    return this.rig.client;
  }

  /** Every line that has reached a channel, whatever its origin. */
  get lines(): readonly SeenLine[] {
    return this.rig.lines;
  }

  /** The last line from the game that reached a channel. */
  get last(): SeenLine | undefined {
    return this.lines.findLast(line => line.origin === 'game');
  }

  /** The text of each line from the game. */
  get texts(): string[] {
    return this.from('game');
  }

  /** The text of each line that a script or plugin printed. */
  get printed(): string[] {
    return this.from('script');
  }

  /** The client's notices and errors. */
  get notices(): string[] {
    return [...new Set(this.rig.reports), ...this.from('client')];
  }

  /** Every byte that the client has written. */
  get wire(): Buffer {
    return Buffer.concat(this.rig.socket.written);
  }

  /** The commands that have reached the game, read as UTF-8. */
  get sent(): string[] {
    const bytes = this.wire.toString('latin1').replace(NOT_COMMANDS, '');
    return Buffer.from(bytes, 'latin1').toString().split('\r\n').slice(0, -1);
  }

  /** Returns the text of each line that has reached a channel. */
  channel(name: string): string[] {
    return this.lines.filter(line => line.channels.includes(name)).map(line => line.text);
  }

  /** The game sends these lines, each with its line end. */
  says(...lines: string[]): Promise<void> {
    return this.sends(lines.map(line => `${line}\r\n`).join(''));
  }

  /** The game sends exactly this, in one read. Text goes as UTF-8. */
  async sends(data: string | Uint8Array): Promise<void> {
    this.rig.socket.receive(Buffer.from(data));
    await settle();
  }

  /** The game sends a recording or a plain log, and the clock moves as it did then. Give the world its encoding. */
  async replays(file: string): Promise<void> {
    const { reads, damage } = readRecording(file);
    if (damage) throw new Error(`${file}: ${damage}`);
    for (const [index, { at, bytes }] of reads.entries()) {
      await this.rig.clock?.advance(at - (reads[index - 1]?.at ?? 0));
      await this.sends(bytes);
    }
  }

  /** The player types these lines. */
  async types(...lines: string[]): Promise<void> {
    for (const line of lines) {
      this.mud.input.type(line);
      await settle();
    }
  }

  /** Moves the clock, running each timer that falls due. */
  async advance(ms: number): Promise<void> {
    if (!this.rig.clock) throw new Error('The clock cannot be moved in a game with realTime.');
    await this.rig.clock.advance(ms);
  }

  /** The game closes the connection, or with an error it drops. */
  async hangUp(error?: Error): Promise<void> {
    this.rig.socket.hangUp(error);
    do await settle();
    while (this.mud.connection.state === 'connected' && !this.rig.socket.connected);
  }

  /** Stops the client. A temporary profile stays until `closeAll`, so that another game can open it. */
  close(): Promise<void> {
    return this.rig.close();
  }

  private from(origin: Origin): string[] {
    return this.lines.filter(line => line.origin === origin).map(line => line.text);
  }
}
