import { Game, type GameUpdate } from '@mudlark/game';
import { definePlugin } from '@mudlark/kernel';
import { Msdp } from '../msdp.ts';
import { fieldsOf, namesOf, textOf } from './loose.ts';

/** Makes an update from the latest values of some variables. */
type Reader = (...values: unknown[]) => GameUpdate;

/** A game reports empty values for the variables that it knows and does not use. */
function readRoom(table: unknown): GameUpdate {
  const { name, vnum, area, terrain, exits, coords } = fieldsOf(table);
  const { x, y, z } = fieldsOf(coords);
  return name ? { room: { name, id: vnum, area, terrain, exits: namesOf(exits), x, y, z } } : {};
}

/** The standard variables, in the groups that are read together. */
const readers: [names: string, Reader][] = [
  ['HEALTH HEALTH_MAX', (hp, maxHp) => ({ vitals: { hp, maxHp } })],
  ['MANA MANA_MAX', (sp, maxSp) => ({ vitals: { sp, maxSp } })],
  ['MOVEMENT MOVEMENT_MAX', (ep, maxEp) => ({ vitals: { ep, maxEp } })],
  [
    'CHARACTER_NAME RACE LEVEL EXPERIENCE',
    (name, race, level, experience) => ({ character: { name, race, level, experience } }),
  ],
  [
    'OPPONENT_NAME OPPONENT_HEALTH OPPONENT_HEALTH_MAX',
    (name, health, max) => ({
      target: { name, percent: Math.round((100 * numberOf(health)) / (numberOf(max) || 100)) },
    }),
  ],
  // The specification gives an affect's duration no unit, so they are left untimed.
  ['AFFECTS', affects => ({ effects: affectsOf(affects).map(name => ({ name })) })],
  ['ROOM', readRoom],
];

const numberOf = (value: unknown): number => Number.parseFloat(textOf(value).slice(0, 40));

function affectsOf(value: unknown): unknown[] {
  if (typeof value === 'string') return value.split(',');
  return namesOf(value).map(affect => fieldsOf(affect).name ?? affect);
}

/** Older games send the room in parts. */
const roomFields = { ROOM_NAME: 'name', ROOM_VNUM: 'id', AREA_NAME: 'area', ROOM_EXITS: 'exits' };

/** Fills `mud.game` from MSDP's standard variables. */
export const msdpGame = definePlugin({
  name: 'msdp-game',
  description: 'Fills the model of the game from MSDP.',
  needs: [Game, Msdp],
  setup(mud) {
    const follow = (names: string[], read: Reader): void => {
      const update = (): void => mud.game.update(read(...names.map(name => mud.msdp.get(name))));
      if (names.some(name => mud.msdp.get(name) !== undefined)) update();
      for (const name of names) mud.msdp.on(name, update);
    };
    for (const [names, read] of readers) follow(names.split(' '), read);
    for (const [name, field] of Object.entries(roomFields))
      follow([name], value => {
        if (!value || value === '0') return {};
        return { room: { ...mud.game.room, [field]: field === 'exits' ? namesOf(value) : value } };
      });
  },
});
