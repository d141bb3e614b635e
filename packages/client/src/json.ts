import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';

/** Loaded on first use, since a profile of plain JSON never needs it. */
export const jsonc = (): typeof Jsonc => createRequire(import.meta.url)('jsonc-parser');

export const LENIENT = { allowTrailingComma: true };

/** The lenient parser recurses, so without a limit a file could overflow the stack. */
const MAX_NESTING = 500;

function placeOf(file: string, text: string, offset: number): string {
  const rows = text.slice(0, offset).split(/\r\n|[\r\n]/);
  return `${file}:${rows.length}:${(rows.at(-1)?.length ?? 0) + 1}`;
}

function checkNesting(text: string, file: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|[[\]{}]/g)) {
    if (token === ']' || token === '}') depth = Math.max(depth - 1, 0);
    else if ((token === '[' || token === '{') && ++depth > MAX_NESTING)
      throw new Error(`${placeOf(file, text, index)}: nested more than ${MAX_NESTING} deep.`);
  }
}

/** Reads JSON with comments and trailing commas. An error gives the file, line and column. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    checkNesting(text, file);
    const errors: Jsonc.ParseError[] = [];
    const tree = jsonc().parseTree(text, errors, LENIENT);
    const [first] = errors;
    if (tree && !first) return JSON.parse(JSON.stringify(jsonc().getNodeValue(tree)));
    const code = first ? jsonc().printParseErrorCode(first.error) : 'ValueExpected';
    const problem = code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
    throw new Error(`${placeOf(file, text, first?.offset ?? 0)}: ${problem}.`);
  }
}

/** Gives the file, line and column of a value, or of the nearest one around it. */
export function locate(text: string, file: string, path: readonly (string | number)[]): string {
  checkNesting(text, file);
  const tree = jsonc().parseTree(text, [], LENIENT);
  const node = tree && jsonc().findNodeAtLocation(tree, [...path]);
  if (!node && path.length) return locate(text, file, path.slice(0, -1));
  return placeOf(file, text, (node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
