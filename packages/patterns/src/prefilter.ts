import { commonness } from './alphabet.ts';
import { Automaton, type Branch } from './automaton.ts';
import { type Clause, cheapest, requiredLiterals } from './literals.ts';

interface Entry<T> {
  readonly item: T;
  readonly literals: Clause;
  ends: readonly Branch<Entry<T>>[];
  /** The last search that found it. */
  seen: number;
}

/** Literals as common as a single letter rule out too few lines to be worth looking for. */
const TOO_COMMON = 0.2;

/**
 * Finds, in one pass over a text, the few of many patterns that could match it. It looks for the fixed text that each
 * pattern requires. It may name a pattern that does not match, but never misses one that does, whatever its flags.
 */
export class Prefilter<T> {
  readonly #automaton = new Automaton<Entry<T>>();
  readonly #entries = new Map<T, Entry<T>>();
  /** How many items are filed under each literal. */
  readonly #sharers = new Map<string, number>();
  #searches = 0;
  #found: T[] | undefined;

  /**
   * Files `item` under a regular expression or a plain text, in place of any it had. Returns false, and files nothing,
   * if the pattern requires no useful text: the caller must then try it on everything.
   */
  add(item: T, pattern: RegExp | string): boolean {
    this.delete(item);
    const useful = requiredLiterals(pattern).filter(clause => cheapest([clause], commonness, TOO_COMMON));
    // A thousand patterns that share one phrase are told apart by whatever else they require.
    const literals = cheapest(useful, literal => commonness(literal) * (1 + (this.#sharers.get(literal) ?? 0)));
    if (!literals) return false;
    const entry: Entry<T> = { item, literals, ends: [], seen: 0 };
    entry.ends = literals.map(literal => this.#automaton.add(literal, entry));
    this.#entries.set(item, entry);
    this.#share(literals, 1);
    return true;
  }

  /** Forgets `item`, if it was filed. */
  delete(item: T): void {
    const entry = this.#entries.get(item);
    if (!entry) return;
    this.#entries.delete(item);
    for (const end of entry.ends) this.#automaton.delete(end, entry);
    this.#share(entry.literals, -1);
  }

  /** The filed items whose patterns could match somewhere in `text`, each once, in a new array in no set order. */
  candidates(text: string): T[] {
    this.#searches++;
    this.#found = undefined;
    this.#automaton.search(text, this.#take);
    return this.#found ?? [];
  }

  readonly #take = (entry: Entry<T>): void => {
    if (entry.seen === this.#searches) return;
    entry.seen = this.#searches;
    if (this.#found) this.#found.push(entry.item);
    else this.#found = [entry.item];
  };

  #share(literals: Clause, change: number): void {
    for (const literal of literals) {
      const count = (this.#sharers.get(literal) ?? 0) + change;
      if (count > 0) this.#sharers.set(literal, count);
      else this.#sharers.delete(literal);
    }
  }
}
