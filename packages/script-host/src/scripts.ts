import { service } from '@mudlark/kernel';
import { didYouMean, Phrase } from '@mudlark/pipeline';
import { stemOf } from './files.ts';
import type { Host } from './host.ts';
import type { SourcePlace } from './loader.ts';
import type { Script } from './script.ts';

/** What is known of one file in `scripts/`. */
export interface ScriptStatus {
  readonly name: string;
  /** What it exports as `description`, if that is a string. */
  readonly description?: string | undefined;
  /** Relative to the profile, as in `scripts/heal.ts`. */
  readonly file: string;
  /** It is `off` if it is for another world, or has been turned off as a plugin. */
  readonly state: 'running' | 'failed' | 'off';
  /** The names of the functions that it exports. */
  readonly functions: readonly string[];
  /** Why its last save did not start. If it is running all the same, that is the last good version. */
  readonly error?: (SourcePlace & { readonly message: string }) | undefined;
}

/** The scripts of one session. */
export interface Scripts {
  /** Lists the scripts in order of file name. */
  list(): ScriptStatus[];
  /** Returns what a running script exports now. Unlike importing it, this does not tie your reloads to its. */
  get<Exports = Record<string, unknown>>(name: string): Exports | undefined;
  /** Calls a function that a script exports, `run` by default, and returns its result. Throws if there is none. */
  call(name: string, fn?: string, argument?: string | Phrase): unknown;
  /** Reads a script again, by name or file, or all of them. A failure is shown and listed, not thrown. */
  reload(name?: string): Promise<void>;
  /** Takes up what has been saved, without waiting for the watcher. */
  refresh(): Promise<void>;
}

/** The token of `mud.scripts`. */
export const Scripts = service<Scripts>('scripts');

function list(host: Host): ScriptStatus[] {
  const { roster, running, graph, reloader } = host;
  return roster.files.map(id => {
    const script = running.find(({ path }) => path === id);
    const failure = reloader.failures.get(id) ?? [...reloader.failures.values()].find(its => its.culprit.id === id);
    return {
      name: script?.name ?? stemOf(id),
      description: script?.description,
      file: graph.label(id),
      state: script ? 'running' : failure ? 'failed' : 'off',
      functions: script?.functions ?? [],
      error: failure && host.explain(failure),
    };
  });
}

/** Finds a running script. Letter case counts only where it tells two apart. */
export const findScript = ({ running }: Host, name: string): Script | undefined =>
  running.find(script => script.name === name) ??
  running.find(script => script.name.toLowerCase() === name.toLowerCase());

/** Says why no running script has this name. */
export function explainAbsence(host: Host, name: string): string {
  const all = list(host);
  const known = all.find(status => status.name === name || stemOf(status.file) === name);
  if (known?.state === 'running') return `The script ${known.file} is named "${known.name}".`;
  if (known?.error) return `The script "${name}" did not start: ${known.error.message}`;
  if (known) return `The script "${name}" is turned off, or is for another world.`;
  const names = all.map(status => status.name);
  return `There is no script "${name}".${didYouMean(name, names) || ' Type /scriptlist for the list.'}`;
}

/** Says that a script lacks a function, and what it has. */
export function explainFunction({ name, functions }: Script, fn: string): string {
  const rest = functions.length ? ` It exports ${functions.join(', ')}.` : ' Put "export" before the function.';
  return `The script "${name}" exports no function "${fn}".${didYouMean(fn, functions) || rest}`;
}

export function createScripts(host: Host): Scripts {
  return {
    list: () => list(host),
    get: name => findScript(host, name)?.exports as never,
    call(name, fn = 'run', argument = '') {
      const script = findScript(host, name);
      const exported = script?.find(fn);
      if (!exported) throw new Error(script ? explainFunction(script, fn) : explainAbsence(host, name));
      return exported(String(argument), Phrase.of(argument));
    },
    async reload(name) {
      host.loading = true;
      if (name === undefined) return host.reload([...host.graph.modules.keys(), ...host.roster.wanted]);
      const path = findScript(host, name)?.path;
      const named = (id: string): boolean =>
        path
          ? id === path
          : [id, host.graph.label(id), stemOf(id)].includes(name) || host.graph.label(id) === `scripts/${name}`;
      const known = [...host.roster.wanted].filter(named);
      await host.reload(known);
      if (![...known, ...host.roster.wanted].some(named)) throw new Error(explainAbsence(host, name));
    },
    refresh: () => host.refresh(),
  };
}
