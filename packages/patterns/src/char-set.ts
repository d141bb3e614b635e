import { JavaFlags } from './java-flags.ts';

/**
 * A set of code points, as JavaScript source for the `u` flag. Nested classes and intersections are written with
 * lookaheads, because the `v` flag's own set operations are unreliable in Node 20.
 */
export interface CharSet {
  /** Matches one member, and may be followed by a quantifier. */
  readonly source: string;
  /** The inside of an equal character class, if there is one. */
  readonly members?: string;
}

export function charSet(members: string): CharSet {
  return { source: `[${members}]`, members };
}

export const anyChar: CharSet = charSet('\\s\\S');

export function complement(set: CharSet): CharSet {
  return { source: set.members === undefined ? `(?:(?!${set.source})[^])` : `[^${set.members}]` };
}

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1 && sets[0]) return sets[0];
  if (sets.every(set => set.members !== undefined)) return charSet(sets.map(set => set.members).join(''));
  // A bare alternation of overlapping sets would backtrack exponentially under a quantifier.
  return { source: `(?:(?=${sets.map(set => set.source).join('|')})[^])` };
}

export function intersection(left: CharSet, right: CharSet): CharSet {
  return { source: `(?:(?=${left.source})${right.source})` };
}

function spell(code: number): string {
  if (code < 0x20 || code > 0x7e || code === 0x2d) return `\\u{${code.toString(16)}}`;
  return String.fromCharCode(code).replace(/[$()*+./?[\\\]^{|}]/, '\\$&');
}

interface Cased {
  readonly code: number;
  readonly upper: number;
  /** The lower case of the upper case, which is how Java compares letters. */
  readonly folded: number;
}

const LAST_CASED = 0x1e943;
const casedLetters = new Map<number, Cased[]>();

function convert(code: number, to: 'toUpperCase' | 'toLowerCase'): number {
  const [first = '', second] = String.fromCodePoint(code)[to]();
  return second === undefined ? (first.codePointAt(0) ?? code) : code;
}

/** The characters that have another case under these flags. Java folds only ASCII unless it is asked for more. */
function casedUnder(flags: number): readonly Cased[] {
  if (!(flags & JavaFlags.CASE_INSENSITIVE)) return [];
  const last = flags & JavaFlags.UNICODE_CASE ? LAST_CASED : 0x7f;
  let letters = casedLetters.get(last);
  if (!letters) {
    letters = [];
    for (let code = 0; code <= last; code++) {
      const upper = convert(code, 'toUpperCase');
      const folded = convert(upper, 'toLowerCase');
      if (upper !== code || folded !== code) letters.push({ code, upper, folded });
    }
    casedLetters.set(last, letters);
  }
  return letters;
}

/** One character, in each of its cases if the flags say so. Node 20 cannot ignore case in only part of a pattern. */
export function single(code: number, flags: number): CharSet {
  const letters = casedUnder(flags);
  const own = letters.find(letter => letter.code === code);
  const cases = own ? letters.filter(letter => letter.folded === own.folded) : [];
  if (cases.length > 1) return charSet(cases.map(letter => spell(letter.code)).join(''));
  return { source: spell(code), members: spell(code) };
}

/** The characters from `first` to `last`, with their other cases if the flags say so. */
export function range(first: number, last: number, flags: number): CharSet {
  const within = (code: number): boolean => code >= first && code <= last;
  const others = casedUnder(flags).filter(
    ({ code, upper, folded }) => !within(code) && (within(upper) || within(folded)),
  );
  return charSet(`${spell(first)}-${spell(last)}${others.map(letter => spell(letter.code)).join('')}`);
}
