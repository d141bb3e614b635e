import type { Colour, Style } from '@mudlark/pipeline';

type Attribute = Exclude<keyof Style, 'fg' | 'bg' | 'link' | 'command'>;

/** The SGR parameter that turns each attribute on. */
export const ATTRIBUTES: readonly (readonly [Attribute, number])[] = [
  ['bold', 1],
  ['dim', 2],
  ['italic', 3],
  ['underline', 4],
  ['blink', 5],
  ['inverse', 7],
  ['conceal', 8],
  ['strike', 9],
  ['overline', 53],
];

/** Rapid blinking and double underlining are shown as the plain kinds. */
const SETS = new Map<number, Attribute>([
  ...ATTRIBUTES.map(([name, code]): [number, Attribute] => [code, name]),
  [6, 'blink'],
  [21, 'underline'],
]);

const CLEARS: Readonly<Record<number, readonly (keyof Style)[]>> = {
  22: ['bold', 'dim'],
  23: ['italic'],
  24: ['underline'],
  25: ['blink'],
  27: ['inverse'],
  28: ['conceal'],
  29: ['strike'],
  39: ['fg'],
  49: ['bg'],
  55: ['overline'],
};

/** The first parameter of each run of eight colours, with what it sets and where in the palette it starts. */
const RUNS = [
  [30, 'fg', 0],
  [40, 'bg', 0],
  [90, 'fg', 8],
  [100, 'bg', 8],
] as const;

/** How many values follow the mode of an extended colour: three for 2, which is RGB, and one for 5, the palette. */
const COLOUR_VALUES: Readonly<Record<number, number>> = { 2: 3, 5: 1 };

function extendedColour([mode = 0, ...given]: number[]): Colour | undefined {
  // The colon form may put a colour space before red, green and blue.
  const values = mode === 2 && given.length > 3 ? given.slice(1, 4) : given;
  if (values.length !== COLOUR_VALUES[mode] || values.some(value => value > 255)) return undefined;
  return mode === 5 ? values[0] : `#${values.map(value => value.toString(16).padStart(2, '0')).join('')}`;
}

/** Returns the style that follows from the parameters of `ESC [ … m`. What is not understood is passed over. */
export function applySgr(before: Readonly<Style>, parameters: string): Style {
  let style: Style = { ...before };
  const list = parameters.split(';');
  for (let index = 0; index < list.length; index++) {
    let [code = 0, ...details] = (list[index] as string).split(':').map(Number);
    if (code === 4 && details[0] === 0) code = 24;
    const attribute = SETS.get(code);
    const run = RUNS.find(([first]) => code >= first && code < first + 8);
    if (code === 0) style = {};
    else if (attribute) style[attribute] = true;
    else if (run) style[run[1]] = code - run[0] + run[2];
    else if (code === 38 || code === 48 || code === 58) {
      if (!details.length) {
        details = list.slice(index + 1, index + 2 + (COLOUR_VALUES[Number(list[index + 1])] ?? 0)).map(Number);
        index += details.length;
      }
      const colour = details.some(Number.isNaN) ? undefined : extendedColour(details);
      // 58 colours the underline, which no view shows.
      if (colour !== undefined && code !== 58) style[code === 38 ? 'fg' : 'bg'] = colour;
    } else for (const key of CLEARS[code] ?? []) delete style[key];
  }
  return style;
}
