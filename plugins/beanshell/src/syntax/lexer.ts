import { ScriptError } from '../script-error.ts';
import type { Literal } from './tree.ts';

export interface Token {
  /** Keywords count as symbols, so the text of a symbol says all there is to say about it. */
  kind: 'name' | 'symbol' | 'literal' | 'end';
  text: string;
  line: number;
  literal?: Literal;
}

/** In characters. The longest scripts that players write are a few percent of this. */
const MAX_SCRIPT_LENGTH = 2_000_000;

const KEYWORDS = new Set(
  `abstract break case catch class continue default do else enum extends final finally for if implements import
  instanceof interface native new package private protected public return static strictfp switch synchronized throw
  throws transient try volatile while`.split(/\s+/),
);

const WORD_LITERALS = new Map<string, Literal>([
  ['true', { type: 'boolean', value: true }],
  ['false', { type: 'boolean', value: false }],
  ['null', { type: 'null' }],
]);

// BeanShell spells these operators with words too, for scripts that are kept inside XML.
const WORD_OPERATORS = new Map(
  Object.entries({
    gt: '>',
    lt: '<',
    lteq: '<=',
    gteq: '>=',
    or: '||',
    and: '&&',
    bitwise_and: '&',
    bitwise_or: '|',
    left_shift: '<<',
    right_shift: '>>',
    right_unsigned_shift: '>>>',
    and_assign: '&=',
    or_assign: '|=',
    left_shift_assign: '<<=',
    right_shift_assign: '>>=',
    right_unsigned_shift_assign: '>>>=',
  }),
);

const ESCAPES = new Map(
  Object.entries({ b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', '"': '"', "'": "'", '\\': '\\' }),
);

const BLANK = /[\s\0-\x1f]+|(?:\/\/|#[!#]).*/y;
const WORD = /@?[\p{L}\p{Sc}_][\p{L}\p{N}\p{M}\p{Sc}_]*/uy;
const NUMBER = /0x[\da-f_]+l?|0b[01_]+l?|\d[\d_]*l|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d+)?[fd]?/iy;
const SYMBOL = /\.\.\.|->|\+\+|--|&&|\|\||(?:>>>|<<|>>|[-+*/%&|^<>=!])=?|[(){}[\];,.?:~]/y;
const ESCAPE = /\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|(.?))/g;

/** Cuts a script into tokens, the last of which is of kind `end`. */
export function tokenize(source: string, file: string): Token[] {
  const text = source.replace(/\r\n?/g, '\n');
  const tokens: Token[] = [];
  let position = 0;
  let line = 1;

  const fail = (message: string): never => {
    throw new ScriptError(message).at(file, line);
  };
  const take = (end: number): string => {
    const taken = text.slice(position, end);
    position = end;
    return taken;
  };
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    return pattern.test(text) ? take(pattern.lastIndex) : undefined;
  };
  const blank = (): string | undefined => {
    if (!text.startsWith('/*', position)) return match(BLANK);
    const end = text.indexOf('*/', position + 2);
    return end < 0 ? fail('this comment is never closed. End it with */') : take(end + 2);
  };
  const quoted = (quote: string): Token => {
    let end = position + 1;
    for (; text[end] !== quote; end += text[end] === '\\' ? 2 : 1)
      if (end >= text.length || text[end] === '\n') fail(`the closing ${quote} is missing`);
    const written = take(end + 1);
    const value = unescaped(written.slice(1, -1), fail);
    if (quote === '"') return { kind: 'literal', text: written, line, literal: { type: 'string', value } };
    if (value.length !== 1) fail(`${written} is not one character. Put text between double quotes`);
    return { kind: 'literal', text: written, line, literal: { type: 'char', value: value.charCodeAt(0) } };
  };
  const token = (): Token => {
    const first = text.charAt(position);
    if (first === '"' || first === "'") return quoted(first);
    const word = match(WORD);
    if (word) return wordToken(word, line);
    const digits = match(NUMBER);
    if (digits) {
      const literal = number(digits, tokens.at(-1)?.text === '-');
      return { kind: 'literal', text: digits, line, literal: literal ?? fail(badNumber(digits)) };
    }
    return { kind: 'symbol', text: match(SYMBOL) ?? fail(`unexpected character ${JSON.stringify(first)}`), line };
  };

  if (text.length > MAX_SCRIPT_LENGTH) fail(`the script is over ${MAX_SCRIPT_LENGTH} characters long. Split it`);
  while (position < text.length) {
    const skipped = blank();
    if (skipped === undefined) tokens.push(token());
    else for (let at = skipped.indexOf('\n'); at >= 0; at = skipped.indexOf('\n', at + 1)) line++;
  }
  tokens.push({ kind: 'end', text: '', line: tokens.at(-1)?.line ?? 1 });
  return tokens;
}

function wordToken(text: string, line: number): Token {
  const literal = WORD_LITERALS.get(text);
  if (literal) return { kind: 'literal', text, line, literal };
  if (text.startsWith('@')) return { kind: 'symbol', text: WORD_OPERATORS.get(text.slice(1)) ?? text, line };
  return { kind: KEYWORDS.has(text) ? 'symbol' : 'name', text, line };
}

function unescaped(text: string, fail: (message: string) => never): string {
  return text.replace(ESCAPE, (written, hex?: string, octal?: string, letter = '') => {
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    return ESCAPES.get(letter) ?? fail(`${written} is not an escape. For a backslash, write \\${written}`);
  });
}

function number(written: string, negated: boolean): Literal | undefined {
  const text = written.toLowerCase().replaceAll('_', '');
  if (!text.startsWith('0x') && !text.startsWith('0b') && /[.efd]/.test(text)) {
    const value = Number.parseFloat(text);
    return text.endsWith('f') ? { type: 'float', value: Math.fround(value) } : { type: 'double', value };
  }
  const digits = text.replace('l', '').replace(/^0(?=\d)/, '0o');
  if (!/^(?:\d{1,19}|0o[0-7]{1,40}|0x[\da-f]{1,40}|0b[01]{1,80})$/.test(digits)) return undefined;
  const bits = text.endsWith('l') ? 64 : 32;
  // A number that is not decimal is a pattern of bits, and may fill the sign bit.
  const limit = digits.startsWith('0') ? 1n << BigInt(bits) : (1n << BigInt(bits - 1)) + (negated ? 1n : 0n);
  if (BigInt(digits) >= limit) return undefined;
  const value = BigInt.asIntN(bits, BigInt(digits));
  return bits === 64 ? { type: 'long', value } : { type: 'int', value: Number(value) };
}

function badNumber(text: string): string {
  if (/^0\d*[89]/.test(text)) return `${text} starts with 0, which makes it octal. Remove the 0`;
  return `${text.slice(0, 40)} is too large for ${/l$/i.test(text) ? 'a long' : 'an int. End it with L to make it a long'}`;
}
