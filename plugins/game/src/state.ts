/** The three pools that most games have. A pool that the game has not reported is missing. */
export interface Vitals {
  /** Health. */
  readonly hp?: number;
  readonly maxHp?: number;
  /** Spell points, or mana. */
  readonly sp?: number;
  readonly maxSp?: number;
  /** Endurance, or movement. */
  readonly ep?: number;
  readonly maxEp?: number;
}

/** Who the player is. */
export interface Character {
  readonly name?: string;
  readonly race?: string;
  readonly level?: number;
  readonly experience?: number;
  /** Experience that has not been spent. */
  readonly freeExperience?: number;
  /** Lower-case words such as `stunned` and `dead`. */
  readonly status?: readonly string[];
}

/** One member of the party, which includes the player. */
export interface PartyMember extends Vitals {
  readonly name: string;
  readonly race?: string;
  readonly level?: number;
  /** From 1, the front, to 3. Both `row` and `column` are missing for a member out of formation. */
  readonly row?: number;
  /** From 1, the left, to 3. */
  readonly column?: number;
  /** Any of `leader`, `away`, `linkdead`, `resting`, `idle`, `invisible`, `dead`, `stunned` and `unconscious`. */
  readonly status?: readonly string[];
}

/** A spell, defence or affliction on the player. One with a time leaves the model when that runs out. */
export interface Effect {
  readonly name: string;
  readonly harmful?: boolean;
  /** How long it had to run when it was last reported. An untimed effect has none of the three times. */
  readonly seconds?: number;
  /** When it ends, in milliseconds since 1970. */
  readonly endsAt?: number;
  /** The time left at the moment that this is read. */
  readonly secondsLeft?: number;
}

/** What the player is fighting or has singled out. */
export interface Target {
  readonly name: string;
  /** Its health, from 0 to 100. */
  readonly percent?: number;
}

/** The spell or skill in progress. */
export interface Cast {
  readonly name: string;
  /** `spell` or `skill`. */
  readonly kind?: string;
  /** Missing when the game does not say. */
  readonly roundsLeft?: number;
  /** The most rounds that were left at any point of this cast, which is the length of a progress bar. */
  readonly rounds?: number;
}

/** Something carried or worn. */
export interface Item {
  readonly name: string;
  /** Tells apart items of one name. */
  readonly id?: string;
  /** What commands call it. The default is its `id`, or else the last word of its name. */
  readonly keyword?: string;
  /** The game's word for its kind, such as `weapon`, `armour`, `clothing`, `food`, `lamp` or `key`. */
  readonly kind?: string;
  /** Where it is or would be worn, such as `head`. A weapon's is `wielded`. */
  readonly slot?: string;
  readonly wearable?: boolean;
}

/** Where the player is. */
export interface Room {
  readonly name?: string;
  readonly id?: string;
  readonly area?: string;
  readonly description?: string;
  readonly terrain?: string;
  /** Directions, spelled as the game spells them. */
  readonly exits?: readonly string[];
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
}

/** All that is known of the game. It is frozen and survives JSON, and a part that has not changed keeps its identity. */
export interface GameState {
  readonly character: Character;
  readonly vitals: Vitals;
  readonly party: readonly PartyMember[];
  readonly effects: readonly Effect[];
  readonly target: Target | null;
  readonly cast: Cast | null;
  /** What is carried but not in use. */
  readonly inventory: readonly Item[];
  /** What is worn or wielded. */
  readonly equipment: readonly Item[];
  readonly room: Room | null;
}

/** The parts of the state that are lists. */
export type ListName = 'party' | 'effects' | 'inventory' | 'equipment';

/**
 * Fields as a trigger or a protocol has them. Text such as `"1,200"` does for a number, `null` removes a field, and
 * a value that makes no sense is skipped.
 */
export type Fields<T> = { readonly [Key in keyof T]?: unknown };

/** An update. `character` and `vitals` are merged with what is known; every other part is replaced. */
export type GameUpdate = {
  readonly [Part in keyof GameState]?: GameState[Part] extends readonly (infer Entry)[]
    ? readonly Fields<Entry>[]
    : Fields<NonNullable<GameState[Part]>> | null;
};
