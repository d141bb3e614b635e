// Makes the seeded triggers and game text that every client gets.

const words = text => text.trim().split(/\s+/);

const NAMES = words('Arvo Odile Marlow Bassett Tilda Quill Hesper Dunk Ysolde Fenn Corwin Maud');
const VERBS = words(`
  drops takes wields wears opens closes lifts throws catches breaks mends polishes examines sniffs buys sells
  hides finds lights douses sharpens pockets offers steals guards curses blesses enchants shatters raises lowers
  swings grips studies ignores admires carries drags pushes pulls unlocks buries summons banishes`);
const ADJECTIVES = words(`
  rusty golden silver ancient broken glowing heavy tiny enormous wooden iron crystal dusty bloody cursed holy
  frozen burning shadowy pale crimson azure emerald battered gleaming twisted hollow jagged smooth rotten muddy
  ornate plain strange humming cracked sturdy fragile royal elven dwarven orcish spectral wicked`);
const NOUNS = words(`
  sword shield helmet lantern potion scroll amulet ring dagger staff cloak boots gauntlet chest door gate key
  torch rope barrel statue altar mirror skull banner goblet crown arrow hammer spear tome wand idol anchor flute
  saddle bucket candle feather pebble ladder basket mask compass`);
const ENDINGS = [
  'with a grunt',
  'and looks around nervously',
  'while the rain drums on the roof above',
  'as a cold wind blows in from the river',
  'before anyone can say a word',
  'in the flickering light of the fire',
  'without a sound',
];
const COLOURS = ['31', '32', '33', '1;34', '35', '36', '1;37', '38;5;208'];
const HIT_RATE = 0.4;

/** Each shape gives a pattern, and a line that matches it, for one verb, adjective and noun. */
const SHAPES = [
  {
    pattern: (verb, adjective, noun) => `^(\\w+) ${verb} the ${adjective} ${noun} `,
    line: (verb, thing, { name, ending }) => `${name} ${verb} the ${thing} ${ending}.`,
  },
  {
    pattern: (verb, adjective, noun) => ` ${verb} a ${adjective} ${noun} `,
    line: (verb, thing, { name, ending }) => `Suddenly ${name} ${verb} a ${thing} ${ending}.`,
  },
  {
    pattern: (verb, adjective, noun) => `^The ${adjective} ${noun} that (\\w+) ${verb} `,
    line: (verb, thing, { name, ending }) => `The ${thing} that ${name} ${verb} trembles ${ending}.`,
  },
  {
    pattern: (verb, adjective, noun) => `(\\w+) ${verb} (your|his|her) ${adjective} ${noun} for (\\d+) gold`,
    line: (verb, thing, { name, number }) => `At the market ${name} ${verb} your ${thing} for ${number} gold.`,
  },
];

/** Patterns with no fixed text, which no prefilter can rule out, each with a line that it alone matches. */
const FORMLESS = [
  ['^\\s+(\\w+)\\s+(\\w+)$', '    north    south'],
  ['^[A-Z]{5,}$', 'WARNING'],
  ['^\\W{12,}$', '-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-=-'],
  ['([A-Z]\\w+)\\W([A-Z]\\w+)\\W([A-Z]\\w+)$', 'on watch tonight: Arvo/Odile/Marlow'],
  ['[a-z][A-Z][a-z]', 'A wanted poster shows the face of old McAllister.'],
];

function seeded(seed) {
  let state = seed;
  const below = limit => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: list => list[below(list.length)] };
}

/**
 * Returns `patterns`, the `text` of a flood, and how many `hits` it holds. Lines that hit nothing are made of the same
 * words in the same shapes as those that do. With no triggers, the text is the same as with 1,000.
 */
export function makeLoad(triggerCount, lineCount) {
  const { below, pick } = seeded(1);
  const draw = shape => ({ shape, parts: [pick(VERBS), pick(ADJECTIVES), pick(NOUNS)] });
  const patternOf = ({ shape, parts }) => shape.pattern(...parts);
  const phrases = new Map();
  while (phrases.size < (triggerCount || 1000) - FORMLESS.length) {
    const phrase = draw(SHAPES[phrases.size % SHAPES.length]);
    phrases.set(patternOf(phrase), phrase);
  }
  const wanted = [...phrases.values()];
  const unwanted = () => {
    const phrase = draw(pick(SHAPES));
    return phrases.has(patternOf(phrase)) ? unwanted() : phrase;
  };
  const paint = (text, percent) => (below(100) < percent ? `\x1b[${pick(COLOURS)}m${text}\x1b[0m` : text);
  const write = ({ shape, parts: [verb, adjective, noun] }) =>
    shape.line(verb, paint(`${adjective} ${noun}`, 70), {
      name: paint(pick(NAMES), 50),
      number: paint(below(1000), 50),
      ending: pick(ENDINGS),
    });

  let hits = 0;
  const lines = Array.from({ length: lineCount }, () => {
    if (below(1000) >= HIT_RATE * 1000) return write(unwanted());
    hits++;
    return below(100) ? write(pick(wanted)) : paint(pick(FORMLESS)[1], 50);
  });
  const text = Buffer.from(`${lines.join('\r\n')}\r\n`);
  if (!triggerCount) return { patterns: [], lines, text, hits: 0 };
  return { patterns: [...phrases.keys(), ...FORMLESS.map(([pattern]) => pattern)], lines, text, hits };
}
