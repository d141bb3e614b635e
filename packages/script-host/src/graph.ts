import type { Mud } from '@mudlark/kernel';
import { Attempt, within } from './attempt.ts';
import { labelOf } from './files.ts';
import type { Link, Module, Neighbours } from './module.ts';
import { importPackage, requirePackage } from './packages.ts';
import type { Resolver, Target } from './resolver.ts';
import { createScriptApi } from './script-api.ts';

/** What the graph tells its host. */
export interface GraphEvents {
  evaluated(module: Module): void;
  footprintGrew(): void;
  /** The kernel has undone all that a module registered, and wants it run again. */
  restarted(id: string): void;
}

/** Gives exports the shape that `import()` promises. */
const namespaceOf = (exports: unknown): unknown =>
  (exports as { __esModule?: boolean } | undefined)?.__esModule ||
  Object.prototype.toString.call(exports) === '[object Module]'
    ? exports
    : { ...(typeof exports === 'string' ? {} : (exports as object)), default: exports };

/** The running modules of one session, and who imports whom. */
export class Graph implements Neighbours {
  readonly modules = new Map<string, Module>();
  private readonly pins = new Set<{ readonly id: string }>();
  private lock: Promise<unknown> = Promise.resolve();

  constructor(
    readonly mud: Mud,
    readonly resolver: Resolver,
    /** How many milliseconds a top level that awaits, or a clean-up, is waited for. */
    readonly patience: number,
    private readonly events: GraphEvents,
  ) {}

  get(id: string): Module | undefined {
    return this.modules.get(id);
  }

  label(id: string): string {
    return labelOf(this.resolver.profile, id);
  }

  scriptApi(owner: Mud): object {
    return createScriptApi(owner, this.mud);
  }

  evaluated(module: Module): void {
    this.events.evaluated(module);
  }

  footprintGrew(): void {
    this.events.footprintGrew();
  }

  /** The kernel keeps this function, so it is made where it cannot hold on to a module. */
  restarter(id: string): () => void {
    return () => this.events.restarted(id);
  }

  /** Runs one task at a time, so that two imports of one file do not both start it. */
  exclusively(task: () => Promise<void>): Promise<void> {
    const result = this.lock.then(task);
    this.lock = result.catch(() => {});
    return result;
  }

  /** Resolves an import, and has the importer reloaded when the name comes to mean something else. */
  resolveFor(specifier: string, { id, footprint }: Module): Target {
    const { resolver } = this;
    footprint.add(`import ${specifier}`, () => {
      try {
        return resolver.resolve(specifier, id).id;
      } catch {
        return '';
      }
    });
    return resolver.resolve(specifier, id);
  }

  linkNow(specifier: string, importer: Module): Link {
    const { id, hosted, exports } = this.resolveFor(specifier, importer);
    if (hosted && !this.modules.has(id))
      throw new Error(`"${specifier}" has to be compiled first. Use await import(…) for a name that is computed.`);
    const link = hosted ? { id } : { exports: exports ?? requirePackage(id) };
    importer.links.set(specifier, link);
    return link;
  }

  async import(specifier: string, importer: Module): Promise<unknown> {
    this.resolver.forget();
    const target = this.resolveFor(String(specifier), importer);
    if (target.hosted) importer.links.set(specifier, { id: target.id });
    return this.load(target);
  }

  /** Keeps a module that no script imports from being unloaded. */
  pin(id: string): () => void {
    const pin = { id };
    this.pins.add(pin);
    return () => void this.pins.delete(pin);
  }

  /** Starts a module if it is not running, and returns its exports. */
  async load(target: Target): Promise<unknown> {
    // Waiting a turn keeps packages out of reach of the watchdog.
    await undefined;
    if (!target.hosted) return namespaceOf(target.exports ?? (await importPackage(target.id)));
    if (!this.modules.has(target.id)) {
      const failure = await new Attempt(this, { targets: [target], reread: new Set(), replace: new Set() }).run();
      this.footprintGrew();
      if (failure) throw failure.error;
    }
    const module = this.modules.get(target.id);
    const exports = module?.evaluate();
    await module?.finished;
    return namespaceOf(exports);
  }

  /** Returns these modules and all that import them, directly or not. */
  withDependents(ids: Iterable<string>): Set<string> {
    const found = new Set(ids);
    for (const id of found)
      for (const module of this.modules.values())
        if (module.mud?.active && module.imports.includes(id)) found.add(module.id);
    return found;
  }

  /** Lists the modules that none of `roots` needs. */
  orphans(roots: Iterable<string>): string[] {
    const needed = new Set([...roots, ...[...this.pins].map(pin => pin.id)]);
    for (const id of needed) for (const imported of this.modules.get(id)?.imports ?? []) needed.add(imported);
    return [...this.modules.keys()].filter(id => !needed.has(id)).reverse();
  }

  async unload(id: string): Promise<void> {
    const name = this.label(id);
    if (!this.modules.delete(id) || !this.mud.plugins.list().some(status => status.name === name)) return;
    await within(this.patience, this.mud.plugins.unload(name));
  }
}
