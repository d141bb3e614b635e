import type { Message, TransformOptions, TransformResult } from 'esbuild';
import { extensionOf } from './files.ts';
import { type Source, SourceError } from './loader.ts';

/** The body of a CommonJS function, and what must be known to run it. */
export interface Transpiled {
  readonly code: string;
  /** The source map, as JSON. */
  readonly map: string;
  /** Whether it has `await` at its top level. */
  readonly awaits: boolean;
}

const SYNTAXES: Readonly<Record<string, TransformOptions['loader']>> = {
  '.ts': 'ts',
  '.tsx': 'tsx',
  '.mts': 'ts',
  '.cts': 'ts',
  '.js': 'js',
  '.jsx': 'jsx',
  '.mjs': 'js',
  '.cjs': 'js',
};

/** The extensions of TypeScript and JavaScript, in the order in which an import tries them. */
export const EXTENSIONS: readonly string[] = Object.keys(SYNTAXES);

/** Part of the key of every cached result. Raise it when the same text would now give other code. */
export const FORMAT = 2;

const OPTIONS: TransformOptions = {
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false, 'async-await': false },
  define: { 'import.meta': '__meta' },
  jsx: 'automatic',
  jsxImportSource: 'preact',
  tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
  sourcemap: 'external',
  sourcesContent: false,
  charset: 'utf8',
  logLevel: 'silent',
};

/** What esbuild makes of `import(`. The host's own function takes its place, since loading may have to compile. */
const LOWERED_IMPORT = 'Promise.resolve().then(() => __toESM(require(';
/** The function with which esbuild runs async functions as generators. The host's own puts them under the watchdog. */
const LOWERED_ASYNC = /^var __async\d* = (?=\(__this, __arguments, generator\))/m;
/** esbuild refuses a top-level `await` in CommonJS, so this stands in: as long as the word, and binding as tightly. */
const AWAIT = '~+~-~';

const messagesOf = (error: unknown): Message[] => (error as { errors?: Message[] }).errors ?? [];

/** esbuild counts columns in bytes. */
const columnOf = ({ lineText, column }: NonNullable<Message['location']>): number =>
  Buffer.from(lineText).subarray(0, column).toString().length;

/** Returns the text with its top-level awaits masked, if they are all that is wrong with it. */
function maskAwaits(text: string, messages: readonly Message[]): string | undefined {
  if (!messages.length || text.includes(AWAIT)) return undefined;
  const rows = text.split(/\r\n|[\r\n\u2028\u2029]/);
  for (const { text: complaint, location } of messages) {
    if (!location || !complaint.startsWith('Top-level await')) return undefined;
    const [row = '', at] = [rows[location.line - 1], columnOf(location)];
    if (/\bfor\s*$/.test(row.slice(0, at)) || /^await\s+using\b/.test(row.slice(at))) return undefined;
    // A line that begins with a sign could be read as the rest of the line before, but never one that begins with ~.
    rows[location.line - 1] = row.slice(0, at) + AWAIT + row.slice(at + AWAIT.length);
  }
  return rows.join('\n');
}

function explain(error: unknown, file: string): unknown {
  const messages = messagesOf(error);
  const mistake = messages.find(({ text }) => !text.startsWith('Top-level await'));
  const { location } = mistake ?? messages[0] ?? {};
  if (!location) return error;
  const text = mistake?.text ?? '"for await" and "await using" work only inside an async function';
  return new SourceError(text, { file, line: location.line, column: columnOf(location) + 1 });
}

/** Compiles TypeScript or JavaScript. The first call starts esbuild. */
export async function transpile({ path, label, text }: Source): Promise<Transpiled> {
  const { transform } = await import('esbuild');
  const run = (input: string): Promise<TransformResult> =>
    transform(input, { ...OPTIONS, loader: SYNTAXES[extensionOf(path)] ?? 'ts', logLimit: 0 });
  let awaits = false;
  try {
    const { code, map } = await run(text).catch(error => {
      const masked = maskAwaits(text, messagesOf(error));
      if (!masked) throw error;
      awaits = true;
      return run(masked);
    });
    const body = code
      .replace(/^#!.*/, '')
      .replace(LOWERED_ASYNC, '$&__runAsync, __unused = ')
      .replaceAll(LOWERED_IMPORT, '__import((('.padEnd(LOWERED_IMPORT.length));
    return { code: awaits ? body.replaceAll(AWAIT, 'await ') : body, map, awaits };
  } catch (error) {
    throw explain(error, label);
  }
}
