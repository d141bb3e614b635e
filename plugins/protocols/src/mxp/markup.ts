import type { Style } from '@mudlark/pipeline';
import { version } from '../version.ts';
import { Definitions, type Element, reference, standardEntity } from './definitions.ts';
import { builtIn, describeSupport } from './elements.ts';
import type { Frame, Page } from './page.ts';
import { attributesOf, maxTagLength, scanTag, type Tag, unfinished } from './tag.ts';

/** How far, and to how many characters, one tag or entity may expand. Definitions can refer to each other in a loop. */
const maxExpansionDepth = 16;
const maxExpansion = 2 * maxTagLength;
/** Reading a tag or entity takes about as long as passing on this many characters, and is charged as such. */
const markCost = 64;

const halfReference = /&#?[\w.-]{0,64}$/y;
const flagTags = new Map([
  ['roomname', 'room-name'],
  ['roomdesc', 'room-description'],
  ['roomexit', 'room-exits'],
  ['prompt', 'prompt'],
]);

export interface Listener {
  /** Sends a line back to the game. */
  reply(text: string): void;
  warn(message: string): void;
}

/** Where a tag stands. */
interface Context {
  readonly secure: boolean;
  readonly depth: number;
  /** Inside the definition of an element: its attributes, and the frame that gathers the looks. */
  readonly element?: { readonly attributes: ReadonlyMap<string, string>; readonly frame: Frame } | undefined;
}

/** Carries out tags and entities. */
export class Markup {
  /** Set by `<NOBR>`, until the next line end. */
  joinsLines = false;
  readonly #page: Page;
  readonly #listener: Listener;
  readonly #definitions: Definitions;
  #styleVersion = '';
  #room = 0;

  constructor(page: Page, listener: Listener) {
    this.#page = page;
    this.#listener = listener;
    this.#definitions = new Definitions(listener.warn);
  }

  /** Reads the `<` or `&` at `at`. Returns how many characters that took, or 0 if it is only text. */
  read(text: string, at: number, secure: boolean): number | typeof unfinished {
    this.#room = maxExpansion;
    return this.#read(text, at, { secure, depth: 0 });
  }

  /** Opens, for the rest of the line, the element that the game has tied to a line mode. */
  openLineElement(mode: number): void {
    const name = this.#definitions.lineElements.get(mode) ?? '';
    const element = this.#definitions.elements.get(name);
    this.#room = maxExpansion;
    if (element)
      this.#openCustom({ name, closing: false, arguments: [], length: 0 }, element, { secure: false, depth: 0 });
  }

