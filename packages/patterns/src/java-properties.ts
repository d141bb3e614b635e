import { type CharSet, charSet, complement } from './char-set.ts';
import { JavaFlags } from './java-flags.ts';

const r = String.raw;
const table = (entries: Record<string, string>): ReadonlyMap<string, string> => new Map(Object.entries(entries));

const ANY_CASE = r`\p{Lowercase}\p{Uppercase}\p{Lt}`;
const GRAPHIC = r`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`;

const posix = table({
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: r`\x00-\x7f`,
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: r`!-\/:-@\[-\x60\{-~`,
  Graph: '!-~',
  Print: ' -~',
  Blank: r` \t`,
  Cntrl: r`\x00-\x1f\x7f`,
  XDigit: '0-9a-fA-F',
  Space: r` \t-\r`,
});

/** What the POSIX names mean under `(?U)` or after `Is`. Java ignores the case of these names. */
const unicodePosix = table({
  LOWER: r`\p{Lowercase}`,
  UPPER: r`\p{Uppercase}`,
  ALPHA: r`\p{Alphabetic}`,
  DIGIT: r`\p{Nd}`,
  ALNUM: r`\p{Alphabetic}\p{Nd}`,
  PUNCT: r`\p{P}`,
  GRAPH: GRAPHIC,
  PRINT: r`${GRAPHIC}\p{Zs}`,
  BLANK: r`\p{Zs}\t`,
  CNTRL: r`\p{Cc}`,
  XDIGIT: r`\p{Nd}\p{Hex_Digit}`,
  SPACE: r`\p{White_Space}`,
});

