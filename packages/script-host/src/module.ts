import { dirname, resolve } from 'node:path';
import type { Mud } from '@mudlark/kernel';
import { createRule } from '@mudlark/pipeline';
import { guardAsync } from './async-guard.ts';
import { isFile, readSource } from './files.ts';
import { Footprint } from './footprint.ts';
import { createGlobals, withOwnedTimers } from './globals.ts';
import type { Program, Runtime } from './program.ts';
import type { Target } from './resolver.ts';

/** The name under which each module finds its own `mud`. */
export const SCRIPT_API = 'mudlark/script';

/** What an import turned out to be. An error is kept until the import runs, so that it has a line and can be caught. */
export type Link = { readonly id: string } | { readonly exports: unknown } | { readonly error: unknown };

/** What a module needs of the modules around it. */
export interface Neighbours {
  /** The host's own handle. */
  readonly mud: Mud;
  get(id: string): Module | undefined;
  /** Links an import that the compiler could not see. */
  linkNow(specifier: string, importer: Module): Link;
  import(specifier: string, importer: Module): Promise<unknown>;
  scriptApi(owner: Mud): object;
  /** Hears that a module's top level has run. */
  evaluated(module: Module): void;
  /** Hears that there is a new file to watch. */
  footprintGrew(): void;
}

/** One run of one version of a script or library. */
export class Module {
  readonly footprint = new Footprint();
  readonly links = new Map<string, Link>();
  readonly record: { exports: unknown } = { exports: {} };
  /** It stays `running` for good if the watchdog stops it. */
  state: 'new' | 'running' | 'done' | 'threw' = 'new';
  error: unknown;
  /** Settles when a top level that awaits has run to its end. */
  finished: Promise<unknown> | undefined;
  /** The version that still runs while this one is on trial. */
  previous: Module | undefined;
  program: Program | undefined;
  mud: Mud | undefined;

  constructor(
    readonly target: Target,
    readonly label: string,
    private readonly around: Neighbours,
  ) {}

  get id(): string {
    return this.target.id;
  }

  /** The ids of the hosted modules that it imports. */
  get imports(): string[] {
    return [...this.links.values()].flatMap(link => ('id' in link ? [link.id] : []));
  }

  /** Runs the top level, unless it has begun, and returns the exports. */
  evaluate(): unknown {
    if (this.state === 'new') {
      this.state = 'running';
      this.guarded('load', () => {
        const result = this.program?.run(this.createRuntime(this.mud as Mud));
        if (result instanceof Promise) this.finished = result;
        else this.finish();
      });
    }
    if (this.state === 'threw') throw this.error;
    return this.record.exports;
  }

  /** Counts the top level as having run. */
  finish(): void {
    if (this.state !== 'running') return;
    this.around.evaluated(this);
    this.state = 'done';
  }

  fail(error: unknown): void {
    Object.assign(this, { state: 'threw', error });
  }

  /** Runs a part of the module's start under the watchdog. If that throws or is stopped, so does this. */
  guarded(kind: string, task: () => void): void {
    let returned = false;
    this.around.mud.guard.run(createRule({ name: this.label }, kind), () => {
      try {
        task();
      } catch (error) {
        this.fail(error);
      }
      returned = true;
    });
    if (!returned) throw new Error(`Its ${kind} ran for too long.`);
    if (this.state === 'threw') throw this.error;
  }

  private createRuntime(mud: Mud): Runtime {
    const { around, footprint, record } = this;
    const globals = createGlobals(mud);
    const dependOn = (path: string): string => {
      const file = resolve(dirname(this.id), path);
      if (footprint.files.has(file)) return file;
      footprint.addFile(file);
      around.footprintGrew();
      return file;
    };
    const require = (specifier: string): unknown => {
      if (specifier === SCRIPT_API) return around.scriptApi(mud);
      const link = this.links.get(specifier) ?? around.linkNow(specifier, this);
      if ('exports' in link) return withOwnedTimers(link.exports, mud, globals);
      if ('id' in link) return around.get(link.id)?.evaluate();
      // A new error has the importing line in its stack.
      throw new Error(link.error instanceof Error ? link.error.message : String(link.error), { cause: link.error });
    };
    return {
      mud,
      record,
      globals,
      runAsync: guardAsync(mud, around.mud, this.id),
      dependOn,
      require,
      import: async specifier =>
        specifier === SCRIPT_API
          ? require(specifier)
          : withOwnedTimers(await around.import(specifier, this), mud, globals),
      readText(path) {
        const file = dependOn(path);
        if (!isFile(file)) throw new Error(`Cannot find the file "${path}".`);
        return readSource(file);
      },
    };
  }
}
