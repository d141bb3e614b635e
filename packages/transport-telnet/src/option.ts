import { type Service, service } from '@mudlark/kernel';

/** Describes a telnet option that a plugin adds. The callbacks run in the order of the stream. */
export interface TelnetOptionDefinition {
  /** The option's number, from 0 to 255. Taking the number of a built-in option replaces it. */
  readonly code: number;
  /** Names the option in errors and plugin listings. */
  readonly name?: string;
  /** Who performs the option: the `game`, whose WILL gets DO (the default); the `client`, whose WILL answers DO; or `either`. */
  readonly side?: 'game' | 'client' | 'either';
  /** Opens the negotiation on connecting, and does not wait for the game to. */
  readonly offer?: boolean;
  /**
   * Called when the option turns on, and again when a game that has rebooted offers it afresh. It is also called if the
   * option is already on when it is added, as after a reload.
   */
  on?(option: TelnetOption): unknown;
  /** Called when the option is turned off, but not when the connection closes. */
  off?(option: TelnetOption): unknown;
  /** Hears the payload of each subnegotiation, even from a game that skipped the negotiation. */
  message?(payload: Buffer, option: TelnetOption): unknown;
}

/** A telnet option on the session's current connection. */
export interface TelnetOption {
  readonly enabled: boolean;
  /** Sends a subnegotiation, and returns true, if the option is on. A string is sent as UTF-8. */
  send(payload: Uint8Array | string): boolean;
  /** Compresses all that is sent from now on, as MCCP3 does, until the option is turned off or offered afresh. */
  compressOutgoing(): void;
  remove(): void;
}

/** Lets plugins add telnet options. */
export interface Telnet {
  /** Adds an option until its owner is unloaded. Several plugins may add the same one, and all hear it. */
  option(definition: TelnetOptionDefinition): TelnetOption;
  /** Reads bytes in the connection's encoding. */
  decode(bytes: Uint8Array): string;
  /** Writes text in the connection's encoding. */
  encode(text: string): Uint8Array;
}

/** The token of `mud.telnet`. */
export const Telnet: Service<Telnet> = service('telnet');

/** An option as a connection sees it, be it built in or a plugin's. */
export interface Handler extends Pick<TelnetOptionDefinition, 'code' | 'side' | 'offer'> {
  on?(): void;
  off?(): void;
  message?(payload: Buffer): void;
}
