import { isSafeLink, type Style } from '@mudlark/pipeline';
import colourNames from 'color-name';
import { enclosedText } from './definitions.ts';

/** One of the elements that the specification defines. */
export interface BuiltIn {
  /** Whether it may be used on an open line, where the text may be another player's. */
  readonly open?: boolean;
  /** The attributes that have an effect, in the order of those written without a name. */
  readonly attributes?: readonly string[];
  readonly flags?: readonly string[];
  /** An element without this has no closing tag. */
  readonly style?: (attributes: ReadonlyMap<string, string>) => Style;
  /** What it shows. */
  readonly text?: string;
}

function colours(fore = '', back = ''): Style {
  const style: Style = {};
  for (const [key, list] of [
    ['fg', fore],
    ['bg', back],
  ] as const)
    for (const word of list
      .toLowerCase()
      .split(',')
      .map(part => part.trim())) {
      if (/^#[\da-f]{6}$/.test(word)) style[key] = word;
      else if (Object.hasOwn(colourNames, word))
        style[key] = `#${Buffer.from(colourNames[word as keyof typeof colourNames]).toString('hex')}`;
      else if (word === 'bold' || word === 'italic' || word === 'underline' || word === 'blink') style[word] = true;
    }
  return style;
}

const looks = (style: Style): BuiltIn => ({ open: true, style: () => style });
const heading: BuiltIn = { style: () => ({ bold: true }) };
const plain: BuiltIn = { style: () => ({}) };
const colour: BuiltIn = {
  open: true,
  attributes: ['fore', 'back'],
  style: given => colours(given.get('fore'), given.get('back')),
};

const named = (names: string, element: BuiltIn): [string, BuiltIn][] => names.split(' ').map(name => [name, element]);

/** The elements that do what the specification says. */
export const supported: ReadonlyMap<string, BuiltIn> = new Map([
  ...named('b bold strong h high', looks({ bold: true })),
  ...named('i italic em', looks({ italic: true })),
  ...named('u underline', looks({ underline: true })),
  ...named('s strikeout', looks({ strike: true })),
  ...named('c color', colour),
  ...named('font', {
    open: true,
    attributes: ['face', 'size', 'color', 'back'],
    style: given => colours(given.get('color'), given.get('back')),
  }),
  ...named('a', {
    attributes: ['href', 'hint', 'expire'],
    style: given => ({ link: given.get('href') ?? enclosedText }),
  }),
  ...named('send', {
    attributes: ['href', 'hint', 'expire'],
    flags: ['prompt'],
    // A PROMPT link is half a command for the player to finish, so a click must not send it. A menu gives its first.
    style: given => (given.has('prompt') ? {} : { command: given.get('href')?.split('|', 1)[0] ?? enclosedText }),
  }),
  ...named('var v', { ...plain, attributes: ['name'] }),
  ...named('h1 h2 h3 h4 h5 h6', heading),
  ...named('p tt', plain),
  ...named('br', { text: '\n' }),
  ...named('sbr', { text: ' ' }),
  ...named('hr', { text: `${'-'.repeat(40)}\n` }),
  ...named('nobr version support', {}),
]);

/** These are read and left out, so that a game which sends them unasked does not litter the screen. */
const ignored: ReadonlyMap<string, BuiltIn> = new Map([
  ...named('small dest destination welcome', plain),
  ...named('expire sound music gauge stat frame image img filter relocate user password', {}),
  ...named('!-- !tag !element !el !attlist !at !entity !en', {}),
]);

export const builtIn = (name: string): BuiltIn | undefined => supported.get(name) ?? ignored.get(name);

/** Returns a style that is fit to show: its command is one line, and its link is of a kind that may be opened. */
export function safeStyle({ command, link, ...style }: Style): Style {
  const line = command?.replace(/\p{Cc}+/gu, ' ').trim();
  return { ...style, ...(line && { command: line }), ...(link && isSafeLink(link) && { link }) };
}

const working = ['fore', 'back', 'color', 'href', 'name'];

/** Answers `<SUPPORT>`, whose questions are names such as `send`, `color.fore` and `color.*`. */
export function describeSupport(questions: readonly string[]): string {
  const answers = (questions.length ? questions : [...supported.keys()]).flatMap(question => {
    const [, name = '', attribute] = /^(\w+)(?:\.(\w+|\*))?$/.exec(question.toLowerCase()) ?? [];
    if (!name) return [];
    if (!supported.has(name)) return `-${name}`;
    if (!attribute) return `+${name}`;
    const known = supported.get(name)?.attributes?.filter(each => working.includes(each)) ?? [];
    if (attribute === '*') return known.map(each => `+${name}.${each}`);
    return `${known.includes(attribute) ? '+' : '-'}${name}.${attribute}`;
  });
  return `<SUPPORTS ${answers.join(' ')}>`;
}
