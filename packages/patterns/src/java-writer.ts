import { JavaFlags } from './java-flags.ts';
import type { Node } from './java-parser.ts';
import type { Reader } from './java-reader.ts';

type Reference = Extract<Node, { type: 'reference' }>;
type Repeat = Extract<Node, { type: 'repeat' }>;

function canBeEmpty(node: Node): boolean {
  switch (node.type) {
    case 'char':
      return false;
    case 'sequence':
      return node.items.every(canBeEmpty);
    case 'choice':
      return node.items.some(canBeEmpty);
    case 'capture':
    case 'atomic':
      return canBeEmpty(node.body);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    default:
      return true;
  }
}

function quantifier({ min, max, lazy }: Repeat): string {
  const count = `{${min},${Number.isFinite(max) ? max : ''}}`;
  return ({ '{0,1}': '?', '{0,}': '*', '{1,}': '+' }[count] ?? count) + (lazy ? '?' : '');
}

/** Writes a parsed Java pattern as JavaScript. */
export class Writer {
  /** For each Java group, from 0, its number in the output, where atomic groups take numbers too. */
  readonly groups: number[] = [0];
  readonly #reader: Reader;
  #written = 0;
  /** The groups that are closed so far, in order. One is `certain` if every path to here goes through it. */
  readonly #closed: { readonly number: number; readonly body: Node; certain: boolean }[] = [];
  #behind = false;
  #heedsCase = false;
  #caselessReference: Reference | undefined;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** Whether the output has groups that the Java pattern does not. */
  get hidesGroups(): boolean {
    return this.#written >= this.groups.length;
  }

  /** The flags that the output needs. Ask after writing. */
  flags(): string {
    if (!this.#caselessReference) return 'u';
    if (!this.#heedsCase) return 'iu';
    return this.#reader.fail(
      'JavaScript can ignore case in a back-reference only if the whole pattern does; put (?i) at the start',
      this.#caselessReference.index,
    );
  }

  write(node: Node): string {
    switch (node.type) {
      case 'char':
        this.#heedsCase ||= !(node.flags & JavaFlags.CASE_INSENSITIVE);
        return node.source;
      case 'anchor':
        return node.source;
      case 'sequence':
        return node.items.map(item => (item.type === 'choice' ? `(?:${this.write(item)})` : this.write(item))).join('');
      case 'choice':
        return node.items.map(item => this.#skippable(item)).join('|');
      case 'capture': {
        this.groups[node.number] = ++this.#written;
        const source = `(${node.name ? `?<${node.name}>` : ''}${this.write(node.body)})`;
        this.#closed.push({ number: node.number, body: node.body, certain: true });
        return source;
      }
      case 'look': {
        const outer = this.#behind;
        this.#behind = node.kind.startsWith('<');
        const body = node.kind.endsWith('!') ? this.#skippable(node.body) : this.write(node.body);
        this.#behind = outer;
        return `(?${node.kind}${body})`;
      }
      case 'atomic': {
        this.#refuseBehind('an atomic group or possessive quantifier', node.index);
        // A lookahead never gives back what it matched, and the reference then consumes exactly that.
        const hidden = ++this.#written;
        return `(?:(?=(${this.write(node.body)}))\\${hidden})`;
      }
      case 'repeat':
        return this.#repeat(node);
      case 'reference':
        return this.#reference(node);
    }
  }

  /** Writes something that a match may pass by. */
  #skippable(node: Node): string {
    const before = this.#closed.length;
    const source = this.write(node);
    for (const group of this.#closed.slice(before)) group.certain = false;
    return source;
  }

  #repeat(node: Repeat): string {
    const { min, max, lazy, body } = node;
    const source = min === 0 ? this.#skippable(body) : this.write(body);
    // JavaScript rejects an optional part that matches nothing, so (\d*)? would leave its group unset.
    if (min === 0 && max === 1 && canBeEmpty(body)) return lazy ? `(?:|${source})` : `(?:${source}|)`;
    return (body.type === 'char' || body.type === 'capture' ? source : `(?:${source})`) + quantifier(node);
  }

  #reference(node: Reference): string {
    const { number, index } = node;
    this.#refuseBehind('a back-reference', index);
    const group =
      this.#closed.find(closed => closed.number === number) ??
      this.#reader.fail(`group ${number} must be complete before a back-reference to it`, index);
    if (node.flags & JavaFlags.CASE_INSENSITIVE) this.#caselessReference = node;
    else this.#heedsCase = true;

    const reference = `\\${this.groups[number]}`;
    if (group.certain) return `(?:${reference})`;
    if (canBeEmpty(group.body))
      this.#reader.fail(`JavaScript cannot tell whether group ${number} was empty or skipped; make it required`, index);
    // A reference to a skipped group fails in Java but matches nothing in JavaScript. Only then does it match at the end.
    return `(?:${reference}(?=[^]*$(?!${reference})))`;
  }

  #refuseBehind(what: string, index: number): void {
    if (this.#behind) this.#reader.fail(`JavaScript cannot match ${what} inside a lookbehind; move it out`, index);
  }
}
