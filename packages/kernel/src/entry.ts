import type { Mud, PluginStatus } from './mud.ts';
import type { Owner } from './owner.ts';
import { type Plugin, validate } from './plugin.ts';

/** A plugin, with what its host knows of it. */
export interface Installation {
  readonly plugin: Plugin;
  readonly options?: unknown;
  /** Lists the plugin without starting it. */
  readonly disabled?: boolean;
  /** Waits without complaint for a service whose provider has been turned off. */
  readonly optional?: boolean;
  /** Reads the plugin's code afresh, for a reload. */
  readonly reread?: () => Promise<Plugin>;
}

/** A plugin's place in a scope. It outlives each run of the plugin. */
export interface Entry {
  readonly rank: number;
  readonly parent: string | undefined;
  readonly optional: boolean | undefined;
  readonly reread: (() => Promise<Plugin>) | undefined;
  plugin: Plugin;
  options: unknown;
  state: PluginStatus['state'];
  problem?: string | undefined;
  /** The services that it found, and has been restarted without. */
  lost?: string[] | undefined;
  /** The current run, or the last one. */
  owner?: Owner | undefined;
}

export const providesOf = ({ plugin }: Entry): string[] => plugin.provides?.map(token => token.name) ?? [];

export const needsOf = (entry: Entry): string[] => {
  const names = new Set([...(entry.plugin.needs ?? []).map(token => token.name), ...(entry.owner?.uses ?? [])]);
  return [...names].filter(name => !providesOf(entry).includes(name));
};

export const statusOf = (entry: Entry): PluginStatus => ({
  name: entry.plugin.name,
  plugin: entry.plugin,
  options: entry.options,
  state: entry.state,
  problem: entry.problem,
  parent: entry.parent,
  provides: providesOf(entry),
  needs: needsOf(entry),
  registrations: entry.owner?.registrations ?? [],
});

/** Checks a plugin's options, and runs its `setup` or constructs its class. */
export function setUp(plugin: Plugin, given: unknown, mud: Mud): unknown {
  let options: unknown = given ?? {};
  try {
    if (plugin.options) options = validate(plugin.options, options);
  } catch (cause) {
    throw new Error(`Wrong options for "${plugin.name}": ${(cause as Error).message}`, { cause });
  }
  if (!plugin.class) return plugin.setup?.(mud, options);
  const injected = [...(plugin.needs ?? []).map(token => mud.get(token)), mud, options];
  const instance: { dispose?(): unknown } = new plugin.class(...(injected as never[]));
  return mud.own(() => instance.dispose?.(), 'instance');
}

/** Why a plugin cannot start, and whether that is only because another was turned off. */
export interface Wait {
  readonly problem: string;
  readonly chosen: boolean;
}

/** `missing` gives the first service that an entry lacks. */
export function explainWait(entry: Entry, entries: Entry[], missing: (entry: Entry) => string | undefined): Wait {
  const providerFor = (user: Entry): Entry | undefined =>
    entries.find(other => providesOf(other).includes(missing(user) ?? ''));
  const chain = [entry];
  const provider = providerFor(entry);
  let next = provider;
  for (; next?.state === 'waiting' && !chain.includes(next); next = providerFor(next)) chain.push(next);
  const cause = provider ? `its provider "${provider.plugin.name}" is not running` : 'no plugin provides it';
  const problem =
    next === entry
      ? `Plugins need each other in a cycle: ${[...chain, entry].map(link => link.plugin.name).join(' → ')}.`
      : `"${entry.plugin.name}" needs "${missing(entry)}", but ${cause}.`;
  return { problem, chosen: next?.state === 'disabled' };
}
