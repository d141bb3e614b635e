import type { Fields, Game, Room, Vitals } from '@mudlark/game';
import type { ControlCode } from './parser.ts';

const memberFlags =
  'creator formation member entry following leader linkdead resting idle invisible dead stunned unconscious'.split(' ');
const firstStatusFlag = memberFlags.indexOf('leader');

const spaced = (words: string[]): string => words.join(' ').replaceAll('_', ' ');
const raised = (names: string[], flags: string[]): string[] => names.filter((_, index) => Number(flags[index]) > 0);
const points = ([hp, maxHp, sp, maxSp, ep, maxEp]: string[]): Fields<Vitals> => ({ hp, maxHp, sp, maxSp, ep, maxEp });

function cast(kind: string, words: string[]): object {
  const rounds = /^\d+$/.test(words.at(-1) ?? '') ? Number(words.pop()) : 0;
  return { name: spaced(words), kind, roundsLeft: rounds || undefined };
}

type Reader = (game: Game, words: string[]) => void;

const readPlace: Reader = (game, [name = '', column, row]) => {
  const known = game.party.find(member => member.name.toLowerCase() === name.toLowerCase());
  game.put('party', { name: known?.name ?? name, column, row });
};

const readMember: Reader = (game, [name, race, _gender, level, ...rest]) => {
  const [_party, column, row, ...flags] = rest.slice(6);
  const status = raised(memberFlags.slice(firstStatusFlag), flags.slice(firstStatusFlag));
  game.put('party', { name, race, level, ...points(rest), column, row, status });
};

const readEffect: Reader = (game, words) => {
  const seconds = words.pop();
  if (seconds === '0') game.remove('effects', spaced(words));
  else game.put('effects', { name: spaced(words), seconds });
};

const readers: Record<number, Reader> = {
  40: game => game.update({ cast: null }),
  41: (game, words) => game.update({ cast: cast('spell', words) }),
  42: (game, words) => game.update({ cast: cast('skill', words) }),
  50: (game, words) => game.update({ vitals: points(words) }),
  51: (game, words) => game.update({ vitals: words[5] ? points(words) : { hp: words[0], sp: words[1], ep: words[2] } }),
  // Counted from the end, because the surname may be missing.
  52: (game, words) =>
    game.update({ character: { name: words[0], race: words.at(-4), level: words.at(-3), experience: words.at(-1) } }),
  53: (game, [freeExperience]) => game.update({ character: { freeExperience } }),
  54: (game, flags) => game.update({ character: { status: raised(['unconscious', 'stunned', 'dead'], flags) } }),
  61: readPlace,
  62: readMember,
  63: (game, [name = '']) => game.remove('party', name),
  64: readEffect,
  70: (game, words) =>
    game.update({ target: words[0] === '0' ? null : { name: spaced(words.slice(0, -1)), percent: words.at(-1) } }),
};

const [LOCATION, FREE_FORM] = [60, 99];

function mappedRoom(body: string): Fields<Room> {
  const [, area, id, _direction, indoors, name, description, exits = ''] = body.split(';;', 8);
  const terrain = indoors === '1' ? 'inside' : undefined;
  // Out on the continent there is no room, and the code ends before the name.
  return name ? { area, id, name, description, terrain, exits: exits.split(',') } : {};
}

/** Makes a function that writes BatMUD's status codes into the model of the game. */
export function createStatusReader(game: Game): (code: ControlCode) => void {
  // The place on the continent, and the room of an area, come in separate codes.
  let place: Fields<Room> = {};
  let room: Fields<Room> = {};
  return ({ code, body }) => {
    const words = body.trim().split(/\s+/, 64);
    readers[code]?.(game, words);
    if (code === LOCATION) {
      const [area, x, y, z] = words.slice(-4);
      place = { area, x, y, z };
    } else if (code === FREE_FORM && body.startsWith('BAT_MAPPER;;')) room = mappedRoom(body);
    else return;
    game.update({ room: { ...place, ...room } });
  };
}
