import { readSource } from './files.ts';
import type { Graph } from './graph.ts';
import { type Link, Module, SCRIPT_API } from './module.ts';
import { importPackage } from './packages.ts';
import { compile } from './program.ts';
import type { Target } from './resolver.ts';
import { type Seat, takeSeat } from './seat.ts';

/** Why an attempt was taken back. */
export interface Failure {
  readonly culprit: Module;
  readonly error: unknown;
  /** The modules in which a change makes it worth another try. */
  readonly suspects: readonly Module[];
}

interface Plan {
  /** The modules to start, in order. What they import is started too, unless it runs already. */
  readonly targets: readonly Target[];
  /** The running modules to read again. */
  readonly reread: ReadonlySet<string>;
  /** The running modules to replace. Those that are not read again run their old code afresh. */
  readonly replace: ReadonlySet<string>;
  /** The last step for each module that replaces another. */
  prove?(module: Module): void;
}

/** Waits for `promise`, but for `ms` at most, and tells whether it was in time. */
export function within(ms: number, promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, false);
    promise.then(() => resolve(true), reject).finally(() => clearTimeout(timer));
  });
}

/** Starts some modules beside their old versions, then unloads either all the old ones or all the new. */
export class Attempt {
  /** Each module comes after those that it imports. */
  readonly staged: Module[] = [];
  private readonly visited = new Map<string, Module>();
  private readonly seats = new Map<Module, Seat>();
  private current: Module | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly plan: Plan,
  ) {}

  async run(): Promise<Failure | undefined> {
    try {
      await this.graph.exclusively(() => this.stage());
      await this.evaluate();
    } catch (error) {
      const failure = this.blame(error);
      await this.settle(this.survivors());
      return failure;
    }
    await this.settle(new Set(this.staged));
    return undefined;
  }

  /** Does all the waiting, so that no line can arrive between the new versions' start and the old ones' end. */
  private async stage(): Promise<void> {
    const { graph } = this;
    for (const target of this.plan.targets) await this.prepare(target);
    for (const module of this.staged) {
      this.current = module;
      if (!graph.mud.active) throw new Error('The session has been closed.');
      const seat = await takeSeat(graph.mud, module.label, graph.restarter(module.id));
      this.seats.set(module, seat);
      module.mud = seat.mud;
      graph.modules.set(module.id, module);
    }
  }

  private async prepare(target: Target): Promise<void> {
    const { graph, plan } = this;
    const { id } = target;
    const previous = graph.modules.get(id);
    if (this.visited.has(id) || (previous && !plan.replace.has(id))) return;
    const module = new Module(target, graph.label(id), graph);
    module.previous = previous;
    this.visited.set(id, module);
    this.current = module;
    if (target.text === undefined) module.footprint.addFile(id);
    if (previous && !plan.reread.has(id)) module.program = previous.program;
    const { loaders, profile } = graph.resolver;
    module.program ??= await compile(
      { path: id, label: module.label, text: target.text ?? readSource(id) },
      loaders.items,
      profile,
    );
    for (const specifier of module.program.imports)
      if (specifier !== SCRIPT_API) module.links.set(specifier, await this.link(specifier, module));
    this.staged.push(module);
  }

  private async link(specifier: string, importer: Module): Promise<Link> {
    let target: Target;
    try {
      target = this.graph.resolveFor(specifier, importer);
      // Packages load out of the watchdog's reach: a large one may be slow, and Node cannot bear being stopped.
      if (!target.hosted) return { exports: target.exports ?? (await importPackage(target.id)) };
    } catch (error) {
      return { error };
    }
    await this.prepare(target);
    return { id: target.id };
  }

  private async evaluate(): Promise<void> {
    const wanted = new Set(this.plan.targets.map(target => target.id));
    // An import cannot wait, so the modules that await go first.
    const awaiting = this.staged.filter(module => module.program?.awaits);
    const asked = [...wanted].flatMap(id => this.visited.get(id) ?? []);
    for (const module of new Set([...awaiting, ...asked])) {
      this.current = module;
      module.evaluate();
      if (!module.finished) continue;
      // One that waits for the game must not keep the game waiting.
      if (!(await within(this.graph.patience, module.finished))) module.finished.catch(module.mud?.report);
      module.guarded('load', () => module.finish());
    }
    for (const module of this.staged) {
      this.current = module;
      if (module.previous) this.plan.prove?.(module);
    }
  }

  private blame(error: unknown): Failure {
    const innermost = this.staged.find(module =>
      module.state === 'threw' ? module.error === error : module.state === 'running' && !module.finished,
    );
    const culprit = innermost ?? (this.current as Module);
    const fresh = [...this.visited.values()].filter(module => !module.previous);
    return { culprit, error, suspects: [...new Set([culprit, ...fresh])] };
  }

  /** New modules that started well are kept, so that the next script to import one does not run it a second time. */
  private survivors(): Set<Module> {
    const kept = new Set<Module>();
    const safe = (id: string): boolean => !this.visited.has(id) || kept.has(this.visited.get(id) as Module);
    for (const module of this.staged)
      if (!module.previous && module.state === 'done' && module.imports.every(safe)) kept.add(module);
    return kept;
  }

  private async settle(kept: ReadonlySet<Module>): Promise<void> {
    const { modules, mud, patience } = this.graph;
    const verdicts = [...this.seats].reverse().map(([module, seat]) => {
      const { id, previous } = module;
      module.previous = undefined;
      if (kept.has(module)) return seat.keep();
      if (previous) modules.set(id, previous);
      else modules.delete(id);
      return seat.discard();
    });
    // A clean-up that never ends must not hold up the next save.
    await within(patience, Promise.all(verdicts)).catch(mud.report);
  }
}
