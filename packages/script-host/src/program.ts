import { SourceMap, type SourceMapping } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { RunAsync } from './async-guard.ts';
import { transpileOnce } from './compile-cache.ts';
import { extensionOf } from './files.ts';
import { GLOBALS, type Globals } from './globals.ts';
import { type Loader, type ModuleContext, type Source, SourceError, type SourcePlace } from './loader.ts';
import type { Transpiled } from './transpile.ts';

/** What a program gets from the module that runs it. */
export interface Runtime extends ModuleContext {
  /** Importers in a cycle read `exports` before the program has finished. */
  readonly record: { exports: unknown };
  readonly globals: Globals;
  readonly runAsync: RunAsync;
  require(specifier: string): unknown;
  import(specifier: string): Promise<unknown>;
}

/** A compiled source, in any language. It holds no state, so it may be run many times. */
export interface Program {
  /** The names that it is known to import. */
  readonly imports: readonly string[];
  /** Whether `run` returns a promise. */
  readonly awaits: boolean;
  run(runtime: Runtime): unknown;
  /** Turns a place in a stack trace into one in the source. */
  locate?(line: number, column: number): SourcePlace | undefined;
}

const PARAMETERS = [
  'module',
  'exports',
  'require',
  '__import',
  '__runAsync',
  '__meta',
  '__filename',
  '__dirname',
  ...GLOBALS,
];
const REQUIRE = /\brequire\(("(?:[^"\\\n]|\\["\\])*")\)/g;

function javaScript({ path, label }: Source, { code, map, awaits }: Transpiled): Program {
  let sourceMap: SourceMap | undefined;
  const locate = (line: number, column: number): SourcePlace | undefined => {
    sourceMap ??= map ? new SourceMap(JSON.parse(map)) : undefined;
    const entry: Partial<SourceMapping> = sourceMap?.findEntry(line - 1, column - 1) ?? {};
    if (entry.originalLine === undefined) return undefined;
    return { file: label, line: entry.originalLine + 1, column: (entry.originalColumn ?? 0) + 1 };
  };
  let outer: (...values: unknown[]) => () => unknown;
  try {
    // The inner function lets a script declare names of its own that hide the parameters.
    const wrapped = `return ${awaits ? 'async ' : ''}function () {\n${code}\n}`;
    outer = compileFunction(wrapped, PARAMETERS, { filename: path, lineOffset: -1 }) as typeof outer;
  } catch (error) {
    // esbuild does not check regular expressions. V8 gives the place on the first line of the stack.
    const line = Number(/:(\d+)\n/.exec(String((error as Error).stack))?.[1]);
    throw new SourceError((error as Error).message, { file: label, line: locate(line, 1 << 30)?.line });
  }
  return {
    imports: [...new Set([...code.matchAll(REQUIRE)].map(([, literal = '']) => JSON.parse(literal) as string))],
    awaits,
    locate,
    run({ record, require, import: load, runAsync, globals }) {
      const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
      const values = GLOBALS.map(name => globals[name]);
      return outer(record, record.exports, require, load, runAsync, meta, path, meta.dirname, ...values).call(
        record.exports,
      );
    },
  };
}

const exporting = (evaluate: (runtime: Runtime) => unknown): Program => ({
  imports: [],
  awaits: false,
  run(runtime) {
    runtime.record.exports = evaluate(runtime);
  },
});

/** Compiles a source with the loader for its extension, or else as JSON or TypeScript. */
export async function compile(source: Source, loaders: readonly Loader[], profile: string): Promise<Program> {
  const extension = extensionOf(source.path);
  const loader = loaders.find(candidate => candidate.extensions?.includes(extension));
  if (loader?.compile) return exporting(await loader.compile(source));
  if (!loader && extension === '.json') return exporting(() => JSON.parse(source.text));
  const text = (await loader?.rewrite?.(source)) ?? source.text;
  return javaScript(source, await transpileOnce({ ...source, text }, profile));
}
