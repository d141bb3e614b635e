import { event, type Mud, type Schema, service } from '@mudlark/kernel';
import type { World } from './world.ts';

/** Describes a JSON file in the profile. It is stored as `{ "version": n, ...value }`. */
export interface DocumentFormat<T extends object> {
  /** Relative to the profile. */
  readonly path: string;
  readonly version: number;
  /** A missing file is read as `{}`, so give every key a default. */
  readonly schema: Schema<T>;
  /** Brings the contents of an older version up to date. */
  readonly migrate?: (old: unknown, version: number) => unknown;
  /** Makes the file readable by its owner alone. */
  readonly secret?: boolean;
}

/** A versioned JSON file that several clients may share. One that cannot be read is never overwritten. */
export interface Document<T> {
  /** Reads the file. If it is damaged or of a later version, the error gives its path, line and column. */
  read(): T;
  /** Reads the file, applies `change`, and writes the result atomically, all under a lock. Throws if it cannot. */
  update(change: (current: T) => T): T;
}

/** The player's folder of settings, scripts and saved things. */
export interface Profile {
  readonly dir: string;
  /** Resolves a path in the profile, and throws if it leads outside. */
  path(...segments: string[]): string;
  /** Returns the folder for what is saved for one world, relative to the profile. */
  worldFolder(world: World): string;
  /** Reads a file as `decodeText` does, or returns undefined if there is none. */
  readText(path: string): string | undefined;
  /** Writes a file atomically, making its folder if need be. */
  writeText(path: string, text: string, options?: { readonly secret?: boolean }): void;
  document<T extends object>(format: DocumentFormat<T>): Document<T>;
  /** Saves a plugin's entry in `config.json`, keeping the rest of the file as it is. `true` keeps any options. */
  savePlugin(name: string, setting: boolean | object): void;
}

/** The token of `mud.profile`. */
export const Profile = service<Profile>('profile');

/** One open world, with plugins of its own. */
export interface Session {
  readonly id: string;
  readonly world: World;
  /** A handle inside the session. It lasts as long as the session. */
  readonly mud: Mud;
  close(): Promise<void>;
}

/** The open sessions. */
export interface Sessions {
  list(): Session[];
  /** Starts a session's plugins and scripts. `session.mud.connection.connect()` then connects it. */
  open(world: World): Promise<Session>;
}

/** The token of `mud.sessions`. */
export const Sessions = service<Sessions>('sessions');

/** Heard by application plugins after a session has opened or closed. */
export const SessionsChanged = event('sessions-changed');
