import { ScriptError } from '../script-error.ts';
import { type Token, tokenize } from './lexer.ts';
import type { TypeName } from './tree.ts';

/** How deep brackets, blocks and chained calls may nest. Every later stage recurses over the tree. */
const MAX_DEPTH = 400;
const MAX_DIMENSIONS = 255;

const GENERIC_PUNCTUATION = new Set([',', '.', '?', '[', ']', '&', 'extends']);
const MAX_GENERIC_TOKENS = 200;

/** A place in a script's tokens, with the small pieces of grammar that statements and expressions share. */
export class Cursor {
  position = 0;
  depth = 0;
  private readonly tokens: Token[];

  constructor(
    source: string,
    private readonly file: string,
  ) {
    this.tokens = tokenize(source, file);
  }

  get line(): number {
    return this.peek().line;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  sees(symbol: string, ahead = 0): boolean {
    return this.peek(ahead).text === symbol;
  }

  accept(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.position++;
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.expected(`"${symbol}"`);
  }

  name(): string {
    return this.peek().kind === 'name' ? this.next().text : this.expected('a name');
  }

  /** Reads `a.b.c`. */
  dottedName(): string {
    let name = this.name();
    while (this.sees('.') && this.peek(1).kind === 'name' && this.accept('.')) name += `.${this.name()}`;
    return name;
  }

  /** Reads items with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** Reads a type if one is next. */
  maybeType(): TypeName | undefined {
    if (this.peek().kind !== 'name') return undefined;
    const { line } = this;
    const name = this.dottedName();
    this.skipGenerics();
    return { kind: 'type', line, name, dimensions: this.dimensions() };
  }

  type(): TypeName {
    return this.maybeType() ?? this.expected('a type');
  }

  /** Reads and counts empty pairs of square brackets. */
  dimensions(): number {
    let count = 0;
    for (; this.sees('[') && this.sees(']', 1); this.position += 2) count++;
    return count > MAX_DIMENSIONS ? this.fail(`an array may have at most ${MAX_DIMENSIONS} dimensions`) : count;
  }

  /** Skips `<String, List<?>>`, but stays put before a `<` that compares. */
  skipGenerics(): void {
    if (!this.sees('<')) return;
    for (let ahead = 0, open = 0; ahead < MAX_GENERIC_TOKENS; ahead++) {
      const { kind, text } = this.peek(ahead);
      if (text === '<') open++;
      else if (/^>+$/.test(text)) open -= text.length;
      else if (kind !== 'name' && !GENERIC_PUNCTUATION.has(text)) return;
      if (open === 0) this.position += ahead + 1;
      if (open <= 0) return;
    }
  }

  /** Runs `read`, and goes back to where it began if that finds nothing. */
  attempt<Found>(read: () => Found | undefined): Found | undefined {
    const start = this.position;
    const found = read();
    if (found === undefined) this.position = start;
    return found;
  }

  /** Runs `read` one level deeper. Levels that it adds with `deepen` end with it. */
  nested<Found>(read: () => Found): Found {
    const { depth } = this;
    this.deepen();
    const found = read();
    this.depth = depth;
    return found;
  }

  deepen(): void {
    if (++this.depth > MAX_DEPTH) this.fail(`the code nests over ${MAX_DEPTH} levels deep. Split it into steps`);
  }

  expected(what: string): never {
    const { kind, text } = this.peek();
    const found = kind === 'end' ? 'the end of the script' : `"${text.slice(0, 40)}"`;
    // A missing semicolon is noticed at the next statement, but belongs to the line before.
    return this.fail(`expected ${what} but found ${found}`, what === '";"' ? this.peek(-1).line : this.line);
  }

  fail(message: string, line = this.line): never {
    throw new ScriptError(message).at(this.file, line);
  }
}
