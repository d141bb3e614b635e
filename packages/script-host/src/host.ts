import { event, type Mud } from '@mudlark/kernel';
import type { Failure } from './attempt.ts';
import { Graph } from './graph.ts';
import { Loaders, type SourcePlace } from './loader.ts';
import type { Module } from './module.ts';
import { describePlace, messageOf, placeOf } from './places.ts';
import { type Outcome, Reloader } from './reloader.ts';
import { Resolver } from './resolver.ts';
import { type Roster, readRoster } from './roster.ts';
import { Script, ScriptStarters } from './script.ts';
import { Watcher } from './watcher.ts';

/** Heard after scripts have started, stopped or failed. */
export const ScriptsChanged = event('scripts-changed');

/** Carries the labels of the modules that were loaded or unloaded. */
export const ModulesChanged = event<readonly string[]>('modules-changed');

/** Scripts that change the path or define modules as they load call for another round, but not for ever. */
const MAX_ROUNDS = 20;

interface Settings {
  readonly autoload: boolean;
  readonly watch: boolean;
  readonly patience: number;
}

/** Keeps one session's scripts running as their files change, and tells the player how that went. */
export class Host {
  readonly resolver: Resolver;
  readonly graph: Graph;
  readonly reloader: Reloader;
  roster: Roster = { wanted: new Set(), files: [] };
  /** False until the player asks for scripts, if they are not to load by themselves. */
  loading: boolean;
  private readonly scripts = new WeakMap<Module, Script>();
  private readonly reported = new WeakSet<Failure>();
  private readonly watcher: Watcher | undefined;
  private queue: Promise<void> = Promise.resolve();
  private dirty = false;
  /** Whether the path or a definition has changed, which listeners hear of even if no module does. */
  private edited = false;
  private begun = false;

  constructor(
    readonly mud: Mud,
    { autoload, watch, patience }: Settings,
  ) {
    this.loading = autoload;
    this.resolver = new Resolver(mud.profile.dir, mud.collect(Loaders));
    this.graph = new Graph(mud, this.resolver, patience, {
      evaluated: module => this.adopt(module),
      footprintGrew: () => void this.refresh(),
      restarted: id => void this.reload([id]),
    });
    this.reloader = new Reloader(this.graph, module => this.prove(module));
    this.watcher = watch ? new Watcher(() => void this.refresh()) : undefined;
    mud.own(() => this.watcher?.close(), 'watcher');
  }

  /** The running scripts, by file name. A version on trial counts once its top level has run. */
  get running(): Script[] {
    return [...this.roster.wanted].flatMap(id => {
      const module = this.graph.get(id);
      const script = module && (this.scripts.get(module) ?? (module.previous && this.scripts.get(module.previous)));
      return script?.mud.active ? [script] : [];
    });
  }

  /** Looks for changes, once what is under way has finished. */
  refresh(): Promise<void> {
    this.dirty = true;
    this.queue = this.queue.then(() => (this.dirty ? this.update() : undefined)).catch(this.mud.report);
    return this.queue;
  }

  reload(ids: Iterable<string>): Promise<void> {
    for (const id of ids) this.reloader.forced.add(id);
    return this.refresh();
  }

  /** Hears that names may have come to mean something else. */
  namesChanged(): void {
    this.edited = true;
    this.resolver.forget();
    void this.refresh();
  }

  /** Shows the running scripts to starters that have come since they started. */
  introduce(starters: readonly ((script: Script) => void)[]): void {
    for (const script of this.running)
      for (const start of starters) {
        try {
          start(script);
        } catch (error) {
          script.mud.report(error);
        }
      }
  }

  bootUp(script: Script): void {
    script.booted = true;
    const bootup = script.find('bootup');
    if (bootup) this.mud.guard.run(script.ruleFor('bootup'), bootup);
  }

  locate(error: unknown, suspects: readonly Module[] = []): SourcePlace | undefined {
    return placeOf(error, [...suspects, ...this.graph.modules.values()], this.resolver.profile);
  }

  explain({ error, suspects, culprit }: Failure): SourcePlace & { message: string } {
    return { message: messageOf(error), ...(this.locate(error, suspects) ?? { file: culprit.label }) };
  }

