import spear from '@iconify-json/game-icons/barbed-spear';
import helmet from '@iconify-json/game-icons/barbute';
import axe from '@iconify-json/game-icons/battle-axe';
import belt from '@iconify-json/game-icons/belt';
import book from '@iconify-json/game-icons/book-cover';
import bow from '@iconify-json/game-icons/bow-arrow';
import bracer from '@iconify-json/game-icons/bracer';
import armour from '@iconify-json/game-icons/breastplate';
import sword from '@iconify-json/game-icons/broadsword';
import cloak from '@iconify-json/game-icons/cloak';
import orb from '@iconify-json/game-icons/crystal-ball';
import gem from '@iconify-json/game-icons/cut-diamond';
import mace from '@iconify-json/game-icons/flanged-mace';
import gloves from '@iconify-json/game-icons/gloves';
import herbs from '@iconify-json/game-icons/herbs-bundle';
import key from '@iconify-json/game-icons/key';
import pack from '@iconify-json/game-icons/knapsack';
import lantern from '@iconify-json/game-icons/lantern';
import boots from '@iconify-json/game-icons/leather-boot';
import meat from '@iconify-json/game-icons/meat';
import necklace from '@iconify-json/game-icons/necklace';
import pie from '@iconify-json/game-icons/pie-slice';
import coat from '@iconify-json/game-icons/pirate-coat';
import dagger from '@iconify-json/game-icons/plain-dagger';
import hat from '@iconify-json/game-icons/pointy-hat';
import ring from '@iconify-json/game-icons/ring';
import potion from '@iconify-json/game-icons/round-potion';
import shield from '@iconify-json/game-icons/round-shield';
import scroll from '@iconify-json/game-icons/scroll-unfurled';
import pipe from '@iconify-json/game-icons/smoking-pipe';
import bundle from '@iconify-json/game-icons/swap-bag';
import shirt from '@iconify-json/game-icons/t-shirt';
import torch from '@iconify-json/game-icons/torch';
import trousers from '@iconify-json/game-icons/trousers';
import coins from '@iconify-json/game-icons/two-coins';
import staff from '@iconify-json/game-icons/wizard-staff';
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
