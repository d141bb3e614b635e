import { createReadStream, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Mud, service, type Undo } from '@mudlark/kernel';
import { decodeText } from '@mudlark/pipeline';
import { isInside } from './files.ts';
import { type Host, ModulesChanged } from './host.ts';
import type { Tier } from './resolver.ts';

/** One meaning of a name. */
export interface Resolution {
  readonly tier: Tier;
  /** A path, relative to the profile if it is inside it, or the name of something that has no file. */
  readonly location: string;
  /** Whether it is one of several files with this short name, in which case importing that name is an error. */
  readonly ambiguous: boolean;
}

/** A file that was found on the search path. Each method reads it afresh. */
export interface Resource {
  readonly path: string;
  readonly url: URL;
  text(): string;
  bytes(): Buffer;
  stream(): Readable;
}

/** The module manager of one session. Folders are absolute, or relative to the profile. */
export interface Modules {
  /** The absolute folders in which names are looked for, in order. At first that is `scripts/` alone. */
  readonly path: readonly string[];
  /** Adds a folder, after those added earlier and before `scripts/`, for as long as the caller is loaded. */
  addPath(folder: string | URL): Undo;
  /** Replaces the whole path, for as long as the caller is loaded. */
  setPath(folders: readonly (string | URL)[]): Undo;
  /** Takes back everyone's changes to the path, and every definition. */
  reset(): void;
  /** Makes a module of source text, TypeScript by default, for as long as the caller is loaded. */
  define(name: string, source: string, options?: { readonly extension?: string }): Undo;
  /** Returns a module's current exports, starting it if need be. Unlike `import`, it does not tie your reloads to its. */
  import<Exports = Record<string, unknown>>(name: string): Promise<Exports>;
  /** Lists what a name could mean. The first wins, and shadows the rest. */
  resolve(name: string): Resolution[];
  /** Lists the files of the running scripts and libraries. */
  list(): string[];
  /** Reads modules again, and reruns what imports them. A failure is shown, and leaves the old versions running. */
  reload(...names: string[]): Promise<void>;
  reloadFolder(folder: string | URL): Promise<void>;
  reloadAll(): Promise<void>;
  /** Finds a file of any kind on the path. A name that starts with a dot is relative to the calling script. */
  resource(name: string): Resource | undefined;
  /** Hears the files of the modules that were loaded or unloaded. There may be none, if only the path has changed. */
  onChange(listener: (files: readonly string[]) => unknown): Undo;
}

/** The token of `mud.modules`. */
export const Modules = service<Modules>('modules');

const resourceAt = (path: string): Resource => ({
  path,
  url: pathToFileURL(path),
  text: () => decodeText(readFileSync(path)),
  bytes: () => readFileSync(path),
  stream: () => createReadStream(path),
});

export function bindModules(host: Host, owner: Mud): Modules {
  const { resolver, graph } = host;
  const pins = new Map<string, Undo>();
  const absolute = (folder: string | URL): string =>
    folder instanceof URL ? resolve(fileURLToPath(folder)) : resolve(resolver.profile, folder);
  /** Forgets the folders' contents, and returns the caller's file if the caller is a module. */
  const caller = (): string | undefined => {
    resolver.forget();
    return [...graph.modules.values()].find(module => module.mud === owner)?.id;
  };
  const change = (undo: Undo, what: string): Undo => {
    host.namesChanged();
    return owner.own(() => {
      undo();
      host.namesChanged();
    }, what);
  };
  const idOf = (name: string): string => {
    const { id, hosted } = graph.get(absolute(name))?.target ?? resolver.resolve(name, caller());
    if (!hosted) throw new Error(`"${name}" is a package or a part of Node, and loads again only when Mudlark does.`);
    return id;
  };
  const known = (): string[] => [...graph.modules.keys(), ...host.roster.wanted];

  return {
    get path() {
      return resolver.path;
    },
    addPath(folder) {
      const added = absolute(folder);
      const insert = (path: readonly string[]): string[] =>
        path.at(-1) === resolver.scripts ? [...path.slice(0, -1), added, resolver.scripts] : [...path, added];
      return change(resolver.editPath(insert), 'search path');
    },
    setPath(folders) {
      const path = folders.map(absolute);
      const undo = resolver.editPath(() => path);
      return change(undo, 'search path');
    },
    reset() {
      resolver.reset();
      host.namesChanged();
    },
    define(name, source, { extension = '.ts' } = {}) {
      if (typeof name !== 'string' || !/^[\p{L}\p{N}_@][^\\:\n]*$/u.test(name) || typeof source !== 'string')
        throw new Error('define takes a name that is not a path, and then the source text.');
      return change(resolver.define(name, source, extension), `module ${name}`);
    },
    async import(name) {
      const target = resolver.resolve(name, caller());
      const unpin = pins.get(name);
      pins.set(name, owner.own(graph.pin(target.id), `import of ${name}`));
      unpin?.();
      return (await graph.load(target)) as never;
    },
    resolve: name =>
      [...resolver.candidates(name, caller())].map(({ tier, id, rivals }) => ({
        tier,
        location: graph.label(id),
        ambiguous: !!rivals,
      })),
    list: () => [...graph.modules.values()].map(module => module.label),
    reload: async (...names) => host.reload(names.map(idOf)),
    reloadFolder: folder => host.reload(known().filter(id => isInside(absolute(folder), id))),
    reloadAll: () => host.reload(known()),
    resource(name) {
      const path = resolver.resource(name, caller());
      return path ? resourceAt(path) : undefined;
    },
    onChange: listener => owner.events.on(ModulesChanged, listener),
  };
}
