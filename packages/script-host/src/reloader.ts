import { Attempt, type Failure } from './attempt.ts';
import { isFile } from './files.ts';
import type { Graph } from './graph.ts';
import type { Module } from './module.ts';
import type { Target } from './resolver.ts';

/** What one round of reloading did. */
export interface Outcome {
  readonly started: Module[];
  readonly unloaded: string[];
}

/** Brings the running modules in line with the files, touching only what has changed and what imports it. */
export class Reloader {
  /** By the id of the script or library that could not be started or replaced. */
  readonly failures = new Map<string, Failure>();
  /** The ids of modules to read again, changed or not. */
  readonly forced = new Set<string>();
  private wanted: ReadonlySet<string> = new Set();

  constructor(
    private readonly graph: Graph,
    private readonly prove: (module: Module) => void,
  ) {}

  isScript(id: string): boolean {
    return this.wanted.has(id);
  }

  /** `wanted` are the scripts that should be running. */
  async round(wanted: ReadonlySet<string>): Promise<Outcome> {
    const { graph } = this;
    const outcome: Outcome = { started: [], unloaded: [] };
    const dropped = [...this.wanted].filter(id => !wanted.has(id) && graph.modules.has(id));
    for (const id of graph.withDependents(dropped)) if (!dropped.includes(id)) this.forced.add(id);
    for (const id of wanted) if (!this.wanted.has(id)) this.forced.add(id);
    this.wanted = wanted;
    await this.unload(dropped, outcome);
    for (const roots of this.group(this.findRoots())) await this.start(roots, outcome);
    return outcome;
  }

  /** Unloads the libraries that nothing imports any more. */
  async sweep(outcome: Outcome): Promise<void> {
    await this.unload(this.graph.orphans(this.wanted), outcome);
    for (const id of this.failures.keys()) if (!this.isLoadable(id)) this.failures.delete(id);
  }

  private async unload(ids: readonly string[], outcome: Outcome): Promise<void> {
    for (const id of ids) await this.graph.unload(id);
    outcome.unloaded.push(...ids);
  }

  private isLoadable(id: string): boolean {
    const module = this.graph.get(id);
    return this.wanted.has(id) || (!!module && (module.target.text !== undefined || isFile(id)));
  }

  /** Finds what has changed, and what failed before and may now work. */
  private findRoots(): string[] {
    const { graph, failures, forced } = this;
    const roots = new Set(forced);
    forced.clear();
    for (const module of graph.modules.values()) if (module.footprint.changed()) roots.add(module.id);
    const touched = graph.withDependents(roots);
    for (const failure of new Set(failures.values())) {
      const changed = failure.suspects.filter(module => module.footprint.changed());
      const reached = failure.suspects.some(
        module => roots.has(module.id) || module.imports.some(id => touched.has(id)),
      );
      for (const [id, its] of failures) if (its === failure && (changed.length || reached)) roots.add(id);
    }
    const off = new Set(graph.mud.plugins.list().flatMap(({ name, state }) => (state === 'disabled' ? [name] : [])));
    const usable = [...roots].filter(id => this.isLoadable(id) && !off.has(graph.label(id)));
    // Libraries go first, since a changed script may have begun to import one.
    return [...usable.filter(id => !this.wanted.has(id)), ...[...this.wanted].filter(id => usable.includes(id))];
  }

  /** Puts changes that reach the same module together. Each group succeeds or fails by itself. */
  private group(roots: readonly string[]): string[][] {
    let groups: { roots: string[]; reach: string[] }[] = [];
    for (const root of roots) {
      const reach = this.graph.withDependents([root]);
      const [first, ...joined] = groups.filter(group => group.reach.some(id => reach.has(id)));
      groups = groups.filter(group => !joined.includes(group));
      if (!first) groups.push({ roots: [root], reach: [...reach] });
      first?.roots.push(...joined.flatMap(group => group.roots), root);
      first?.reach.push(...joined.flatMap(group => group.reach), ...reach);
    }
    return groups.map(group => group.roots);
  }

  private async start(all: readonly string[], outcome: Outcome): Promise<void> {
    const { graph, failures, prove } = this;
    // An earlier script of this round may have imported one of these, and so started it.
    const roots = all.filter(id => !outcome.started.some(module => module.id === id && module.state === 'done'));
    for (const id of all) failures.delete(id);
    if (!roots.length || !graph.mud.active) return;
    const replace = graph.withDependents(roots);
    const targets = [...replace].map((id): Target => graph.get(id)?.target ?? { tier: 'file', id, hosted: true });
    const attempt = new Attempt(graph, { targets, reread: new Set(roots), replace, prove });
    const failure = await attempt.run();
    outcome.started.push(...attempt.staged.filter(module => graph.get(module.id) === module));
    if (!failure) return;
    const rest = roots.filter(id => id !== failure.culprit.id);
    for (const id of roots) failures.set(id, failure);
    // The other changes may work with the last good version of the one that failed.
    if (rest.length < roots.length && graph.get(failure.culprit.id)) await this.start(rest, outcome);
  }
}
