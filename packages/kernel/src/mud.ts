import type { Plugin } from './plugin.ts';
import type { EventType, ExtensionPoint, Service } from './tokens.ts';

/** Takes back a registration early. Calling it again does nothing. */
export type Undo = () => void;

/** A place in a running order: by priority, then by the owner's rank, then by age. */
export interface Ordered {
  readonly priority: number;
  readonly rank: number;
  readonly sequence: number;
}

/** One entry of an extension point. */
export interface Contribution<T> extends Ordered {
  readonly value: T;
  /** The name of the plugin that added it. */
  readonly owner: string;
}

/** A live view of an extension point. Each change makes new arrays, so one being iterated never shifts. */
export interface Collection<T> {
  readonly items: readonly T[];
  readonly entries: readonly Contribution<T>[];
}

/** Notifications within one scope. A listener that throws is reported, and the rest still run. */
export interface Events {
  on<T = unknown>(type: EventType<T> | string, listener: (payload: T) => unknown): Undo;
  emit(type: EventType<void> | string): void;
  emit<T>(type: EventType<T> | string, payload: T): void;
}

/** What is known of a plugin. One that is `waiting` lacks a service, and starts when that arrives. */
export interface PluginStatus {
  readonly name: string;
  readonly plugin: Plugin;
  readonly options: unknown;
  readonly state: 'starting' | 'running' | 'waiting' | 'failed' | 'disabled';
  /** Why it is waiting or has failed. */
  readonly problem: string | undefined;
  /** The plugin that loaded it, if one did. */
  readonly parent: string | undefined;
  readonly provides: readonly string[];
  /** The services it declares, and those it has used. */
  readonly needs: readonly string[];
  readonly registrations: readonly string[];
}

/** Loads and unloads plugins. Each call takes effect after the current callback, and rejects with the cause on failure. */
export interface Plugins {
  /** Lists the plugins of the application, then those of this session. */
  list(): PluginStatus[];
  /** Starts a plugin in the caller's scope, until the caller is unloaded. One that fails stays listed. */
  load(plugin: Plugin, options?: unknown): Promise<void>;
  /**
   * Swaps the plugin of the same name for this one, keeping its place in every order, and restarts the old one if
   * the new one fails. With `overlap` the old one stops only once the new one runs, so a failure leaves it untouched;
   * that suits plugins that provide nothing and hold nothing exclusive.
   */
  replace(plugin: Plugin, how?: { options?: unknown; overlap?: boolean }): Promise<void>;
  /** Reads a plugin's code again where that is possible, and restarts it. */
  reload(name: string): Promise<void>;
  enable(name: string): Promise<void>;
  disable(name: string): Promise<void>;
  unload(name: string): Promise<void>;
}

/**
 * The handle that a plugin or script works through. All that is registered through it is undone when its owner is
 * unloaded. Each service adds a property; using one makes the owner a dependent of its provider.
 */
export interface Mud {
  /** The owner's name. */
  readonly name: string;
  /** False once the owner has been unloaded. */
  readonly active: boolean;
  readonly events: Events;
  readonly plugins: Plugins;
  /** Runs `undo` when the owner is unloaded, newest first. `what` describes it in plugin listings. */
  own(undo: () => unknown, what?: string): Undo;
  /** Provides a service that the plugin declares. `bind` runs once for each user, and gets that user's handle. */
  provide<T>(service: Service<T>, bind: (owner: Mud) => T): void;
  /** Returns a service, or throws an error that names it. */
  get<T>(service: Service<T>): T;
  /** Returns a service that the owner can do without. If the provider goes, the owner restarts rather than waits. */
  find<T>(service: Service<T>): T | undefined;
  /** Adds to an extension point. Lower priorities come first; the default is 100. */
  contribute<T>(point: ExtensionPoint<T>, value: T, options?: { priority?: number | undefined }): Undo;
  /** Watches an extension point. A session also sees what the application's plugins add. */
  collect<T>(point: ExtensionPoint<T>): Collection<T>;
  /** Takes a place in the running order, for lists kept outside an extension point. */
  order(priority?: number): Ordered;
  /** Runs `task` once the scope's first plugins have all started, which is before a session connects. */
  ready(task: () => unknown): void;
  /** Tells the player of an error, in the owner's name. */
  report(error: unknown): void;
}
