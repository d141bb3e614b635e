import { checkSize, itemsOf, setItem } from '../../runtime/arrays.ts';
import {
  charAt,
  charsOf,
  concat,
  distinct,
  interned,
  join,
  plain,
  respell,
  slice,
  type Text,
} from '../../runtime/captured.ts';
import { CHAR, CHAR_SEQUENCE, STRING } from '../../runtime/java-class.ts';
import { compareText, equals, hashCode, text, toText } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaArray, type Value } from '../../runtime/values.ts';
import { define, defineConstants } from '../define.ts';
import { bufferOf, byteArray, decode, encode } from '../io/charsets.ts';
import { format } from '../text/formatter.ts';
import { comparatorOf } from '../util/comparators.ts';
import { compiled, replaceMatches, split } from '../util/regex.ts';

export function checkIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  throw exception('StringIndexOutOfBoundsException', `String index out of range: ${index}`);
}

export function substring(whole: Text, start: number, end = plain(whole).length): Text {
  const { length } = plain(whole);
  if (start >= 0 && start <= end && end <= length) return slice(whole, start, end);
  throw exception('StringIndexOutOfBoundsException', `begin ${start}, end ${end}, length ${length}`);
}

export const textOfChars = ({ items }: JavaArray): Text => join(items.map(toText));

/** Drops the characters that pass `isBlank` from the chosen ends. A pattern would take quadratic time for that. */
function trimmed(whole: Text, isBlank: (letter: string) => boolean, ends: 'start' | 'end' | 'both' = 'both'): Text {
  const letters = plain(whole);
  let [start, end] = [0, letters.length];
  while (ends !== 'end' && start < end && isBlank(letters.charAt(start))) start++;
  while (ends !== 'start' && start < end && isBlank(letters.charAt(end - 1))) end--;
  return slice(whole, start, end);
}

export const isWhitespace = (letter: string): boolean => /^(?![\xa0\u2007\u202f\ufeff])[\s\x1c-\x1f]/.test(letter);

function replace(whole: Text, target: string, replacement: Text): Text {
  const pieces = target ? plain(whole).split(target) : ['', ...plain(whole).split(''), ''];
  let end = -target.length;
  const kept = pieces.map(({ length }) => {
    end += target.length + length;
    return slice(whole, end - length, end);
  });
  return join(kept, replacement);
}

const folded = (letters: string): string => letters.toUpperCase().toLowerCase();
const compareFolded = (left: Value, right: Value): number => compareText(folded(text(left)), folded(text(right)));
const letter = (code: number): string => (code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\uffff');
const lastIndex = (self: string, part: string, from = self.length): number =>
  from < 0 ? -1 : self.lastIndexOf(part, from);

function regionMatches(
  self: string,
  ignoreCase: boolean,
  at: number,
  other: string,
  from: number,
  length: number,
): boolean {
  if (at < 0 || from < 0 || at + length > self.length || from + length > other.length) return false;
  const [left, right] = [self.substr(at, length), other.substr(from, length)];
  return ignoreCase ? folded(left) === folded(right) : left === right;
}

defineConstants(STRING, { CASE_INSENSITIVE_ORDER: comparatorOf(compareFolded) });

define(CHAR_SEQUENCE, toText).with({
  'length()': self => plain(self).length,
  'isEmpty()': self => plain(self) === '',
  'charAt(int)': (self, index) => charAt(self, checkIndex(index, plain(self).length)),
  'substring|subSequence(int, int=)': substring,
  'indexOf(String, int=)': (self, part, from) => plain(self).indexOf(part, from),
  'lastIndexOf(String, int=)': (self, part, from) => lastIndex(plain(self), part, from),
});

// These only look at the string.
define(STRING, text).with({
  'equals(Object)': equals,
  'hashCode()': hashCode,
  'contentEquals(CharSequence)': equals,
  'equalsIgnoreCase(String?)': (self, other) => self.length === other?.length && folded(self) === folded(other),
  'compareTo(String)': compareText,
  'compareToIgnoreCase(String)': compareFolded,
  'contains(CharSequence)': (self, part) => self.includes(plain(part)),
  'startsWith(String, int=)': (self, part, at = 0) => at >= 0 && at <= self.length && self.startsWith(part, at),
  'endsWith(String)': (self, part) => self.endsWith(part),
  'indexOf(int, int=)': (self, code, from) => self.indexOf(letter(code), from),
  'lastIndexOf(int, int=)': (self, code, from) => lastIndex(self, letter(code), from),
  'codePointAt(int)': (self, index) => self.codePointAt(checkIndex(index, self.length)),
  'isBlank()': self => trimmed(self, isWhitespace) === '',
  'matches(String)': (self, pattern) => compiled(pattern).matches(self) !== null,
  'regionMatches(int, String, int, int)': (self, ...region) => regionMatches(self, false, ...region),
  'regionMatches(boolean, int, String, int, int)': regionMatches,
  'getBytes(Object=)': (self, charset) => byteArray(encode(self, charset)),
});

// These make text out of text, in which what was captured stays marked.
define(STRING, toText).with({
  'new(Text=)': (source = '') => distinct(source),
  'new(CharSequence)': distinct,
  'new(char[])': textOfChars,
  'new(char[], int, int)': (chars, start, count) => substring(textOfChars(chars), start, start + count),
  'new(byte[], Object=)': (bytes, charset) => decode(bufferOf(bytes.items), charset),
  'new(byte[], int, int)': (bytes, start, count) => decode(bufferOf(bytes.items.slice(start, start + count))),
  'static valueOf(Object)': toText,
  'static valueOf|copyValueOf(char[])': textOfChars,
  'static format(Text, Object...)': (template, values) => format(template, values),
  'static format(Locale, Text, Object...)': (locale, template, values) => format(template, values, locale),
  'static join(CharSequence, CharSequence...)': (separator, parts) => join(parts.map(toText), separator),
  'static join(CharSequence, Iterable)': (separator, parts) => join([...itemsOf(parts)].map(toText), separator),
  'formatted(Object...)': (self, values) => format(self, values),
  'toString()': self => self,
  'intern()': interned,
  'concat(Text)': concat,
  'repeat(int)'(self, count) {
    if (count < 0) throw exception('IllegalArgumentException', `count is negative: ${count}`);
    return typeof self === 'string' ? self.repeat(count) : join(new Array<Text>(checkSize(count)).fill(self));
  },
  'trim()': self => trimmed(self, each => each <= ' '),
  'strip()': self => trimmed(self, isWhitespace),
  'stripLeading()': self => trimmed(self, isWhitespace, 'start'),
  'stripTrailing()': self => trimmed(self, isWhitespace, 'end'),
  'toLowerCase(Locale=)': self => respell(self, run => run.toLowerCase()),
  'toUpperCase(Locale=)': self => respell(self, run => run.toUpperCase()),
  'getChars(int, int, char[], int)'(self, start, end, target, at) {
    for (const [offset, each] of charsOf(substring(self, start, end)).entries()) setItem(target, at + offset, each);
  },
  'toCharArray()': self => new JavaArray(CHAR, charsOf(self)),
  'replace(char, char)': (self, from, to) => respell(self, run => run.replaceAll(letter(from), () => letter(to))),
  'replace(CharSequence, CharSequence)': (self, target, replacement) => replace(self, plain(target), replacement),
  'replaceAll(String, Text)': (self, pattern, template) => replaceMatches(compiled(pattern), self, template, true),
  'replaceFirst(String, Text)': (self, pattern, template) => replaceMatches(compiled(pattern), self, template, false),
  'split(String, int=)': (self, pattern, limit) => split(compiled(pattern), self, limit),
});
