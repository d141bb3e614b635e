import {
  type Entry,
  explainWait,
  type Installation,
  needsOf,
  providesOf,
  setUp,
  statusOf,
  type Wait,
} from './entry.ts';
import { attempt, createHandle, Registry } from './handle.ts';
import type { Mud, Plugins } from './mud.ts';
import { Owner } from './owner.ts';
import { assertPlugin, type Plugin } from './plugin.ts';
import { event } from './tokens.ts';

/** Heard in a scope after any of its plugins has started, stopped or changed. */
export const PluginsChanged = event('plugins-changed');

/** Hears of an error that no caller is waiting for, with the name of the plugin at fault. */
export type Reporter = (error: unknown, plugin: string) => void;

let nextRank = 0;

/** A set of running plugins: the application, or one of its sessions. */
export class Scope {
  /** The handle of whoever made the scope. */
  readonly mud: Mud;
  private readonly host: Owner;
  private readonly registry: Registry;
  private readonly entries = new Map<string, Entry>();
  private readonly children = new Set<Scope>();
  /** The tasks that wait for `start` to finish. */
  private early: (() => Promise<void>)[] | undefined = [];

  constructor(
    private readonly report: Reporter,
    private readonly parent?: Scope,
  ) {
    this.registry = new Registry(parent?.registry);
    this.host = this.createOwner('mudlark', nextRank++);
    this.mud = this.createHandle(this.host, []);
    parent?.children.add(this);
  }

  /** Starts the scope's first plugins, providers before their users. One that fails is reported and skipped. */
  async start(installations: readonly Installation[]): Promise<void> {
    for (const installation of installations)
      void attempt(
        () => this.add(installation, undefined),
        error => this.report(error, installation.plugin?.name),
      );
    await this.settle();
    for (const task of this.early ?? []) await task();
    this.early = undefined;
  }

  /** Lists the services, contributions and listeners that the scope holds, to show that unloading leaves none. */
  inventory(): string[] {
    return this.registry.inventory();
  }

  /** Stops the child scopes, then every plugin, users before their providers. */
  async dispose(): Promise<void> {
    for (const child of this.children) await child.dispose();
    for (const entry of [...this.entries.values()].reverse()) await this.stop(entry, 'disabled');
    this.entries.clear();
    await this.host.dispose();
    this.parent?.children.delete(this);
  }

  private add({ plugin, options, disabled, optional, reread }: Installation, parent: string | undefined): Entry {
    assertPlugin(plugin);
    if (this.entries.has(plugin.name)) throw new Error(`Two plugins are named "${plugin.name}". Turn one of them off.`);
    const entry: Entry = {
      plugin,
      options,
      optional,
      reread,
      parent,
      rank: nextRank++,
      state: disabled ? 'disabled' : 'waiting',
    };
    this.entries.set(plugin.name, entry);
    return entry;
  }

  private missing(entry: Entry): string | undefined {
    return needsOf(entry).find(name => !this.registry.services.lookup(name));
  }

  private visible(): Entry[] {
    return [...(this.parent?.visible() ?? []), ...this.entries.values()];
  }

  private explainWait(entry: Entry): Wait {
    return explainWait(entry, this.visible(), other => this.missing(other));
  }

  /** Starts every waiting plugin that can start, and reports those that cannot. */
  private async settle(): Promise<void> {
    const waiting = (): Entry[] => [...this.entries.values()].filter(entry => entry.state === 'waiting');
    for (;;) {
      await this.stopThoseWhoRegain();
      const able = waiting().filter(entry => !this.missing(entry));
      // Providers go first, so that a plugin which declares no needs still finds every service.
      const next = able.find(entry => entry.plugin.provides?.length) ?? able[0];
      if (!next) break;
      await this.run(next).catch(error => this.report(error, next.plugin.name));
    }
    for (const entry of waiting()) {
      const { problem, chosen } = this.explainWait(entry);
      if (entry.problem !== problem && !(chosen && entry.optional)) this.report(problem, entry.plugin.name);
      entry.problem = problem;
    }
    for (const child of this.children) if (!child.early) await child.settle();
    this.mud.events.emit(PluginsChanged);
  }

  /** A plugin that has gone on without a service starts afresh when the service is back. */
  private async stopThoseWhoRegain(): Promise<void> {
    for (const entry of this.entries.values()) {
      const back = entry.lost?.filter(name => this.registry.services.lookup(name));
      if (!back?.length) continue;
      entry.lost = entry.lost?.filter(name => !back.includes(name));
      if (entry.state === 'running') await this.stop(entry, 'waiting');
    }
  }

