/** A definition with a menu of commands takes a few hundred characters. Anything longer than this is text. */
export const maxTagLength = 4096;

/** What a scan returns when only more text can tell. */
export const unfinished = 'unfinished';

interface Argument {
  readonly key: string | undefined;
  readonly value: string;
  readonly quoted: boolean;
}

export interface Tag {
  /** In lower case, with the `!` of a definition but without the `/` of a closing tag. */
  readonly name: string;
  readonly closing: boolean;
  readonly arguments: readonly Argument[];
  readonly length: number;
}

const head = /<(\/?)(!--|!?[a-z][\w.-]{0,63}|!?-?$)/iy;
const argument = /(?:([a-z][\w-]{0,63})\s?=\s?)?(?:"([^"]*)"|'([^']*)'|(\S+))/gi;

export function readArguments(text: string): Argument[] {
  return Array.from(text.matchAll(argument), ([, key, double, single, bare]) => ({
    key: key?.toLowerCase(),
    value: double ?? single ?? bare ?? '',
    quoted: bare === undefined,
  }));
}

/** Finds the `>` of a tag. No tag holds a line end, an escape code or an unquoted `<`, so a stray `<` costs little. */
function findEnd(
  text: string,
  from: number,
  limit: number,
  isComment: boolean,
): number | typeof unfinished | undefined {
  let quote = '';
  for (let at = from; at < limit; at++) {
    const character = text[at];
    if (character === undefined) return unfinished;
    if (character === '\n' || character === '\x1b') return undefined;
    if (isComment) {
      if (character === '>' && text.startsWith('--', at - 2)) return at;
      if (text.startsWith('<!--', at)) return undefined;
    } else if (quote) quote = character === quote ? '' : quote;
    else if (character === '>') return at;
    else if (character === '<') return undefined;
    else if ((character === '"' || character === "'") && /[\s=]/.test(text[at - 1] ?? '')) quote = character;
  }
  return undefined;
}

/** Reads the tag whose `<` is at `start`, if it is one and `knows` accepts its name. */
export function scanTag(
  text: string,
  start: number,
  knows: (name: string) => boolean,
): Tag | typeof unfinished | undefined {
  head.lastIndex = start;
  const [opening, slash, written = ''] = head.exec(text) ?? [];
  if (!opening) return undefined;
  const afterName = start + opening.length;
  if (afterName === text.length) return unfinished;

  const name = written.toLowerCase();
  const closing = slash === '/';
  const isComment = name === '!--';
  if (!(isComment || /[ \t/>]/.test(text[afterName] ?? '')) || !knows(name)) return undefined;
  const end = findEnd(text, afterName, start + maxTagLength, isComment);
  if (typeof end !== 'number') return end;
  const rest = isComment ? '' : text.slice(afterName, end).replace(/(?<=^|["' ])\/$/, '');
  return { name, closing, arguments: readArguments(rest), length: end + 1 - start };
}

/**
 * Names the arguments of a tag. One without a name takes the place after the one before it, `""` leaves a place at
 * its default, and a bare word among `flags` is a switch.
 */
export function attributesOf(tag: Tag, order: readonly string[], flags: readonly string[] = []): Map<string, string> {
  const attributes = new Map<string, string>();
  let place = 0;
  for (const { key, value, quoted } of tag.arguments) {
    const isName = order[place] === 'name';
    if (key) {
      attributes.set(key, value);
      if (order.includes(key)) place = order.indexOf(key) + 1;
    } else if (!quoted && !isName && flags.includes(value.toLowerCase())) attributes.set(value.toLowerCase(), '');
    else {
      const name = order[place++];
      if (name && value) attributes.set(name, value);
    }
  }
  return attributes;
}
