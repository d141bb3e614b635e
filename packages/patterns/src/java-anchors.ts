import { anyChar, type CharSet, charSet, complement } from './char-set.ts';
import { JavaFlags } from './java-flags.ts';
import { wordChar } from './java-properties.ts';

// The output never has the m flag, so ^ and $ in it mean the very start and end of the input.

const r = String.raw;

/** A line end as Java sees it: CR LF is one, with no boundary in its middle. */
const LINE_END = r`\r\n|(?<!\r)\n|[\r\x85\u2028\u2029]`;

/** What `\R` stands for. */
export const LINE_BREAK = r`(?:\r\n|[\n-\r\x85\u2028\u2029])`;

export function dot(flags: number): CharSet {
  if (flags & JavaFlags.DOTALL) return anyChar;
  return complement(charSet(flags & JavaFlags.UNIX_LINES ? r`\n` : r`\n\r\x85\u2028\u2029`));
}

/** The JavaScript for `^`, `$`, or the letter of an escape that matches a position. */
export function anchor(symbol: string, flags: number): string {
  const unix = flags & JavaFlags.UNIX_LINES;
  const multiline = flags & JavaFlags.MULTILINE;
  const lineEnd = unix ? r`\n` : LINE_END;
  const word = wordChar(flags).source;
  switch (symbol) {
    case '^':
      if (!multiline) return '^';
      return unix ? r`(?<=^|\n)(?!$)` : r`(?<=^|[\n\x85\u2028\u2029]|\r(?!\n))(?!$)`;
    case '$':
      return multiline ? `(?=${lineEnd}|$)` : anchor('Z', flags);
    case 'A':
      return '^';
    case 'Z':
      return `(?=(?:${lineEnd})?$)`;
    case 'b':
      return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    case 'B':
      return `(?!${anchor('b', flags)})`;
    default:
      return '$';
  }
}
