/**
 * The prefilter reads text in a small alphabet of symbols. Characters that any pattern flag could treat as equal
 * share a symbol, and so do some that merely collide. Sharing can add a candidate, but never lose one.
 */

/** Enough for each ASCII letter and digit to have its own. More would widen every row of the automaton. */
export const SYMBOL_COUNT = 48;

const DIGITS = 27;
const SPACE = 37;
const PUNCTUATION = 38;

/** The symbol of each UTF-16 code unit that has been met. Symbol 0 is unused, and means "not worked out yet". */
export const knownSymbols = new Uint8Array(0x10000);

function classify(unit: number): number {
  // The two cases of a letter outside the basic plane differ in their surrogates.
  if (unit >= 0xd800 && unit <= 0xdfff) return PUNCTUATION;
  // The round trip unites what the i flag does both with and without u: ſ and s, K and k, ẞ and ß, ς and σ.
  const folded = String.fromCharCode(unit).toLowerCase().toUpperCase().toLowerCase().charCodeAt(0);
  if (folded >= 0x61 && folded <= 0x7a) return folded - 0x60;
  if (folded >= 0x30 && folded <= 0x39) return folded - 0x30 + DIGITS;
  if (folded === 0x20) return SPACE;
  if (folded < 0x80) return PUNCTUATION + (folded % (SYMBOL_COUNT - PUNCTUATION));
  return 1 + (folded % (SYMBOL_COUNT - 1));
}

export function symbolOf(unit: number): number {
  knownSymbols[unit] ||= classify(unit);
  return knownSymbols[unit] ?? 0;
}

/** Spells text in symbols, one to a character. */
export function toSymbols(text: string): string {
  let symbols = '';
  for (let index = 0; index < text.length; index++) symbols += String.fromCharCode(symbolOf(text.charCodeAt(index)));
  return symbols;
}

/** However long a literal is, some line has it. The floor lets a short literal win over a long one that many share. */
const RAREST = 1e-5;

/** A rough guess at how often a string of symbols turns up in game text. It only has to rank literals sensibly. */
export function commonness(symbols: string): number {
  let chance = 1;
  for (let index = 0; index < symbols.length && chance > RAREST; index++) {
    const symbol = symbols.charCodeAt(index);
    if (symbol === SPACE) chance *= 0.6;
    else if (symbol < DIGITS) chance *= 0.25;
    else chance *= symbol < SPACE ? 0.015 : 0.05;
  }
  return Math.max(chance, RAREST);
}
