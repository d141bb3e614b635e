// Text from the game is a `String` like any other to a script, but remembers where it came from, character by
// character. That is what lets `doCommand` obey the script's own `/` and `%;` and not those of another player.
import { CHAR, STRING } from './java-class.ts';
import { char, type JavaObject, Numeric, type Value } from './values.ts';

const DATA = '#';
const OWN = ' ';

/** A string, some of which was captured. It has no superclass, since calling one would slow every `+`. */
export class Captured implements JavaObject {
  readonly javaClass = STRING;

  /** `mask` has `#` for each captured character. It may stop short of own text at the end, which makes `+` cheap. */
  constructor(
    readonly text: string,
    readonly mask: string,
  ) {}
}

class CapturedChar extends Numeric {}

class Interned extends Captured {}

/** Any `String`. */
export type Text = string | Captured;

export const isText = (value: Value): value is Text => typeof value === 'string' || value instanceof Captured;
export const plain = (text: Text): string => (typeof text === 'string' ? text : text.text);
export const captured = (text: string): Text => text && new Captured(text, DATA.repeat(text.length));

/** The same text as an object of its own, which `==` tells from any other. */
export const distinct = (text: Text): Text =>
  text && (typeof text === 'string' ? new Captured(text, '') : new Captured(text.text, text.mask));

export const interned = (text: Text): Text => (typeof text === 'string' ? text : new Interned(text.text, text.mask));

/** `==`, which in Java asks whether two strings are one object. A JavaScript string passes for a literal. */
export function isSameText(left: Text, right: Text): boolean {
  const identity = (text: Text): Text => (text instanceof Interned ? text.text : text);
  return identity(left) === identity(right);
}

export const concat = (left: Text, right: Text): Text => join([left, right]);

export function join(parts: readonly Text[], separator?: Text): Text {
  if (separator) return join(parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part])));
  let text = '';
  let mask = '';
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as Text;
    if (typeof part === 'string') text += part;
    else {
      mask = (mask.length < text.length ? mask + OWN.repeat(text.length - mask.length) : mask) + part.mask;
      text += part.text;
    }
  }
  return mask ? new Captured(text, mask) : text;
}

export function slice(text: Text, start: number, end?: number): Text {
  if (typeof text === 'string') return text.slice(start, end);
  const mask = text.mask.slice(start, end);
  return mask.includes(DATA) ? new Captured(text.text.slice(start, end), mask) : text.text.slice(start, end);
}

/** Changes each run of captured or own text by itself, as a change of case or a repeat may. */
export function respell(text: Text, change: (run: string) => string): Text {
  if (typeof text === 'string') return change(text);
  return join(runsOf(text).map(run => (run.isCaptured ? captured(change(run.text)) : change(run.text))));
}

export function runsOf(text: Text): { text: string; isCaptured: boolean }[] {
  if (typeof text === 'string') return [{ text, isCaptured: false }];
  return [...text.mask.padEnd(text.text.length, OWN).matchAll(/#+| +/g)].map(({ 0: run, index }) => ({
    text: text.text.slice(index, index + run.length),
    isCaptured: run.startsWith(DATA),
  }));
}

export function charAt(text: Text, index: number): Numeric {
  const code = plain(text).charCodeAt(index);
  return typeof text === 'object' && text.mask[index] === DATA ? new CapturedChar(CHAR, code) : char(code);
}

export function charsOf(text: Text): Numeric[] {
  return Array.from({ length: plain(text).length }, (_, index) => charAt(text, index));
}

export function charText(letter: Numeric): Text {
  const text = String.fromCharCode(letter.value);
  return letter instanceof CapturedChar ? captured(text) : text;
}
