import type { Effect, Fields, Game, Item, Vitals } from '@mudlark/game';
import { fieldsOf, type Loose, listOf, namesOf, textOf } from './loose.ts';

type Reader = (game: Game, value: unknown) => void;

const vitalsOf = (it: Loose): Fields<Vitals> => ({
  hp: it.hp ?? it.health,
  maxHp: it.maxhp ?? it.mhp ?? it.hpmax ?? it.max_hp ?? it.hp_max ?? it.maxhealth,
  sp: it.mp ?? it.mana ?? it.sp ?? it.mn,
  maxSp: it.maxmp ?? it.maxmana ?? it.maxsp ?? it.mmn ?? it.max_mp ?? it.mp_max ?? it.max_sp ?? it.sp_max,
  ep: it.ep ?? it.moves ?? it.mv ?? it.move,
  maxEp: it.maxep ?? it.maxmoves ?? it.maxmv ?? it.mmv ?? it.maxmove ?? it.max_mv ?? it.mv_max,
});

const readVitals: Reader = (game, value) => game.update({ vitals: vitalsOf(fieldsOf(value)) });

const readCharacter: Reader = (game, value) => {
  const { name, race, level, xp, enemy, enemypct } = fieldsOf(value);
  // Iron Realms gives the way to the next level, as a percentage, under this name.
  game.update({ character: { name, race, level, experience: textOf(xp).includes('%') ? undefined : xp } });
  if (enemy !== undefined) game.update({ target: { name: enemy, percent: enemypct } });
  else if (enemypct !== undefined && game.target) game.update({ target: { ...game.target, percent: enemypct } });
};

const readRoom: Reader = (game, value) => {
  const it = fieldsOf(value);
  // Iron Realms writes "area,x,y,z", and Aardwolf an object.
  const [, ...place] = textOf(it.coords).split(',', 4);
  const { x = place[0], y = place[1], z = place[2] } = fieldsOf(it.coord ?? it.coords);
  const [area, terrain, description] = [it.area ?? it.zone, it.environment ?? it.terrain, it.desc ?? it.description];
  game.update({
    room: { id: it.num ?? it.id, name: it.name, area, terrain, description, exits: namesOf(it.exits), x, y, z },
  });
};

const readGroup: Reader = (game, value) => {
  const { leader, members } = fieldsOf(value);
  const party = listOf(members).map(member => {
    const { name, info = member } = fieldsOf(member);
    const it = fieldsOf(info);
    const flags = {
      leader: name === leader,
      away: textOf(it.here) === '0',
      unconscious: textOf(it.unconscious) === '1',
    };
    const status = Object.entries(flags).flatMap(([word, raised]) => (raised ? word : []));
    return { name, ...vitalsOf(it), level: it.lvl ?? it.level, row: it.row, column: it.column, status };
  });
  game.update({ party });
};

/** Among an item's attributes, w is worn, W wearable, and l and L wielded in either hand. */
function itemOf(value: unknown): { list: 'inventory' | 'equipment'; item: Fields<Item> } {
  const { id, name, icon, keyword, slot, attrib } = fieldsOf(value);
  const attributes = textOf(attrib);
  const wielded = /l/i.test(attributes);
  return {
    list: wielded || attributes.includes('w') ? 'equipment' : 'inventory',
    item: {
      id,
      name,
      keyword,
      kind: icon,
      slot: slot ?? (wielded ? 'wielded' : undefined),
      wearable: /w/i.test(attributes),
    },
  };
}

/** The same messages describe the room's items and those in containers. */
const carried =
  (read: (game: Game, message: Loose) => void): Reader =>
  (game, value) => {
    const message = fieldsOf(value);
    if (message.location === 'inv') read(game, message);
  };

const readItems = carried((game, { items }) => {
  const all = listOf(items).map(itemOf);
  const only = (wanted: string): Fields<Item>[] => all.flatMap(({ list, item }) => (list === wanted ? item : []));
  game.update({ inventory: only('inventory'), equipment: only('equipment') });
});

const putItem = carried((game, message) => {
  const { list, item } = itemOf(message.item);
  game.remove(list === 'inventory' ? 'equipment' : 'inventory', textOf(item.id));
  game.put(list, item);
});

const removeItem = carried((game, { item }) => {
  for (const list of ['inventory', 'equipment'] as const) game.remove(list, textOf(fieldsOf(item).id ?? item));
});

function effectReaders(module: string, harmful: boolean): [string, Reader][] {
  const effectsOf = (value: unknown): Fields<Effect>[] =>
    listOf(value).map(effect => {
      const { name = effect, duration } = fieldsOf(effect);
      return { name, harmful, seconds: duration || undefined };
    });
  const list: Reader = (game, value) =>
    game.update({ effects: [...game.effects.filter(effect => effect.harmful !== harmful), ...effectsOf(value)] });
  const add: Reader = (game, value) => {
    for (const effect of effectsOf(value)) game.put('effects', effect);
  };
  const remove: Reader = (game, value) => {
    for (const { name } of effectsOf(value)) game.remove('effects', textOf(name));
  };
  return [
    [`${module}.List`, list],
    [`${module}.Add`, add],
    [`${module}.Remove`, remove],
  ];
}

const setTarget: Reader = (game, id) => game.update({ target: textOf(id) === '0' ? null : { name: id } });

const readTarget: Reader = (game, value) => {
  const { short_desc, hpperc } = fieldsOf(value);
  game.update({ target: { name: short_desc || game.target?.name, percent: hpperc } });
};

const readCast: Reader = (game, value) => {
  const { name, rounds } = fieldsOf(value);
  game.update({ cast: { name, kind: 'spell', roundsLeft: rounds } });
};

/** How each GMCP message changes the model. */
export const readers: ReadonlyMap<string, Reader> = new Map([
  ['Char.Name', readCharacter],
  ['Char.Base', readCharacter],
  ['Char.Status', readCharacter],
  ['Char.Vitals', readVitals],
  ['Char.MaxStats', readVitals],
  ['Char.Cast', readCast],
  ['Char.Items.List', readItems],
  ['Char.Items.Add', putItem],
  ['Char.Items.Update', putItem],
  ['Char.Items.Remove', removeItem],
  ...effectReaders('Char.Defences', false),
  ...effectReaders('Char.Afflictions', true),
  ['Room.Info', readRoom],
  ['Group', readGroup],
  ['IRE.Target.Set', setTarget],
  ['IRE.Target.Info', readTarget],
]);
