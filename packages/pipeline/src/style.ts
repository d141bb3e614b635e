/** A palette index from 0 to 255, or `#rrggbb`. */
export type Colour = number | string;

/** How a stretch of text looks. */
export interface Style {
  fg?: Colour;
  bg?: Colour;
  bold?: boolean;
  dim?: boolean;
  italic?: boolean;
  underline?: boolean;
  blink?: boolean;
  inverse?: boolean;
  conceal?: boolean;
  strike?: boolean;
  overline?: boolean;
  /** An http, https or mailto URL that a click opens. */
  link?: string;
  /** Text that a click sends to the game as it is. */
  command?: string;
}

/** A style from `start` up to `end`, in UTF-16 units. The spans of a text are in order and never overlap. */
export interface Span extends Readonly<Style> {
  readonly start: number;
  readonly end: number;
}

/** Text with its looks. Unstyled stretches have no span. */
export interface StyledText {
  readonly text: string;
  readonly spans: readonly Span[];
}

const COLOUR_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const ATTRIBUTES = ['bold', 'dim', 'italic', 'underline', 'blink', 'inverse', 'conceal', 'strike', 'overline'] as const;
const KEYS = ['fg', 'bg', ...ATTRIBUTES, 'link', 'command'] as const;

/** Reads `0`–`255`, `#rgb`, `#rrggbb`, or a name such as `red` or `bright-red`. Throws on anything else. */
export function parseColour(colour: Colour): Colour {
  const text = String(colour).toLowerCase();
  if (/^\d{1,3}$/.test(text) && Number(text) < 256) return Number(text);
  if (/^#[\da-f]{6}$/.test(text)) return text;
  if (/^#[\da-f]{3}$/.test(text)) return text.replace(/\w/g, '$&$&');
  const name = text.replace(/^bright-?/, '');
  if (COLOUR_NAMES.includes(name)) return COLOUR_NAMES.indexOf(name) + (name === text ? 0 : 8);
  throw new Error(`"${colour}" is not a colour. Use 0 to 255, #rrggbb, or one of ${COLOUR_NAMES.join(', ')}.`);
}

/** Tells whether a URL is of a kind that a click may open. */
export const isSafeLink = (url: string): boolean => /^(?:https?:\/\/|mailto:)[^\s\0-\x1f\x7f-\x9f]+$/i.test(url);

/** Checks a style that a player or plugin wrote, and returns it with its colours in their standard form. */
export function checkStyle(style: Style): Style {
  const checked = { ...style };
  const unknown = Object.keys(style).find(key => !(KEYS as readonly string[]).includes(key));
  if (unknown) throw new Error(`A style has no "${unknown}". It may have ${KEYS.join(', ')}.`);
  if (style.fg !== undefined) checked.fg = parseColour(style.fg);
  if (style.bg !== undefined) checked.bg = parseColour(style.bg);
  if (style.link !== undefined && !isSafeLink(style.link)) delete checked.link;
  return checked;
}

/** Tells whether two styles look and act the same. */
export const sameStyle = (a: Readonly<Style>, b: Readonly<Style>): boolean =>
  a.fg === b.fg && KEYS.every(key => (a[key] ?? false) === (b[key] ?? false));

/** Copies the keys that have an effect. */
export function pickStyle(style: Readonly<Style>): Style {
  const picked: Record<string, unknown> = {};
  for (const key of KEYS) if (style[key] !== undefined && style[key] !== false) picked[key] = style[key];
  return picked;
}