  /** Starts one run of a plugin, or rolls it back and throws. */
  private async run(entry: Entry): Promise<void> {
    const { plugin } = entry;
    entry.owner = undefined;
    if (this.missing(entry)) {
      Object.assign(entry, { state: 'waiting', problem: this.explainWait(entry).problem });
      throw new Error(entry.problem);
    }
    const owner = this.createOwner(plugin.name, entry.rank);
    Object.assign(entry, { owner, state: 'starting', problem: undefined });
    try {
      await setUp(plugin, entry.options, this.createHandle(owner, plugin.provides ?? []));
      if (!owner.active) return;
      const absent = providesOf(entry).find(name => this.registry.services.lookup(name)?.provider !== plugin.name);
      if (absent) throw new Error(`"${plugin.name}" lists "${absent}" under provides, but did not provide it.`);
      entry.state = 'running';
    } catch (error) {
      if (entry.owner === owner) Object.assign(entry, { state: 'failed', problem: String(error) });
      await owner.dispose();
      throw error;
    }
  }

  /** Stops a plugin, after the plugins that use it, which are left waiting. */
  private async stop(entry: Entry, state: 'waiting' | 'disabled'): Promise<void> {
    const live = entry.owner?.active;
    // Until it has stopped it must not look ready to start.
    entry.state = 'disabled';
    if (live) await this.stopUsers(providesOf(entry));
    await entry.owner?.dispose();
    Object.assign(entry, { state, problem: undefined });
  }

  private async stopUsers(services: string[]): Promise<void> {
    if (!services.length) return;
    for (const child of this.children) await child.stopUsers(services);
    for (const entry of [...this.entries.values()].reverse()) {
      const live = entry.state === 'running' || entry.state === 'starting';
      if (!live) continue;
      const lost = services.filter(name => entry.owner?.finds.has(name) && !providesOf(entry).includes(name));
      entry.lost = [...(entry.lost ?? []), ...lost];
      if (lost.length || needsOf(entry).some(name => services.includes(name))) await this.stop(entry, 'waiting');
    }
  }

  private async replace(entry: Entry, plugin: Plugin, options: unknown, overlap: boolean): Promise<void> {
    assertPlugin(plugin);
    const old = { ...entry };
    if (old.state === 'disabled') return void Object.assign(entry, { plugin, options });
    if (!overlap) await this.stop(entry, 'waiting');
    try {
      await this.run(Object.assign(entry, { plugin, options }));
      await old.owner?.dispose();
    } catch (error) {
      if (old.owner?.active) Object.assign(entry, old);
      else if (old.state === 'running') Object.assign(entry, old, { state: 'waiting' });
      throw error;
    }
  }

  private async remove(entry: Entry): Promise<void> {
    if (this.entries.get(entry.plugin.name) === entry) this.entries.delete(entry.plugin.name);
    await this.stop(entry, 'disabled');
  }

  /** Applies a change to a plugin in whichever scope holds it, then starts what can start. */
  private async change(name: string, apply: (scope: Scope, entry: Entry) => unknown): Promise<void> {
    // Waiting a turn keeps plugins from changing under the callback that asked for the change.
    await undefined;
    const entry = this.entries.get(name);
    if (!entry && this.parent) return this.parent.change(name, apply);
    if (!entry) throw new Error(`There is no plugin named "${name}".`);
    try {
      await apply(this, entry);
    } finally {
      await this.settle();
    }
  }

  private createPlugins(owner: Owner): Plugins {
    const loaded = new Map<string, () => void>();
    return {
      list: () => this.visible().map(statusOf),
      load: async (plugin, options) => {
        const entry = this.add({ plugin, options, disabled: true }, owner.name);
        loaded.set(
          plugin.name,
          owner.own(() => this.remove(entry), `plugin ${plugin.name}`),
        );
        await this.change(plugin.name, () => this.run(entry));
      },
      replace: (plugin, { options, overlap = false } = {}) =>
        this.change(plugin.name, (scope, entry) => scope.replace(entry, plugin, options ?? entry.options, overlap)),
      reload: name =>
        this.change(name, async (scope, entry) => {
          const plugin = (await entry.reread?.()) ?? entry.plugin;
          await scope.replace(entry, plugin, entry.options, false);
        }),
      enable: name => this.change(name, (scope, entry) => entry.owner?.active || scope.run(entry)),
      disable: name => this.change(name, (scope, entry) => scope.stop(entry, 'disabled')),
      unload: name =>
        this.change(name, async (scope, entry) => {
          await scope.remove(entry);
          loaded.get(name)?.();
          loaded.delete(name);
        }),
    };
  }

  private createOwner(name: string, rank: number): Owner {
    return new Owner(name, rank, error => this.report(error, name));
  }

  private createHandle(owner: Owner, provides: NonNullable<Plugin['provides']>): Mud {
    const ready = (task: () => unknown): void => {
      const run = (): Promise<void> => attempt(() => owner.active && task(), owner.report);
      if (this.early) this.early.push(run);
      // Plugins that restart together do so in one turn of the event loop.
      else setImmediate(run);
    };
    return createHandle(owner, { registry: this.registry, provides, plugins: this.createPlugins(owner), ready });
  }
}
