import { JavaPattern, PatternError } from '@mudlark/patterns';
import { concat, join, plain, slice, type Text } from '../../runtime/captured.ts';
import { STRING } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaArray } from '../../runtime/values.ts';

/** Scripts give `split` and `matches` the same few patterns again and again, and translating one is slow. */
const MAX_REMEMBERED = 500;
const remembered = new Map<string, JavaPattern>();

export function compiled(source: string, flags = 0): JavaPattern {
  const key = `${flags}/${source}`;
  const known = remembered.get(key);
  if (known) return known;
  try {
    const pattern = new JavaPattern(source, flags);
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(key, pattern);
    return pattern;
  } catch (error) {
    throw error instanceof PatternError ? exception('PatternSyntaxException', error.message) : error;
  }
}

export const endOf = (match: RegExpExecArray): number => match.index + match[0].length;

/** The match that follows `previous`. After an empty one, the search moves on by a character. */
export function nextMatch(
  pattern: JavaPattern,
  input: string,
  previous: RegExpExecArray | null,
): RegExpExecArray | null {
  if (!previous) return pattern.find(input);
  const end = endOf(previous);
  const step = previous[0] ? 0 : (input.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  return end + step > input.length ? null : pattern.find(input, end + step);
}

/** The start and end of a group, if it took part in the match. */
export function groupSpan(
  pattern: JavaPattern,
  match: RegExpExecArray,
  group: number | string,
): [number, number] | undefined {
  const index = typeof group === 'number' ? group : pattern.names.get(group);
  if (index === undefined) throw exception('IllegalArgumentException', `No group with name <${group}>`);
  if (index < 0 || index > pattern.groupCount) throw exception('IndexOutOfBoundsException', `No group ${index}`);
  return match.indices?.[index];
}

/** Fills `$1` and `${name}` in a replacement, and drops its escaping backslashes. */
export function expand(pattern: JavaPattern, input: Text, match: RegExpExecArray, template: Text): Text {
  const parts: Text[] = [];
  let done = 0;
  for (const { 0: written, 1: number, 2: name, index } of plain(template).matchAll(/\\.?|\$(?:(\d+)|\{(\w+)\})?/gs)) {
    parts.push(slice(template, done, index));
    if (written === '\\') throw exception('IllegalArgumentException', 'character to be escaped is missing');
    if (written === '$') throw exception('IllegalArgumentException', 'Illegal group reference');
    done = index + 1;
    if (written.startsWith('\\')) continue;
    // "$12" is group 1 and a digit when there is no group 12.
    let digits = number ?? '';
    while (digits.length > 1 && Number(digits) > pattern.groupCount) digits = digits.slice(0, -1);
    parts.push(slice(input, ...(groupSpan(pattern, match, name ?? Number(digits)) ?? [0, 0])));
    done = index + (name ? written.length : digits.length + 1);
  }
  return concat(join(parts), slice(template, done));
}

export function replaceMatches(pattern: JavaPattern, input: Text, template: Text, all: boolean): Text {
  const parts: Text[] = [];
  let done = 0;
  for (let match = pattern.find(plain(input)); match; match = all ? nextMatch(pattern, plain(input), match) : null) {
    parts.push(slice(input, done, match.index), expand(pattern, input, match, template));
    done = endOf(match);
  }
  return concat(join(parts), slice(input, done));
}

export function split(pattern: JavaPattern, input: Text, limit = 0): JavaArray {
  const parts: Text[] = [];
  let done = 0;
  for (
    let match = pattern.find(plain(input));
    match && parts.length !== limit - 1;
    match = nextMatch(pattern, plain(input), match)
  ) {
    if (endOf(match) > 0) parts.push(slice(input, done, match.index));
    done = endOf(match);
  }
  parts.push(slice(input, done));
  if (limit === 0 && parts.length > 1) while (parts.at(-1) === '') parts.pop();
  return new JavaArray(STRING, parts);
}
