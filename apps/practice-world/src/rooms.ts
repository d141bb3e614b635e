import { bold, cyan, green, offer, red, yellow } from './paint.ts';
import type { ThingName } from './things.ts';

export interface Beast {
  readonly name: string;
  readonly keyword: string;
  readonly doing: string;
  readonly attacks: readonly string[];
  readonly maxHp: number;
  readonly damage: number;
  readonly drops: ThingName;
}

export interface Room {
  readonly name: string;
  readonly look: string;
  readonly terrain: string;
  readonly x: number;
  readonly y: number;
  readonly things: readonly ThingName[];
  readonly beast?: Beast;
  /** Shown on the first visit. */
  readonly hint?: string;
}

export const area = 'Heron Reach';

export const stairs: Room = {
  name: 'Heron Stairs',
  terrain: 'city',
  x: 1,
  y: 0,
  things: ['gloves'],
  look: `Worn steps go down between two warehouses to where the river was an hour ago. ${green('Green weed')} hangs from the mooring rings. An inn spills ${yellow('lamplight')} from the west, and to the south the whole ${cyan('shining foreshore')} lies open, with everything the city ever dropped.`,
};

/** Rooms that touch on the grid are joined. */
export const rooms: readonly Room[] = [
  stairs,
  {
    name: 'The Eel and Lantern',
    terrain: 'inside',
    x: 0,
    y: 0,
    things: ['pie', 'flask'],
    look: `Low beams, wet coats and a ${red('driftwood fire')} that burns ${cyan('blue')} at the edges. Flood heights are chalked up the wall; the highest is on the ceiling. The landlady lets mudlarks help themselves, provided they stay on the mat.`,
    hint: `Wounds mend faster here. Try ${offer('get all')}, then ${offer('eat pie')}.`,
  },
  {
    name: 'The Foreshore',
    terrain: 'beach',
    x: 1,
    y: 1,
    things: ['pipe'],
    look: `Shingle, oyster shells and ${yellow('old roof tiles')} run down to a ${cyan('thin bright river')}. Every pool holds a piece of the sky. The ribs of a barge stand up to the east, and something has left a wide, smooth track going south.`,
    beast: {
      name: 'a mud crab',
      keyword: 'crab',
      doing: 'is here, the size of a wheelbarrow and guarding something shiny.',
      attacks: ['pinches', 'clouts', 'sidles into'],
      maxHp: 170,
      damage: 12,
      drops: 'ring',
    },
    hint: `Try ${offer('kill crab')}, and while you fight, ${offer('cast spark')}.`,
  },
  {
    name: 'The Wreck of the Patience',
    terrain: 'beach',
    x: 2,
    y: 1,
    things: ['key'],
    look: `She came in for one night, ninety years ago. ${yellow('Black oak ribs')} curve overhead like a chapel roof, dripping in turn, and a row of ${bold('cormorants')} sits along the keel in judgement.`,
    beast: {
      name: 'a drowned bosun',
      keyword: 'bosun',
      doing: 'is here, still waiting for the order to abandon ship.',
      attacks: ['slashes', 'belays', 'drips heavily on'],
      maxHp: 280,
      damage: 18,
      drops: 'cutlass',
    },
    hint: `The front row takes the blows. ${offer('party')} shows who stands where, and ${offer('cast ward')} helps.`,
  },
  {
    name: 'Under the Old Pier',
    terrain: 'beach',
    x: 1,
    y: 2,
    things: [],
    look: `A forest of tarred piles, furred with ${green('emerald weed')}. Daylight falls through the planks in ${yellow('long gold rulings')}. To the west a brick arch breathes out cold air, slowly, and then breathes it in again.`,
    hint: `This is a good place to ${offer('cast mend')} before going ${offer('west')}.`,
  },
  {
    name: 'The Tide Chamber',
    terrain: 'underground',
    x: 0,
    y: 2,
    things: [],
    look: `A lost river comes out here, under a dome of sweating brick. ${cyan('Ripples of light')} wander over the vault. The floor is paved with ${yellow('pennies')}, one for every wish made off every bridge, and none of them has been spent.`,
    beast: {
      name: 'Grandmother Eel',
      keyword: 'eel',
      doing: 'is coiled three times around the room. She has heard about the pies.',
      attacks: ['bites', 'lashes', 'coils around'],
      maxHp: 520,
      damage: 27,
      drops: 'amulet',
    },
  },
];

export const directions = { north: [0, -1], east: [1, 0], south: [0, 1], west: [-1, 0] } as const;

const roomAt = (x: number, y: number): Room | undefined => rooms.find(room => room.x === x && room.y === y);

export const roomNumber = (room: Room): number => 101 + rooms.indexOf(room);

export function exitsOf(room: Room): [direction: string, to: Room][] {
  return Object.entries(directions).flatMap(([direction, [east, south]]): [string, Room][] => {
    const to = roomAt(room.x + east, room.y + south);
    return to ? [[direction, to]] : [];
  });
}

export function drawMap(here: Room): string[] {
  const row = (draw: (x: number) => string): string => ` ${[0, 1, 2].map(draw).join('')}`.trimEnd();
  const box = (x: number, y: number): string => {
    const room = roomAt(x, y);
    if (!room) return '     ';
    return cyan('[') + (room === here ? bold(yellow('@')) : ' ') + cyan(']') + (roomAt(x + 1, y) ? '--' : '  ');
  };
  const path = (x: number, y: number): string => (roomAt(x, y) && roomAt(x, y + 1) ? ' |   ' : '     ');
  return [0, 1, 2].flatMap(y => [row(x => box(x, y)), row(x => path(x, y))]).slice(0, -1);
}
