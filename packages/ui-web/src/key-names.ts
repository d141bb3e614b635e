const MODIFIERS = ['Ctrl', 'Alt', 'Shift', 'Meta'] as const;

const NAMED_KEYS = [
  ...['Up', 'Down', 'Left', 'Right', 'Home', 'End', 'PageUp', 'PageDown', 'Insert', 'Delete', 'Pause'],
  ...['Escape', 'Enter', 'Tab', 'Space', 'Backspace', 'Plus'],
  ...['Add', 'Subtract', 'Multiply', 'Divide', 'Decimal', 'Enter', ...'0123456789'].map(key => `Numpad${key}`),
  ...Array.from({ length: 24 }, (_, index) => `F${index + 1}`),
];

const SPELLINGS = new Map([
  ...[...MODIFIERS, ...NAMED_KEYS].map((name): [string, string] => [name.toLowerCase(), name]),
  ...Object.entries({ control: 'Ctrl', option: 'Alt', cmd: 'Meta', command: 'Meta', win: 'Meta', esc: 'Escape' }),
  ...Object.entries({ pgup: 'PageUp', pgdn: 'PageDown', del: 'Delete', return: 'Enter', '+': 'Plus', ' ': 'Space' }),
]);

const spell = (word: string): string | undefined =>
  SPELLINGS.get(
    word
      .toLowerCase()
      .replace(/^arrow/, '')
      .replace(/^(?:kp|num(?!pad))_?/, 'numpad'),
  ) ?? [word.toUpperCase(), word].find(form => [...word].length === 1 && [...form].length === 1);

/** Returns the standard name of a key as a player writes it: `ctrl-k` is `Ctrl+K`. Throws if it is not a key. */
export function parseKey(text: string): string {
  const words = text
    .trim()
    .split(/(?<=\w)[+-](?=.)/)
    .map(spell);
  const key = words.pop();
  const isModifier = (word: string | undefined): boolean => MODIFIERS.some(modifier => modifier === word);
  if (!key || isModifier(key) || !words.every(isModifier))
    throw new Error(`"${text}" is not a key. Write one such as F1, Ctrl+K, Alt+Shift+Up or Numpad8.`);
  return [...MODIFIERS.filter(modifier => words.includes(modifier)), key].join('+');
}

/** The parts of a browser's keyboard event that name a key. */
export interface KeyPress {
  readonly key: string;
  readonly code: string;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
  readonly metaKey: boolean;
  readonly isComposing: boolean;
  getModifierState(modifier: string): boolean;
}

/** Names a key press as bindings do. A lone modifier has no name, nor has text made by an input method or AltGr. */
export function keyName(press: KeyPress): string | undefined {
  if (press.isComposing || press.getModifierState('AltGraph')) return undefined;
  // Some Windows browsers report AltGr as Ctrl and Alt, with the character that it made.
  if (press.ctrlKey && press.altKey && /^[^a-z\d]$/i.test(press.key) && !press.code.startsWith('Numpad'))
    return undefined;
  // Shift and the Mac's Option change the character, so the key's position names it.
  const changed = (press.altKey || press.shiftKey || press.ctrlKey) && !/^[a-z]$/i.test(press.key);
  const position = changed ? /^(?:Key|Digit)(.)$/.exec(press.code)?.[1] : undefined;
  const key = spell(press.code.startsWith('Numpad') ? press.code : (position ?? press.key));
  if (!key || MODIFIERS.some(modifier => modifier === key)) return undefined;
  const held = [press.ctrlKey, press.altKey, press.shiftKey, press.metaKey];
  return [...MODIFIERS.filter((_, index) => held[index]), key].join('+');
}