const WORD = r`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;

/** Properties that follow `Is`, in upper case and without underscores. */
const binary = table({
  ALPHABETIC: r`\p{Alphabetic}`,
  ASSIGNED: r`\p{Assigned}`,
  CONTROL: r`\p{Cc}`,
  EMOJI: r`\p{Emoji}`,
  HEXDIGIT: r`\p{Nd}\p{Hex_Digit}`,
  IDEOGRAPHIC: r`\p{Ideographic}`,
  JOINCONTROL: r`\p{Join_Control}`,
  LETTER: r`\p{L}`,
  LOWERCASE: r`\p{Lowercase}`,
  NONCHARACTERCODEPOINT: r`\p{Noncharacter_Code_Point}`,
  PUNCTUATION: r`\p{P}`,
  TITLECASE: r`\p{Lt}`,
  UPPERCASE: r`\p{Uppercase}`,
  WHITESPACE: r`\p{White_Space}`,
  WORD,
});

const javaOnly = table({
  all: r`\s\S`,
  L1: r`\x00-\xff`,
  LD: r`\p{L}\p{Nd}`,
  javaAlphabetic: r`\p{Alphabetic}`,
  javaDefined: r`\p{Assigned}`,
  javaDigit: r`\p{Nd}`,
  javaIdeographic: r`\p{Ideographic}`,
  javaISOControl: r`\p{Cc}`,
  javaLetter: r`\p{L}`,
  javaLetterOrDigit: r`\p{L}\p{Nd}`,
  javaLowerCase: r`\p{Lowercase}`,
  javaMirrored: r`\p{Bidi_Mirrored}`,
  javaSpaceChar: r`\p{Z}`,
  javaTitleCase: r`\p{Lt}`,
  javaUpperCase: r`\p{Uppercase}`,
  javaWhitespace: r`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`,
});

/** JavaScript knows no Unicode blocks. These are the ones that games are written and drawn in. */
const blocks = table({
  BASICLATIN: r`\x00-\x7f`,
  LATIN1SUPPLEMENT: r`\x80-\xff`,
  LATINEXTENDEDA: r`\u0100-\u017f`,
  LATINEXTENDEDB: r`\u0180-\u024f`,
  COMBININGDIACRITICALMARKS: r`\u0300-\u036f`,
  GREEK: r`\u0370-\u03ff`,
  CYRILLIC: r`\u0400-\u04ff`,
  BOXDRAWING: r`\u2500-\u257f`,
  BLOCKELEMENTS: r`\u2580-\u259f`,
  HIRAGANA: r`\u3040-\u309f`,
  KATAKANA: r`\u30a0-\u30ff`,
  CJKUNIFIEDIDEOGRAPHS: r`\u4e00-\u9fff`,
  HANGULSYLLABLES: r`\uac00-\ud7af`,
});

/** Under `(?i)`, a class of one case takes in the others. */
const caseless = table({
  'a-z': 'a-zA-Z',
  'A-Z': 'a-zA-Z',
  '\\p{Lowercase}': ANY_CASE,
  '\\p{Uppercase}': ANY_CASE,
  '\\p{Ll}': r`\p{LC}`,
  '\\p{Lu}': r`\p{LC}`,
  '\\p{Lt}': r`\p{LC}`,
});

const loose = (name: string): string => name.toUpperCase().replace(/[ _-]/g, '');

function ifKnown(members: string): string | undefined {
  try {
    new RegExp(members, 'u');
    return members;
  } catch {
    return undefined;
  }
}

function category(name: string): string | undefined {
  return (
    posix.get(name) ?? javaOnly.get(name) ?? (/^(LC|[A-Z][a-z]?)$/.test(name) ? ifKnown(r`\p{${name}}`) : undefined)
  );
}

function script(name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return ifKnown(r`\p{sc=${name.toLowerCase().replace(/(?<=^|_)./g, initial => initial.toUpperCase())}}`);
}

function lookUp(name: string, flags: number): string | undefined {
  const [, key, value = ''] = /^(\w+)=(.*)$/.exec(name) ?? [];
  switch (key?.toLowerCase()) {
    case 'sc':
    case 'script':
      return script(value);
    case 'blk':
    case 'block':
      return blocks.get(loose(value));
    case 'gc':
    case 'general_category':
      return category(value);
  }
  const rest = name.slice(2);
  if (name.startsWith('In')) return blocks.get(loose(rest));
  if (name.startsWith('Is'))
    return binary.get(loose(rest)) ?? unicodePosix.get(loose(rest)) ?? category(rest) ?? script(rest);
  return (flags & JavaFlags.UNICODE_CHARACTER_CLASS ? unicodePosix.get(loose(name)) : undefined) ?? category(name);
}

/** The set that `\p{name}` stands for, if it is known. */
export function property(name: string, flags: number): CharSet | undefined {
  const members = lookUp(name, flags);
  if (members === undefined) return undefined;
  return charSet((flags & JavaFlags.CASE_INSENSITIVE ? caseless.get(members) : undefined) ?? members);
}

const asciiShorthands = table({
  d: r`\d`,
  s: r` \t-\r`,
  w: r`\w`,
  h: r` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`,
  v: r`\n-\r\x85\u2028\u2029`,
});
const unicodeShorthands = table({ d: r`\p{Nd}`, s: r`\p{White_Space}`, w: WORD });

/** The set that a backslash and `letter` stand for, as in `\d` or `\S`, if they stand for one. */
export function shorthand(letter: string, flags: number): CharSet | undefined {
  if (!/[dswhvDSWHV]/.test(letter)) return undefined;
  const lower = letter.toLowerCase();
  const unicode = flags & JavaFlags.UNICODE_CHARACTER_CLASS ? unicodeShorthands.get(lower) : undefined;
  const set = charSet(unicode ?? asciiShorthands.get(lower) ?? '');
  return letter === lower ? set : complement(set);
}

/**
 * The letters of Latin-1, and the blocks of other scripts whole. `\p{L}` would be exact, but V8 takes milliseconds
 * to compile each use of it, and players have hundreds of patterns with `\b`.
 */
const LETTERS = r`\w\xaa\xb5\xba\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u2c00-\u2dff\u3041-\ud7ff\uf900-\ufdff`;

/** What `\b` counts as part of a word. Up to Java 18 that is every letter and digit, even where `\w` is ASCII. */
export function wordChar(flags: number): CharSet {
  return charSet(flags & JavaFlags.UNICODE_CHARACTER_CLASS ? WORD : LETTERS);
}
