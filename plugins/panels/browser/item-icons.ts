import spear from 'game-icon:barbed-spear';
import helmet from 'game-icon:barbute';
import axe from 'game-icon:battle-axe';
import belt from 'game-icon:belt';
import book from 'game-icon:book-cover';
import bow from 'game-icon:bow-arrow';
import bracer from 'game-icon:bracer';
import armour from 'game-icon:breastplate';
import sword from 'game-icon:broadsword';
import cloak from 'game-icon:cloak';
import orb from 'game-icon:crystal-ball';
import gem from 'game-icon:cut-diamond';
import mace from 'game-icon:flanged-mace';
import gloves from 'game-icon:gloves';
import herbs from 'game-icon:herbs-bundle';
import key from 'game-icon:key';
import pack from 'game-icon:knapsack';
import lantern from 'game-icon:lantern';
import boots from 'game-icon:leather-boot';
import meat from 'game-icon:meat';
import necklace from 'game-icon:necklace';
import pie from 'game-icon:pie-slice';
import coat from 'game-icon:pirate-coat';
import dagger from 'game-icon:plain-dagger';
import hat from 'game-icon:pointy-hat';
import ring from 'game-icon:ring';
import potion from 'game-icon:round-potion';
import shield from 'game-icon:round-shield';
import scroll from 'game-icon:scroll-unfurled';
import pipe from 'game-icon:smoking-pipe';
import bundle from 'game-icon:swap-bag';
import shirt from 'game-icon:t-shirt';
import torch from 'game-icon:torch';
import trousers from 'game-icon:trousers';
import coins from 'game-icon:two-coins';
import staff from 'game-icon:wizard-staff';
import type { Item } from '@mudlark/game';

/** Each icon, and the names, kinds and slots that it stands for. */
const MEANINGS: readonly [outline: string, words: string][] = [
  [sword, 'weapon wielded sword longsword shortsword broadsword blade cutlass sabre scimitar rapier katana'],
  [dagger, 'dagger knife dirk'],
  [axe, 'axe battleaxe hatchet'],
  [mace, 'mace club hammer warhammer flail'],
  [spear, 'spear pike halberd lance trident polearm boathook'],
  [bow, 'bow longbow crossbow arrow quiver'],
  [staff, 'staff wand rod'],
  [shield, 'shield buckler'],
  [armour, 'armour armor body torso breastplate mail chainmail plate'],
  [helmet, 'head helm helmet'],
  [hat, 'hat cap hood'],
  [coat, 'coat jacket robe'],
  [cloak, 'cloak cape'],
  [shirt, 'clothing shirt tunic vest'],
  [trousers, 'legs trousers pants leggings greaves'],
  [boots, 'feet boot shoe sandal'],
  [gloves, 'hands glove gauntlet'],
  [bracer, 'arms wrist bracer bracelet sleeve'],
  [belt, 'waist belt girdle sash'],
  [ring, 'finger ring jewellery jewelry'],
  [necklace, 'neck amulet necklace pendant talisman'],
  [lantern, 'lamp light lantern'],
  [torch, 'torch candle'],
  [meat, 'food meat ration'],
  [pie, 'pie cake bread'],
  [potion, 'curative potion flask vial bottle elixir drink'],
  [herbs, 'plant herb leaf root flower'],
  [key, 'key'],
  [scroll, 'scroll map letter note'],
  [book, 'book tome spellbook'],
  [pack, 'container bag pack backpack sack pouch'],
  [coins, 'coin money'],
  [gem, 'gem jewel diamond ruby crystal treasure'],
  [orb, 'magical orb rune'],
  [pipe, 'pipe'],
];

const ICONS = new Map(MEANINGS.flatMap(([outline, words]) => words.split(' ').map(word => [word, outline] as const)));

/** Picks an icon by the noun in an item's name, or else by its slot or kind. */
export function iconOf({ name, slot = '', kind = '' }: Item): string {
  // The noun ends its phrase: "a key ring of light" is a ring.
  const phrases = name.toLowerCase().split(/ of |[,([]/);
  const nouns = phrases.flatMap(phrase => phrase.match(/\p{L}+/gu)?.reverse() ?? []);
  const words = [...nouns, slot.toLowerCase(), kind.toLowerCase()];
  return words.map(word => ICONS.get(word) ?? ICONS.get(word.replace(/s$/, ''))).find(Boolean) ?? bundle;
}
