import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Collection, Undo } from '@mudlark/kernel';
import { didYouMean } from '@mudlark/pipeline';
import { digest } from './compile-cache.ts';
import { extensionOf, isFile, labelOf, stemOf, walk } from './files.ts';
import type { Loader } from './loader.ts';
import { findOwnPackage, findPackage } from './packages.ts';
import { EXTENSIONS } from './transpile.ts';

/** Where a name is found, in order of precedence. `file` is for a relative or absolute path. */
export type Tier = 'file' | 'defined' | 'path' | 'loader' | 'package' | 'node';

/** One meaning of an imported name. */
export interface Target {
  readonly tier: Tier;
  /** An absolute path, or the name of something that has no file. */
  readonly id: string;
  /** Whether the host compiles and reloads it. Node loads the rest. */
  readonly hosted: boolean;
  readonly text?: string;
  readonly exports?: object;
  /** The files of the same short name, if there are several. */
  readonly rivals?: readonly string[];
}

type PathEdit = (path: readonly string[]) => readonly string[];

/** Says what a name means. Its path and definitions are lists of edits, so that each can be undone by itself. */
export class Resolver {
  readonly scripts: string;
  private readonly edits = new Set<PathEdit>();
  private readonly definitions = new Set<{ name: string; target: Target }>();
  private index: readonly string[] | undefined;

  constructor(
    readonly profile: string,
    readonly loaders: Collection<Loader>,
  ) {
    this.scripts = join(profile, 'scripts');
  }

  get path(): readonly string[] {
    return [...new Set([...this.edits].reduce<readonly string[]>((path, edit) => edit(path), [this.scripts]))];
  }

  /** The extensions of the files that can be scripts. */
  get extensions(): readonly string[] {
    return [...EXTENSIONS, ...this.loaders.items.flatMap(loader => loader.extensions ?? [])];
  }

  editPath(edit: PathEdit): Undo {
    this.edits.add(edit);
    return () => void this.edits.delete(edit);
  }

  define(name: string, text: string, extension: string): Undo {
    // New text makes a new module, so that an import right after it never gets the old one.
    const id = join(this.scripts, `${name}@${digest(text).slice(0, 6)}${extension}`);
    const definition = { name, target: { tier: 'defined', id, hosted: true, text } as const };
    this.definitions.add(definition);
    return () => void this.definitions.delete(definition);
  }

  reset(): void {
    this.edits.clear();
    this.definitions.clear();
  }

  /** Forgets which files are on the path. */
  forget(): void {
    this.index = undefined;
  }

  /** Returns the meaning that wins. `from` is the importing file. */
  resolve(name: string, from: string | undefined): Target {
    const [target] = this.candidates(name, from);
    if (target?.rivals) throw this.ambiguity(name, target.rivals);
    if (target) return target;
    if (/^[./]/.test(name)) throw new Error(`Cannot find the file "${name}".`);
    if (name === 'mudlark') throw new Error('Cannot find "mudlark". A script imports from "mudlark/script".');
    const hint = didYouMean(
      name,
      ['mudlark/script', ...this.files().map(stemOf)].filter(known => known !== name),
    );
    throw new Error(`Cannot find "${name}".${hint || ' If it is an npm package, install it in the profile folder.'}`);
  }

  /** Yields each meaning of a name, the winner first. */
  *candidates(name: string, from: string | undefined): Generator<Target> {
    const folder = from ? dirname(from) : this.scripts;
    if (/^(?:\.\.?(?:[\\/]|$)|file:)/.test(name) || isAbsolute(name)) {
      const file = this.complete(name.startsWith('file:') ? fileURLToPath(name) : resolve(folder, name));
      if (file) yield this.fileTarget('file', file);
      return;
    }
    if (!name.startsWith('node:')) {
      for (const definition of [...this.definitions].reverse()) if (definition.name === name) yield definition.target;
      yield* this.onPath(name, from);
      for (const loader of this.loaders.items) {
        const found = loader.find?.(name);
        if (typeof found === 'string') yield this.fileTarget('loader', found);
        else if (found) yield { tier: 'loader', id: name, hosted: false, exports: found };
      }
      const file = findPackage(name, folder) ?? findPackage(name, this.profile) ?? findOwnPackage(name);
      if (file) yield { tier: 'package', id: file, hosted: false };
    }
    if (isBuiltin(name)) yield { tier: 'node', id: name.replace(/^(?:node:)?/, 'node:'), hosted: false };
  }

  /** Finds any file on the path, by its path below a folder or by a short name. */
  resource(name: string, from: string | undefined): string | undefined {
    const folders = name.startsWith('.') && from ? [dirname(from)] : this.path;
    const exact = folders.map(folder => resolve(folder, name)).find(isFile);
    if (exact) return exact;
    const found = this.files().filter(file => file.endsWith(join(sep, name)));
    if (found.length > 1) throw this.ambiguity(name, found);
    return found[0];
  }

  private *onPath(name: string, from: string | undefined): Generator<Target> {
    // A script named after a package or one of Node's modules means that, and not itself.
    const exact = this.path.flatMap(folder => this.complete(join(folder, name)) ?? []).filter(file => file !== from);
    for (const file of exact) yield this.fileTarget('path', file);
    const tails = this.spellings(join(sep, name));
    const rivals = this.files().filter(
      file => tails.some(tail => file.endsWith(tail)) && file !== from && !exact.includes(file),
    );
    for (const file of rivals) yield { ...this.fileTarget('path', file), ...(rivals.length > 1 && { rivals }) };
  }

  private files(): readonly string[] {
    this.index ??= [...new Set(this.path.flatMap(folder => walk(folder).files))];
    return this.index;
  }

  /** Lists the files that a path may stand for. As in TypeScript, `a.js` also stands for `a.ts`. */
  private spellings(path: string): string[] {
    const { extensions } = this;
    const whole = [...extensions, '.json'].includes(extensionOf(path));
    if (whole) return [path, path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2')];
    return [path, join(path, 'index')].flatMap(stem => extensions.map(extension => stem + extension));
  }

  private complete(path: string): string | undefined {
    return this.spellings(path).find(isFile);
  }

  private fileTarget(tier: Tier, id: string): Target {
    const installed = labelOf(this.profile, id).split(/[\\/]/).includes('node_modules');
    return { tier, id, hosted: !installed };
  }

  private ambiguity(name: string, files: readonly string[]): Error {
    const list = files.map(file => labelOf(this.profile, file)).join(', ');
    return new Error(`"${name}" could be any of ${list}. Give more of its path.`);
  }
}
