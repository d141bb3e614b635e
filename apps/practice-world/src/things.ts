export type Slot = 'wielded' | 'light' | 'head' | 'neck' | 'body' | 'hands' | 'finger' | 'feet';

export interface Thing {
  readonly id: number;
  readonly name: string;
  readonly keyword: string;
  /** One of the icon names that Iron Realms games send. */
  readonly icon: string;
  readonly look: string;
  readonly slot?: Slot;
  readonly damage?: number;
  readonly armour?: number;
  readonly restores?: { readonly hp?: number; readonly sp?: number; readonly taste: string };
}

const catalogue = {
  boathook: {
    name: 'an ash boathook',
    icon: 'weapon',
    slot: 'wielded',
    damage: 4,
    look: 'Six feet of ash with an argument at one end.',
  },
  coat: {
    name: 'an oilskin coat',
    icon: 'armour',
    slot: 'body',
    armour: 1,
    look: 'It keeps out the rain and, to a degree, company.',
  },
  boots: {
    name: 'a pair of wading boots',
    icon: 'clothing',
    slot: 'feet',
    armour: 1,
    look: 'Only the left one leaks.',
  },
  hat: {
    name: 'a battered felt hat',
    icon: 'clothing',
    slot: 'head',
    armour: 1,
    look: 'It has been a hat, a bailer and, once, a nest.',
  },
  lantern: {
    name: 'a brass lantern',
    icon: 'lamp',
    slot: 'light',
    look: 'The flame leans upriver, whatever the wind does.',
  },
  pie: {
    name: 'a warm eel pie',
    icon: 'food',
    restores: { hp: 35, taste: 'Mostly pie.' },
    look: 'Best not to lift the lid.',
  },
  flask: {
    name: 'a flask of ginger cordial',
    icon: 'curative',
    restores: { sp: 40, taste: 'Your ears ring pleasantly.' },
    look: 'The label says only: STAND BACK.',
  },
  pipe: {
    name: 'a broken clay pipe',
    icon: 'pipe',
    look: 'Three hundred years old, and there is still a thumbprint in the clay.',
  },
  gloves: {
    name: 'a pair of tarred gloves',
    icon: 'clothing',
    slot: 'hands',
    armour: 1,
    look: 'They stand up by themselves.',
  },
  ring: {
    name: 'a garnet ring',
    icon: 'jewellery',
    slot: 'finger',
    damage: 2,
    look: 'Engraved inside: "Do not lose this one."',
  },
  cutlass: {
    name: 'a barnacled cutlass',
    icon: 'weapon',
    slot: 'wielded',
    damage: 9,
    look: 'The barnacles are the sharp part.',
  },
  key: { name: 'a green copper key', icon: 'key', look: 'Its door went out with the tide long ago.' },
  amulet: {
    name: "the ferryman's amulet",
    icon: 'magical',
    slot: 'neck',
    armour: 3,
    look: 'A silver penny on a cord. Good for one crossing, either way.',
  },
} satisfies Record<string, Omit<Thing, 'id' | 'keyword'>>;

export type ThingName = keyof typeof catalogue;

export const makeThing = (keyword: ThingName, id: number): Thing => ({ id, keyword, ...catalogue[keyword] });

/** Whether the player means this by `words`: its number, or the start of a word of its name. */
export function answersTo(it: { readonly name: string; readonly id?: number }, words: string): boolean {
  const wanted = words.toLowerCase();
  return wanted !== '' && (String(it.id) === wanted || ` ${it.name.toLowerCase()}`.includes(` ${wanted}`));
}
