import { type Colour, didYouMean, parseColour, type Style, UsageError } from '@mudlark/pipeline';
import { listOf } from '../language/reader.ts';

const ATTRIBUTES = ['bold', 'dim', 'italic', 'underline', 'blink', 'inverse', 'strike', 'overline'];

function colourOf(word: string): Colour {
  try {
    // BatClient's scripts write a colour with no "#".
    return parseColour(/^[\da-f]{6}$/i.test(word) ? `#${word}` : word);
  } catch (cause) {
    const hint = didYouMean(word, ['plain', ...ATTRIBUTES]) || ` A look may also be plain, ${ATTRIBUTES.join(', ')}.`;
    throw new UsageError((cause as Error).message + hint, { cause });
  }
}

/** Reads words such as `bold red,green on blue`, and returns one style for each colour, or one if there is none. */
export function stylesOf(text: string): Style[] {
  const words = listOf(text.toLowerCase());
  if (!words.length) throw new UsageError('The look is missing. Write it as "bold red on blue" or "plain #ffd700".');
  const shared: Style = {};
  const colours: Colour[] = [];
  for (let word = words.shift(); word; word = words.shift()) {
    if (word === 'on') shared.bg = colourOf(words.shift() ?? '');
    else if (ATTRIBUTES.includes(word)) Object.assign(shared, { [word]: true });
    else if (word !== 'plain') colours.push(colourOf(word));
  }
  return colours.length ? colours.map(fg => ({ ...shared, fg })) : [shared];
}

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const NAMES = [...HUES, ...HUES.map(hue => `bright-${hue}`)];

const nameOf = (colour: Colour): Colour => (typeof colour === 'number' ? (NAMES[colour] ?? colour) : colour);

/** Words a style as `stylesOf` reads it. */
export function describeStyle({ fg, bg, ...attributes }: Style): string {
  const words = Object.entries(attributes).flatMap(([name, on]) => (on ? [name] : []));
  const colours = [...(fg === undefined ? [] : [nameOf(fg)]), ...(bg === undefined ? [] : ['on', nameOf(bg)])];
  return [...words, ...colours].join(' ') || 'plain';
}
