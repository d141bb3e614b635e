import { characterEntitiesHtml4 } from 'character-entities-html4';
import { attributesOf, maxTagLength, readArguments, type Tag } from './tag.ts';

/** An element that the game has defined. */
export interface Element {
  readonly definition: string;
  /** The default of each attribute, in their order. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly open: boolean;
  readonly empty: boolean;
  /** What the text is, such as `roomname`, or `set hp` for the value of an entity. */
  readonly flag: string;
}

/** The most elements, and the most entities, that a game may define. Real ones define a few dozen. */
const maxDefinitions = 1000;
/** Each use of an element pays for all its attributes. Real ones have up to five or six. */
const maxAttributes = 32;

/** Stands for `&text;`, the text between a tag and its closing tag, until that is known. */
export const enclosedText = '\0';

export const reference = /&(#\d{1,7}|#x[\da-f]{1,6}|[a-z][\w.-]{0,63});/iy;
const references = new RegExp(reference.source, 'gi');

/** Returns the text of a character reference or of one of HTML's entities. */
export function standardEntity(name: string): string | undefined {
  if (!name.startsWith('#')) {
    if (name === 'apos') return "'";
    return Object.hasOwn(characterEntitiesHtml4, name) ? characterEntitiesHtml4[name] : undefined;
  }
  const code = Number(`0${name.slice(1)}`);
  if (code > 0x10ffff) return undefined;
  // A reference must not be a way to write a line end or an escape code.
  return String.fromCodePoint(code).replace(/[\p{Cc}\p{Cs}]/u, '');
}

const readAttributeList = (list = ''): Map<string, string> =>
  new Map(
    readArguments(list)
      .slice(0, maxAttributes)
      .map(({ key, value }) => (key ? [key, value] : [value.toLowerCase(), ''])),
  );

/** The elements and entities that a game has defined. */
export class Definitions {
  readonly elements = new Map<string, Element>();
  /** The element that each of the line modes 20 to 99 stands for. */
  readonly lineElements = new Map<number, string>();
  readonly entities = new Map<string, string>();
  readonly #warn: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  defineElement(tag: Tag): void {
    const given = attributesOf(
      tag,
      ['name', 'definition', 'att', 'tag', 'flag'],
      ['open', 'empty', 'delete', 'multiline'],
    );
    const name = given.get('name')?.toLowerCase() ?? '';
    if (given.has('delete')) this.elements.delete(name);
    else
      this.#store(this.elements, name, {
        definition: given.get('definition') ?? '',
        attributes: readAttributeList(given.get('att')),
        open: given.has('open'),
        empty: given.has('empty'),
        flag: given.get('flag') ?? '',
      });
    const line = Number(given.get('tag'));
    if (Number.isInteger(line) && line >= 20 && line <= 99) this.lineElements.set(line, name);
  }

  defineAttributes(tag: Tag): void {
    const [first, ...rest] = tag.arguments;
    const name = first?.value.toLowerCase() ?? '';
    const element = this.elements.get(name);
    // The specification writes the list both bare and as one quoted string.
    const list = rest.map(({ key, value }) => (key ? `${key}="${value}"` : value)).join(' ');
    if (element) this.elements.set(name, { ...element, attributes: readAttributeList(list) });
  }

  defineEntity(tag: Tag): void {
    const given = attributesOf(tag, ['name', 'value', 'desc'], ['private', 'publish', 'delete', 'add', 'remove']);
    const name = given.get('name') ?? '';
    const value = given.get('value') ?? '';
    const list = this.entities.get(name)?.split('|').filter(Boolean) ?? [];
    if (given.has('delete')) this.entities.delete(name);
    else if (given.has('add')) this.setEntity(name, [...list, value].join('|'));
    else if (given.has('remove')) this.setEntity(name, list.filter(item => item !== value).join('|'));
    else this.setEntity(name, value);
  }

  setEntity(name: string, value: string): void {
    if (standardEntity(name) === undefined) this.#store(this.entities, name, value.slice(0, maxTagLength));
  }

  /** Replaces the references in the value of an attribute. `locals` are the attributes of the enclosing element. */
  substitute(value: string, locals: ReadonlyMap<string, string> | undefined): string {
    let room = maxTagLength;
    return value.replaceAll(enclosedText, '').replace(references, (written, name: string) => {
      const known = name === 'text' ? enclosedText : (standardEntity(name) ?? this.entities.get(name));
      const text = (locals?.get(name.toLowerCase()) ?? known ?? written).slice(0, room);
      room -= text.length;
      return text;
    });
  }

  #store<T>(table: Map<string, T>, name: string, value: T): void {
    if (table.size < maxDefinitions || table.has(name)) table.set(name, value);
    else
      this.#warn(`The game has defined more than ${maxDefinitions} MXP elements or entities. The rest show as text.`);
  }
}
