import { knownSymbols, SYMBOL_COUNT, symbolOf } from './alphabet.ts';

/** A node of the trie of literals. Most have one child, so children are a linked list. */
export interface Branch<T> {
  readonly symbol: number;
  readonly parent: Branch<T> | undefined;
  child: Branch<T> | undefined;
  sibling: Branch<T> | undefined;
  /** The values of the literals that end here. */
  values: T[] | undefined;
  /** The last search that came here. */
  seen: number;
  /** Once some text has reached it: the row of its longest proper suffix that is also in the trie. */
  fallback: number;
  /** And the longest of its proper suffixes that has values. */
  shorterEnd: Branch<T> | undefined;
}

/** A literal is cut short once it is this long and has a tail of its own, which keeps the table in the CPU's cache. */
const ENOUGH_LENGTH = 20;
const ENOUGH_OWN = 8;
/** With this many states the table holds 48 MB, and is started afresh. */
const MAX_STATES = 250_000;

// A row is known by its offset in the table. Offset 0 is left empty, so that 0 can mean "not worked out yet".
const START = SYMBOL_COUNT;

function newBranch<T>(symbol: number, parent?: Branch<T>): Branch<T> {
  return {
    symbol,
    parent,
    child: undefined,
    sibling: parent?.child,
    values: undefined,
    seen: 0,
    fallback: START,
    shorterEnd: undefined,
  };
}

function childOf<T>(branch: Branch<T>, symbol: number): Branch<T> | undefined {
  let child = branch.child;
  while (child && child.symbol !== symbol) child = child.sibling;
  return child;
}

/**
 * An Aho-Corasick automaton that works out each transition when text first needs it. Adding a literal only forgets
 * the transitions, so there is never a rebuild to wait for, however many literals there are.
 */
export class Automaton<T> {
  readonly #root = newBranch<T>(0);
  /** The branches that some text has reached, each with a row of the table. Empty when the transitions are out of date. */
  #states: Branch<T>[] = [];
  /** The next row for each row and symbol, negated if literals end there. */
  #table = new Int32Array(SYMBOL_COUNT * 64);
  #searches = 0;
  /** Where the search in hand has got to. */
  #row = START;

  /** Files `value` under a literal, or under a long enough start of it. The result is for `delete`. */
  add(literal: string, value: T): Branch<T> {
    let branch = this.#root;
    for (let index = 0, own = 0; index < literal.length && (index < ENOUGH_LENGTH || own < ENOUGH_OWN); index++) {
      const symbol = literal.charCodeAt(index);
      let child = childOf(branch, symbol);
      if (!child) {
        child = newBranch(symbol, branch);
        branch.child = child;
        own++;
      }
      branch = child;
    }
    if (branch.values) branch.values.push(value);
    else {
      this.#states = [];
      branch.values = [value];
    }
    return branch;
  }

  delete(end: Branch<T>, value: T): void {
    end.values?.splice(end.values.indexOf(value), 1);
    if (end.values?.length === 0) end.values = undefined;
    // States that still point at pruned branches find no values there, so the transitions can stay.
    for (let branch = end; branch.parent && !branch.child && !branch.values; branch = branch.parent) {
      let before = branch.parent.child;
      if (before === branch) branch.parent.child = branch.sibling;
      else {
        while (before && before.sibling !== branch) before = before.sibling;
        if (before) before.sibling = branch.sibling;
      }
    }
  }

  /** Calls `found` for the values of the literals in `text`, once for each literal. */
  search(text: string, found: (value: T) => void): void {
    if (this.#states.length === 0 || this.#states.length > MAX_STATES) {
      this.#states = [];
      this.#addState(this.#root);
    }
    const search = ++this.#searches;
    this.#row = START;
    for (let at = this.#glide(text, 0); at < text.length; at = this.#glide(text, at + 1)) {
      const symbol = symbolOf(text.charCodeAt(at));
      const next = (this.#table[this.#row + symbol] as number) || this.#follow(this.#row, symbol);
      this.#row = Math.abs(next);
      if (next < 0) this.#collect(this.#row, search, found);
    }
  }

  /**
   * Follows the transitions that are known and end no literal, and returns the offset of the first that is not such.
   * This loop meets every character from the game, so it is kept free of calls.
   */
  #glide(text: string, from: number): number {
    const table = this.#table;
    const symbols = knownSymbols;
    const { length } = text;
    let row = this.#row;
    let at = from;
    for (; at < length; at++) {
      const next = table[row + (symbols[text.charCodeAt(at)] as number)] as number;
      if (next <= 0) break;
      row = next;
    }
    this.#row = row;
    return at;
  }

  #collect(row: number, search: number, found: (value: T) => void): void {
    for (let end: Branch<T> | undefined = this.#stateAt(row); end; end = end.shorterEnd) {
      if (end.seen === search || !end.values) continue;
      end.seen = search;
      for (const value of end.values) found(value);
    }
  }

  #stateAt(row: number): Branch<T> {
    return this.#states[row / SYMBOL_COUNT - 1] as Branch<T>;
  }

  /** Gives the table's entry for a row and symbol, after filling it in if need be. */
  #follow(row: number, symbol: number): number {
    // The rows from here down the chain of fallbacks that lack the entry. Each builds on the one after it.
    const lacking: number[] = [];
    let next = 0;
    for (let at = row; next === 0; at = this.#stateAt(at).fallback) {
      next = this.#table[at + symbol] as number;
      if (next !== 0) break;
      lacking.push(at);
      if (at === START) next = START;
    }
    for (let at = lacking.pop(); at !== undefined; at = lacking.pop()) {
      const branch = childOf(this.#stateAt(at), symbol);
      if (branch) {
        branch.fallback = Math.abs(next);
        const suffix = this.#stateAt(branch.fallback);
        branch.shorterEnd = suffix.values ? suffix : suffix.shorterEnd;
        next = this.#addState(branch);
      }
      this.#table[at + symbol] = next;
    }
    return next;
  }

  /** Gives the table entry that leads to the new state. */
  #addState(state: Branch<T>): number {
    const row = (this.#states.length + 1) * SYMBOL_COUNT;
    if (row === this.#table.length) {
      const larger = new Int32Array(row * 2);
      larger.set(this.#table);
      this.#table = larger;
    }
    this.#table.fill(0, row, row + SYMBOL_COUNT);
    this.#states.push(state);
    return state.values || state.shorterEnd ? -row : row;
  }
}