  private async update(): Promise<void> {
    const outcome: Outcome = { started: [], unloaded: [] };
    const before = new Set(this.graph.modules.keys());
    const failed = this.reloader.failures.size;
    for (let round = 1; this.dirty && this.mud.active; round++) {
      this.dirty = false;
      if (round > MAX_ROUNDS)
        throw new Error('Scripts keep reloading each other, by changing the modules they import.');
      await this.round(outcome);
    }
    if (!this.mud.active) return;
    const failures = [...this.reloader.failures].filter(([, failure]) => !this.reported.has(failure));
    for (const failure of new Set(failures.map(([, failure]) => failure))) this.report(failure);
    this.reportClashes(outcome);
    const changed = [...new Set([...outcome.started.map(module => module.id), ...outcome.unloaded])];
    if (this.begun) this.announce(changed, before);
    this.begun = true;
    const labels = changed.map(id => this.graph.label(id));
    const { edited } = this;
    this.edited = false;
    if (changed.length || edited) this.mud.events.emit(ModulesChanged, labels);
    if (changed.length || failures.length || failed !== this.reloader.failures.size)
      this.mud.events.emit(ScriptsChanged);
  }

  private async round(total: Outcome): Promise<void> {
    const { resolver, reloader } = this;
    this.cover();
    resolver.forget();
    if (this.loading) this.roster = readRoster(resolver, this.mud.world);
    const { started, unloaded } = await reloader.round(this.roster.wanted);
    total.started.push(...started);
    total.unloaded.push(...unloaded);
    await reloader.sweep(total);
    for (const script of this.running) if (!script.booted) this.bootUp(script);
    // A file in a folder that was not yet watched may have been saved since it was read.
    if (this.cover()) this.dirty = true;
  }

  private cover(): boolean {
    if (!this.watcher) return false;
    const suspects = [...this.reloader.failures.values()].flatMap(failure => failure.suspects);
    const files = [...this.graph.modules.values(), ...suspects].flatMap(module => [...module.footprint.files]);
    return this.watcher.cover(this.resolver.path, files);
  }

  private adopt(module: Module): void {
    if (!this.reloader.isScript(module.id)) return;
    const script = new Script(module);
    script.attach();
    for (const start of this.mud.collect(ScriptStarters).items) start(script);
    this.scripts.set(module, script);
  }

  /** A new version whose `bootup` throws has failed to start, so it must not take the old one's place. */
  private prove(module: Module): void {
    const script = this.scripts.get(module);
    const bootup = script?.find('bootup');
    if (!script || !bootup) return;
    script.booted = true;
    module.guarded('bootup', () => {
      const result = bootup();
      if (result instanceof Promise) result.catch(script.mud.report);
    });
  }

  private report(failure: Failure): void {
    const { graph, reloader } = this;
    this.reported.add(failure);
    const problem = this.explain(failure);
    const ids = [...reloader.failures].flatMap(([id, its]) => (its === failure ? [id] : []));
    const names = ids.map(id => graph.label(id)).join(', ');
    const kept = ids.some(id => graph.get(id)?.state === 'done' && graph.get(id)?.mud?.active);
    const result = kept ? `The last good version of ${names} is still running.` : `${names} did not start.`;
    this.mud.notices.error(`${describePlace(problem)}: ${problem.message}\n${result}`);
  }

  private reportClashes({ started }: Outcome): void {
    const { running } = this;
    for (const script of running) {
      const first = running.find(other => other.name === script.name) ?? script;
      if (first !== script && started.some(({ id }) => id === script.path || id === first.path))
        this.mud.notices.error(
          `${first.label} and ${script.label} are both named "${script.name}". $${script.name} calls the first; rename one.`,
        );
    }
  }

  private announce(changed: readonly string[], before: ReadonlySet<string>): void {
    const { graph } = this;
    const verbOf = (id: string): string => (graph.get(id) ? (before.has(id) ? 'Reloaded' : 'Loaded') : 'Unloaded');
    const worthy = changed.filter(id => before.has(id) || graph.get(id));
    const sentences = [...new Set(worthy.map(verbOf))].map(verb => {
      const labels = worthy.filter(id => verbOf(id) === verb).map(id => graph.label(id));
      return `${verb} ${labels.join(', ')}.`;
    });
    if (sentences.length) this.mud.notices.info(sentences.join(' '));
  }
}
