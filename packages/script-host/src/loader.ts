import { extensionPoint, type Mud } from '@mudlark/kernel';

/** The text of a module, and where it came from. */
export interface Source {
  /** Absolute. A module that was defined from text has a path in `scripts/` at which there is no file. */
  readonly path: string;
  /** The path as the player knows it, such as `scripts/heal.ts`. */
  readonly label: string;
  readonly text: string;
}

/** What one run of a module works through. */
export interface ModuleContext {
  /** This run's own handle. */
  readonly mud: Mud;
  /** Reads and decodes a file, relative to the module's own, and depends on it. Throws if there is none. */
  readText(path: string): string;
  /** Reloads the module when this file is changed, made or deleted. */
  dependOn(path: string): void;
}

/** Runs a module's top level, under the watchdog, and returns its exports. It is called again on each restart. */
export type Evaluate = (context: ModuleContext) => object;

/** Teaches the module manager a language, or supplies modules by name. */
export interface Loader {
  /** With the dot, as in `.bcs`. Such files are scripts when they are directly in `scripts/`. */
  readonly extensions?: readonly string[];
  /** Parses a file that has one of the extensions. Import a large parser here, so that only its users wait for it. */
  compile?(source: Source): Evaluate | Promise<Evaluate>;
  /** In place of `compile`: returns TypeScript for the built-in compiler. Errors give the lines of the result. */
  rewrite?(source: Source): string | Promise<string>;
  /** Answers an import by name, with the absolute path of a file or with ready exports. */
  find?(name: string): string | object | undefined;
}

/** Where languages and suppliers of modules plug in. The first loader with a file's extension takes it. */
export const Loaders = extensionPoint<Loader>('loaders');

/** A place in a source file. Lines and columns count from 1. */
export interface SourcePlace {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** An error that knows its place. Any error with a `file` and a `line` is read the same way. */
export class SourceError extends Error implements SourcePlace {
  readonly file: string;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(message: string, { file, line, column }: SourcePlace) {
    super(message);
    this.file = file;
    this.line = line;
    this.column = column;
  }
}
