import { charAt, plain, respell } from '../../runtime/captured.ts';
import { libraryClass } from '../../runtime/java-class.ts';
import { toText } from '../../runtime/objects.ts';
import { char, type Value } from '../../runtime/values.ts';
import { defineConstants, defineStatic } from '../define.ts';
import { isWhitespace } from './string.ts';

const CHARACTER = libraryClass('Character');

const letterOf = (code: number): string => (code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '');
const is =
  (kind: RegExp) =>
  (code: number): boolean =>
    kind.test(letterOf(code));

function digit(code: number, radix: number): number {
  const value = Number.parseInt(letterOf(code), radix);
  return Number.isNaN(value) ? -1 : value;
}

/** A letter such as ß, whose other case is two letters, stays as it is. */
function recased(letter: Value, change: (text: string) => string): Value {
  const changed = respell(toText(typeof letter === 'number' ? char(letter) : letter), change);
  const result = charAt(plain(changed).length === 1 ? changed : toText(letter), 0);
  return typeof letter === 'number' ? result.value : result;
}

defineConstants(CHARACTER, { MIN_VALUE: char(0), MAX_VALUE: char(0xffff), MIN_RADIX: 2, MAX_RADIX: 36 });

defineStatic(CHARACTER, {
  'static isDigit(int)': is(/\p{Nd}/u),
  'static isLetter(int)': is(/\p{L}/u),
  'static isLetterOrDigit(int)': is(/[\p{L}\p{Nd}]/u),
  'static isAlphabetic(int)': is(/\p{Alphabetic}/u),
  'static isUpperCase(int)': is(/\p{Uppercase}/u),
  'static isLowerCase(int)': is(/\p{Lowercase}/u),
  'static isSpaceChar(int)': is(/\p{Z}/u),
  'static isISOControl(int)': is(/\p{Cc}/u),
  'static isWhitespace(int)': code => isWhitespace(letterOf(code)),
  'static toUpperCase|toTitleCase(any)': letter => recased(letter, text => text.toUpperCase()),
  'static toLowerCase(any)': letter => recased(letter, text => text.toLowerCase()),
  'static digit(int, int)': digit,
  'static getNumericValue(int)': code => digit(code, 36),
  'static forDigit(int, int)': (value, radix) =>
    char(value >= 0 && value < radix && radix <= 36 ? value.toString(36).charCodeAt(0) : 0),
});
