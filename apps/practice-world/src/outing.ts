import { type Beast, type Room, rooms, stairs } from './rooms.ts';
import type { MessageType, Screen } from './screen.ts';
import { makeThing, type Thing, type ThingName } from './things.ts';

export interface Member {
  readonly name: string;
  readonly race: string;
  readonly level: number;
  readonly maxHp: number;
  readonly maxSp: number;
  readonly maxEp: number;
  /** What this member does to a foe. */
  readonly attack: string;
  hp: number;
  sp: number;
  ep: number;
  row: number;
  column: number;
}

export interface Foe extends Beast {
  hp: number;
}

/** What can change about a room. */
export interface Place {
  things: Thing[];
  foe?: Foe | undefined;
  /** The round in which a beaten foe comes back. */
  foeReturns?: number | undefined;
  visited?: boolean;
}

export interface Cast {
  readonly name: string;
  roundsLeft: number;
  finish(): void;
}

/** Carries out a command, given the words after its verb. */
export type Verb = (outing: Outing, argument: string) => void;

function member(
  name: string,
  race: string,
  level: number,
  attack: string,
  points: [number, number, number],
  place: [number, number],
): Member {
  const [maxHp, maxSp, maxEp] = points;
  const [row, column] = place;
  // Everyone starts a little worn, so that gauges have somewhere to go.
  const worn = (max: number, part: number): number => Math.round(max * part);
  return {
    name,
    race,
    level,
    attack,
    maxHp,
    maxSp,
    maxEp,
    row,
    column,
    hp: worn(maxHp, 0.95 - row / 10),
    sp: worn(maxSp, 0.7),
    ep: worn(maxEp, 0.9),
  };
}

/** One player's trip to the river: all of the game's state. */
export class Outing {
  readonly screen: Screen;
  readonly player: Member;
  readonly party: readonly Member[];
  readonly carried: Thing[];
  readonly worn: Set<Thing>;
  /** The round in which each effect ends. */
  readonly effects = new Map<string, number>();
  room = stairs;
  round = 0;
  experience = 1200;
  fighting: Foe | undefined;
  cast: Cast | undefined;
  over = false;
  readonly #places = new Map<Room, Place>();
  #lastId = 1000;
  #seed: number;

  constructor(name: string, screen: Screen, seed: number) {
    this.screen = screen;
    this.#seed = seed >>> 0;
    this.player = member(name, 'human', 5, 'strike', [120, 80, 100], [1, 2]);
    // A companion who shares the player's name goes by another.
    const unlike = (wanted: string): string => (wanted === name ? 'Tam' : wanted);
    this.party = [
      this.player,
      member(unlike('Hilde'), 'dwarf', 7, 'swings her shovel at', [180, 20, 120], [1, 1]),
      member(unlike('Pim'), 'gnome', 4, 'slings an oyster at', [85, 40, 140], [2, 3]),
      member(unlike('Wren'), 'human', 5, 'flicks a fishhook at', [100, 60, 110], [2, 1]),
      member(unlike('Arvo'), 'elf', 6, 'prods', [90, 150, 80], [3, 2]),
    ];
    this.carried = (['boathook', 'coat', 'boots', 'hat', 'lantern', 'pie', 'flask'] as const).map(it => this.make(it));
    this.worn = new Set(this.carried.slice(0, 3));
    for (const room of rooms) {
      const foe = room.beast && { ...room.beast, hp: room.beast.maxHp };
      this.#places.set(room, { things: room.things.map(it => this.make(it)), foe });
    }
  }

  get here(): Place {
    return this.#places.get(this.room) as Place;
  }

  /** The companion who fights, forages, scouts or heals. */
  companion(role: 'fighter' | 'forager' | 'scout' | 'healer'): Member {
    return this.party[{ fighter: 1, forager: 2, scout: 3, healer: 4 }[role]] as Member;
  }

  make(name: ThingName): Thing {
    return makeThing(name, ++this.#lastId);
  }

  show(text: string, type?: MessageType): void {
    this.screen.show(text, type);
  }

  /** A whole number from `low` to `high`, from a linear congruential generator. */
  roll(low: number, high: number): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((this.#seed / 2 ** 32) * (high - low + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.roll(0, choices.length - 1)] as T;
  }

  /** The sum of one property over everything worn. */
  bonus(property: 'damage' | 'armour'): number {
    return [...this.worn].reduce((sum, thing) => sum + (thing[property] ?? 0), 0);
  }
}

export function restore(who: Member, { hp = 0, sp = 0, ep = 0 }: { hp?: number; sp?: number; ep?: number }): void {
  const within = (value: number, max: number): number => Math.max(0, Math.min(max, value));
  who.hp = within(who.hp + hp, who.maxHp);
  who.sp = within(who.sp + sp, who.maxSp);
  who.ep = within(who.ep + ep, who.maxEp);
}
