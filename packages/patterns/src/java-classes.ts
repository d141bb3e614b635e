import { type CharSet, complement, intersection, range, single, union } from './char-set.ts';
import { property, shorthand } from './java-properties.ts';
import type { Reader } from './java-reader.ts';

/** How deeply groups and classes may nest. Far more than anyone writes, and far less than the stack holds. */
const MAX_DEPTH = 100;

const HEX = /[0-9a-f]/i;
const controls: ReadonlyMap<string, number> = new Map(Object.entries({ a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 }));

const untranslatable: ReadonlyMap<string, string> = new Map([
  ['G', '\\G has no JavaScript equivalent; use ^ for the start of the line'],
  ['X', '\\X has no JavaScript equivalent; use \\P{M}\\p{M}* for a letter with its accents'],
  ['N', '\\N{name} has no JavaScript equivalent; write the character itself, or \\x{code}'],
]);

export function checkDepth(reader: Reader, depth: number): void {
  if (depth > MAX_DEPTH) reader.fail(`brackets nest more than ${MAX_DEPTH} deep; flatten the pattern`);
}

function readHex(reader: Reader, digits: number, start: number): number {
  const hex = reader.takeWhile(HEX, digits);
  if (hex.length < digits) reader.fail(`this escape needs ${digits} hexadecimal digits`, start);
  return Number.parseInt(hex, 16);
}

function readBracedHex(reader: Reader, start: number): number {
  const code = Number.parseInt(reader.takeWhile(HEX), 16);
  if (code <= 0x10ffff && reader.eat('}')) return code;
  return reader.fail('\\x{…} needs a hexadecimal number up to 10FFFF', start);
}

/** Two `\u` escapes that spell a surrogate pair are one character. */
function readUtf16(reader: Reader, start: number): number {
  const high = readHex(reader, 4, start);
  const position = reader.position;
  if (high >= 0xd800 && high <= 0xdbff && reader.eat('\\u')) {
    const pair = String.fromCharCode(high, readHex(reader, 4, start)).codePointAt(0) ?? high;
    if (pair !== high) return pair;
  }
  reader.position = position;
  return high;
}

function readOctal(reader: Reader, start: number): number {
  const digits = reader.takeWhile(/[0-7]/, /[0-3]/.test(reader.peek()) ? 3 : 2);
  return digits ? Number.parseInt(digits, 8) : reader.fail('\\0 needs octal digits after it, as in \\033', start);
}

function readProperty(reader: Reader, start: number): CharSet {
  const braced = reader.eat('{');
  const name = braced ? reader.takeWhile(/[^}]/) : reader.take();
  if (braced && !reader.eat('}')) reader.fail('\\p{ is never closed; add }', start);
  return (
    property(name, reader.flags) ??
    reader.fail(
      `\\p{${name}} is unknown or has no JavaScript equivalent; try a class such as \\p{Alpha} or [a-z]`,
      start,
    )
  );
}

/** Reads what follows a backslash that stands for a code point or a set. `start` is the offset of the backslash. */
export function readEscape(reader: Reader, start: number): number | CharSet {
  const char = reader.takeVerbatim();
  switch (char) {
    case '':
      return reader.fail('the pattern ends in a backslash; write \\\\ to match one', start);
    case '0':
      return readOctal(reader, start);
    case 'x':
      return reader.eat('{') ? readBracedHex(reader, start) : readHex(reader, 2, start);
    case 'u':
      return readUtf16(reader, start);
    case 'c':
      return (reader.take().codePointAt(0) ?? reader.fail('\\c needs a letter after it', start)) ^ 64;
    case 'p':
      return readProperty(reader, start);
    case 'P':
      return complement(readProperty(reader, start));
  }
  if (!/[a-zA-Z0-9]/.test(char)) return char.codePointAt(0) ?? 0;
  return (
    controls.get(char) ??
    shorthand(char, reader.flags) ??
    reader.fail(untranslatable.get(char) ?? `\\${char} means nothing here; write \\\\ to match a backslash`, start)
  );
}

/** Reads one character or escape. */
export function readChar(reader: Reader): number | CharSet {
  const start = reader.index;
  return reader.eat('\\') ? readEscape(reader, start) : (reader.take().codePointAt(0) ?? 0);
}

function readRange(reader: Reader): CharSet {
  const start = reader.index;
  const first = readChar(reader);
  if (typeof first !== 'number') return first;
  const position = reader.position;
  if (!reader.eat('-') || reader.done || /[[\]]/.test(reader.peek())) {
    reader.position = position;
    return single(first, reader.flags);
  }
  const last = readChar(reader);
  if (typeof last === 'number' && last >= first) return range(first, last, reader.flags);
  return reader.fail('this range does not run from a lower character to a higher; write \\- to match a dash', start);
}

/** Reads a character class, from its `[` to its `]`. */
export function readClass(reader: Reader, depth: number): CharSet {
  checkDepth(reader, depth);
  const start = reader.index;
  reader.take();
  const negated = reader.eat('^');
  const operands: CharSet[][] = [[]];
  // A ] that comes first is a member: [^]] is everything but a bracket.
  for (let first = true; first || !reader.eat(']'); first = false) {
    if (reader.done) reader.fail('this [ is never closed; add ], or write \\[ to match a bracket', start);
    if (reader.eat('&&')) operands.push([]);
    else operands.at(-1)?.push(reader.peek() === '[' ? readClass(reader, depth + 1) : readRange(reader));
  }
  const sets = operands.filter(members => members.length > 0).map(union);
  if (sets.length === 0) reader.fail('&& needs characters beside it; write \\& to match an ampersand', start);
  const set = sets.reduce(intersection);
  return negated ? complement(set) : set;
}
