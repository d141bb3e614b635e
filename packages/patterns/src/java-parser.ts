import { single } from './char-set.ts';
import { anchor, dot, LINE_BREAK } from './java-anchors.ts';
import { checkDepth, readChar, readClass } from './java-classes.ts';
import { inlineFlags } from './java-flags.ts';
import type { Reader } from './java-reader.ts';

/** A piece of a parsed pattern. Characters and anchors are already JavaScript, with the flags worked in. */
export type Node =
  | { readonly type: 'char' | 'anchor'; readonly source: string; readonly flags: number }
  | { readonly type: 'sequence' | 'choice'; readonly items: readonly Node[] }
  | { readonly type: 'capture'; readonly number: number; readonly name?: string; readonly body: Node }
  | { readonly type: 'look'; readonly kind: string; readonly body: Node }
  | { readonly type: 'atomic'; readonly body: Node; readonly index: number }
  | { readonly type: 'repeat'; readonly min: number; readonly max: number; readonly lazy: boolean; readonly body: Node }
  | { readonly type: 'reference'; readonly number: number; readonly flags: number; readonly index: number };

const NOTHING: Node = { type: 'sequence', items: [] };
const UNBOUNDED = Number.POSITIVE_INFINITY;
const MAX_COUNT = 0x7fffffff;

/** Parses the syntax of `java.util.regex.Pattern`. */
export class Parser {
  groupCount = 0;
  readonly names = new Map<string, number>();
  readonly #reader: Reader;
  #depth = 0;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  parse(): Node {
    const node = this.#choice();
    if (!this.#reader.done) this.#reader.fail('this ) closes nothing; write \\) to match a bracket');
    return node;
  }

  #choice(): Node {
    const items = [this.#sequence()];
    while (this.#reader.eat('|')) items.push(this.#sequence());
    return items.length === 1 && items[0] ? items[0] : { type: 'choice', items };
  }

  #sequence(): Node {
    const items: Node[] = [];
    while (!this.#reader.done && !/[|)]/.test(this.#reader.peek())) {
      const atom = this.#atom();
      if (atom) items.push(this.#quantified(atom));
    }
    return { type: 'sequence', items };
  }

  /** Gives nothing for `(?i)` and its like, which only change the flags. */
  #atom(): Node | undefined {
    const reader = this.#reader;
    const { flags, index } = reader;
    const char = reader.peek();
    if (char === '(') return this.#group();
    if (char === '[') return { type: 'char', source: readClass(reader, this.#depth).source, flags };
    // Java lets a count stand alone, and repeats the empty string.
    if (char === '{') return NOTHING;
    if (/[*+?]/.test(char)) reader.fail(`there is nothing for ${char} to repeat; write \\${char} to match it`);
    if (/[$^]/.test(char)) return { type: 'anchor', source: anchor(reader.take(), flags), flags };
    if (reader.eat('.')) return { type: 'char', source: dot(flags).source, flags };

    const position = reader.position;
    const special = reader.eat('\\') ? this.#escape(index) : undefined;
    if (special) return special;
    reader.position = position;
    const read = readChar(reader);
    return { type: 'char', source: (typeof read === 'number' ? single(read, flags) : read).source, flags };
  }

  /** The escapes that are not allowed in a class. */
  #escape(index: number): Node | undefined {
    const reader = this.#reader;
    const { flags } = reader;
    const char = reader.takeVerbatim();
    if (char === 'b' && reader.eat('{g}')) reader.fail('\\b{g} has no JavaScript equivalent; use \\b', index);
    if (/[AZzbB]/.test(char)) return { type: 'anchor', source: anchor(char, flags), flags };
    if (char === 'R') return { type: 'char', source: LINE_BREAK, flags };
    if (char === 'k') {
      if (!reader.eat('<')) reader.fail('\\k needs the name of a group, as in \\k<who>', index);
      const name = this.#name();
      const number = this.names.get(name) ?? reader.fail(`no earlier group is named "${name}"`, index);
      return { type: 'reference', number, flags, index };
    }
    if (!/[1-9]/.test(char)) return undefined;
    // Further digits belong to the number only while there is such a group.
    let number = Number(char);
    while (/\d/.test(reader.peek()) && number * 10 + Number(reader.peek()) <= this.groupCount)
      number = number * 10 + Number(reader.take());
    return { type: 'reference', number, flags, index };
  }

  #name(): string {
    const { index } = this.#reader;
    const name = this.#reader.takeWhile(/[a-zA-Z0-9]/);
    if (/^[a-zA-Z]/.test(name) && this.#reader.eat('>')) return name;
    return this.#reader.fail('a group name is a letter, then letters or digits, then >', index);
  }

  #group(): Node | undefined {
    const reader = this.#reader;
    const { flags, index } = reader;
    const body = (): Node => {
      checkDepth(reader, ++this.#depth);
      const node = this.#choice();
      if (!reader.eat(')')) reader.fail('this ( is never closed; add ), or write \\( to match a bracket', index);
      this.#depth--;
      reader.flags = flags;
      return node;
    };

    reader.take();
    if (!reader.eat('?')) return { type: 'capture', number: ++this.groupCount, body: body() };
    if (reader.eat('>')) return { type: 'atomic', body: body(), index };
    const kind = ['=', '!', '<=', '<!'].find(opener => reader.eat(opener));
    if (kind) return { type: 'look', kind, body: body() };
    if (reader.eat('<')) {
      const name = this.#name();
      if (this.names.has(name)) reader.fail(`two groups are named "${name}"; rename one`, index);
      this.names.set(name, ++this.groupCount);
      return { type: 'capture', number: this.groupCount, name, body: body() };
    }
    this.#changeFlags();
    if (reader.eat(')')) return undefined;
    if (reader.eat(':')) return body();
    return reader.fail(`(? must be followed by : = ! <= <! > <name> or the flags ${[...inlineFlags.keys()].join('')}`);
  }

  #changeFlags(): void {
    const reader = this.#reader;
    while (inlineFlags.has(reader.peek())) reader.flags |= inlineFlags.get(reader.take()) ?? 0;
    if (reader.eat('-')) while (inlineFlags.has(reader.peek())) reader.flags &= ~(inlineFlags.get(reader.take()) ?? 0);
  }

  #quantified(body: Node): Node {
    const reader = this.#reader;
    const { index } = reader;
    const bounds = this.#bounds();
    if (!bounds) return body;
    const lazy = reader.eat('?');
    const repeat: Node = { type: 'repeat', min: bounds[0], max: bounds[1], lazy, body };
    return !lazy && reader.eat('+') ? { type: 'atomic', body: repeat, index } : repeat;
  }

  #bounds(): [min: number, max: number] | undefined {
    const reader = this.#reader;
    const { index } = reader;
    if (reader.eat('?')) return [0, 1];
    if (reader.eat('*')) return [0, UNBOUNDED];
    if (reader.eat('+')) return [1, UNBOUNDED];
    if (!reader.eat('{')) return undefined;
    const least = reader.takeWhile(/\d/);
    const most = reader.eat(',') ? reader.takeWhile(/\d/) : least;
    if (!least || !reader.eat('}')) reader.fail('{ starts a count such as {2,5}; write \\{ to match a brace', index);
    const [min, max] = [Number(least), most ? Number(most) : UNBOUNDED];
    if (min > max) reader.fail('this count runs backwards; put the smaller number first', index);
    if (Math.max(min, Number(most)) > MAX_COUNT) reader.fail('this count is too large; use * or +', index);
    return [min, max];
  }
}