  #read(text: string, at: number, context: Context): number | typeof unfinished {
    if (text[at] === '&') return this.#readEntity(text, at, context);
    const trusted = context.secure || !!context.element;
    const tag = scanTag(text, at, name => {
      const element = builtIn(name) ?? this.#definitions.elements.get(name);
      return !!element && (trusted || !!element.open);
    });
    if (typeof tag !== 'object') return tag ?? 0;
    if (!trusted && isProse(tag)) return 0;
    const custom = builtIn(tag.name) ? undefined : this.#definitions.elements.get(tag.name);
    if (tag.closing) this.#page.close(tag.name);
    else if (custom) this.#openCustom(tag, custom, context);
    else this.#openBuiltIn(tag, context);
    return tag.length;
  }

  #readEntity(text: string, at: number, context: Context): number | typeof unfinished {
    reference.lastIndex = halfReference.lastIndex = at;
    const [written, name = ''] = reference.exec(text) ?? [];
    if (!written) return halfReference.test(text) ? unfinished : 0;
    const literal = context.element?.attributes.get(name.toLowerCase()) ?? standardEntity(name);
    const defined = this.#definitions.entities.get(name);
    if (literal !== undefined) this.#page.add({ text: this.#afford(literal.length, context) ? literal : '' });
    else if (defined !== undefined) this.#expand(defined, context);
    else return 0;
    return written.length;
  }

  #afford(cost: number, { depth }: Context): boolean {
    this.#room -= cost;
    if (this.#room >= 0 && depth < maxExpansionDepth) return true;
    this.#listener.warn("One of the game's MXP definitions expands too far, perhaps in a loop. It was cut short.");
    this.#room = -1;
    return false;
  }

  #expand(text: string, context: Context): void {
    if (!this.#afford(text.length, context)) return;
    let at = 0;
    for (const { index } of text.matchAll(/[<&]/g)) {
      if (index < at) continue;
      if (!this.#afford(markCost, context)) return;
      if (index > at) this.#page.add({ text: text.slice(at, index) });
      const length = this.#read(text, index, { ...context, depth: context.depth + 1 });
      at = index + (length === unfinished ? 0 : length);
    }
    if (at < text.length) this.#page.add({ text: text.slice(at) });
  }

  #attributes(
    tag: Tag,
    context: Context,
    order: readonly string[] = [],
    flags?: readonly string[],
  ): Map<string, string> {
    const attributes = attributesOf(tag, order, flags);
    for (const [name, written] of attributes) {
      const value = this.#room < 0 ? '' : this.#definitions.substitute(written, context.element?.attributes);
      this.#room -= Math.max(0, value.length - written.length);
      attributes.set(name, value);
    }
    return attributes;
  }

  #openCustom(tag: Tag, element: Element, context: Context): void {
    const attributes = new Map([
      ...element.attributes,
      ...this.#attributes(tag, context, [...element.attributes.keys()]),
    ]);
    const frame: Frame = {
      name: tag.name,
      style: {},
      tag: flagTags.get(element.flag.toLowerCase()),
      fleeting: !context.secure,
    };
    const [, entity] = /^set +(\S+)/i.exec(element.flag) ?? [];
    if (entity) frame.learn = this.#setter(entity);
    this.#expand(element.definition, { ...context, element: { attributes, frame } });
    if (!element.empty) this.#open(frame, context);
  }

  #openBuiltIn(tag: Tag, context: Context): void {
    const { attributes: order, flags, style, text } = builtIn(tag.name) ?? {};
    if (style) {
      const attributes = this.#attributes(tag, context, order, flags);
      const entity = context.secure && order?.includes('name') ? attributes.get('name') : undefined;
      const learn = entity ? this.#setter(entity) : undefined;
      this.#open({ name: tag.name, style: style(attributes), fleeting: !context.secure, learn }, context);
    } else if (text) this.#page.add({ text });
    else if (context.secure) this.#obey(tag);
  }

  #open(frame: Frame, { secure, element }: Context): void {
    // An open element may be defined with a link, but anyone can write it on an open line.
    if (!secure) frame.style = withoutLinks(frame.style);
    if (element) Object.assign(element.frame.style, frame.style);
    else this.#page.open(frame);
  }

  /** Enclosed text may be another player's, so it must stay text when the entity is used. */
  #setter(entity: string): (text: string) => void {
    return text => this.#definitions.setEntity(entity, text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
  }

  #obey(tag: Tag): void {
    const { name } = tag;
    const words = tag.arguments.map(argument => argument.value);
    const reply = (text: string): void => this.#page.add({ text: '', effect: () => this.#listener.reply(text) });
    if (name === '!element' || name === '!el') this.#definitions.defineElement(tag);
    else if (name === '!attlist' || name === '!at') this.#definitions.defineAttributes(tag);
    else if (name === '!entity' || name === '!en') this.#definitions.defineEntity(tag);
    else if (name === 'nobr') this.joinsLines = true;
    else if (name === 'support') reply(describeSupport(words));
    else if (name === 'version' && words[0]) this.#styleVersion = ` STYLE=${words[0].replace(/[^\w.-]/g, '')}`;
    else if (name === 'version') reply(`<VERSION MXP=1.0${this.#styleVersion} CLIENT=Mudlark VERSION=${version}>`);
  }
}

function withoutLinks({ command: _command, link: _link, ...style }: Style): Style {
  return style;
}

/** In "if a <b and c> d", what looks like a tag has arguments that mean nothing to it. */
function isProse(tag: Tag): boolean {
  const element = builtIn(tag.name);
  if (!element || tag.name === 'font' || !tag.arguments.length) return false;
  if (tag.closing || !element.attributes) return true;
  return !Object.keys(element.style?.(attributesOf(tag, element.attributes)) ?? {}).length;
}
