import { isDeepStrictEqual } from 'node:util';
import { assertOneOf, assertPart, readFields } from './fields.ts';
import type { Cast, Effect, GameState, GameUpdate, Item, ListName, PartyMember } from './state.ts';

type Entry = PartyMember & Effect & Item;
type Changes = { -readonly [Part in keyof GameState]?: unknown };

/** Each is several times what a real game sends, and few enough for a panel to draw. */
const capacity: Record<ListName, number> = { party: 200, effects: 500, inventory: 2000, equipment: 200 };

const none = Object.freeze([]);
const nothingKnown: GameState = Object.freeze({
  character: Object.freeze({}),
  vitals: Object.freeze({}),
  party: none,
  effects: none,
  target: null,
  cast: null,
  inventory: none,
  equipment: none,
  room: null,
});

const isList = (part: string): part is ListName => Object.hasOwn(capacity, part);
const keyOf = ({ id, name }: Partial<Entry>): string | undefined => (id ?? name)?.toLowerCase();

function timed(effect: Effect, now: () => number): Effect {
  const { seconds, endsAt = seconds === undefined || seconds < 0 ? undefined : now() + seconds * 1000 } = effect;
  if (endsAt === undefined) {
    const { seconds: _untimed, ...untimed } = effect;
    return untimed;
  }
  return {
    ...effect,
    endsAt,
    get secondsLeft() {
      return Math.max(0, Math.ceil((endsAt - now()) / 1000));
    },
  };
}

function placed(member: PartyMember): PartyMember {
  const { row, column, ...unplaced } = member;
  return [row, column].every(place => place === 1 || place === 2 || place === 3) ? member : unplaced;
}

/** A cast goes on for as long as its name stays and its rounds do not go up. */
function withLength(cast: Cast, before: Cast | null): Cast {
  if (cast.rounds !== undefined || cast.roundsLeft === undefined) return cast;
  const continues = before?.name === cast.name && cast.roundsLeft <= (before.roundsLeft ?? 0);
  return { ...cast, rounds: (continues && before.rounds) || cast.roundsLeft };
}

interface Observer {
  readonly now: () => number;
  changed(parts: (keyof GameState)[]): void;
  overflowed(list: ListName, capacity: number): void;
}

/** Holds the state, and checks whatever is written to it. */
export class Model {
  state = nothingKnown;
  readonly #observer: Observer;
  readonly #overflowed = new Set<ListName>();

  constructor(observer: Observer) {
    this.#observer = observer;
  }

  reset(): void {
    this.#overflowed.clear();
    this.#commit(nothingKnown);
  }

  update(update: GameUpdate): void {
    const changes: Changes = {};
    for (const [part, given] of Object.entries(update)) {
      assertPart(part);
      if (given !== undefined) changes[part] = given === null ? nothingKnown[part] : this.#read(part, given);
    }
    this.#commit(changes);
  }

  put(list: ListName, given: object): void {
    const entries = this.#entries(list);
    const key = keyOf(readFields<Entry>(list, given));
    const index = entries.findIndex(entry => keyOf(entry) === key);
    // An effect that is reported again starts its time afresh.
    const entry = this.#readEntry(list, given, list === 'effects' ? undefined : entries[index]);
    if (entry) this.#commit({ [list]: index < 0 ? this.#fit(list, [...entries, entry]) : entries.with(index, entry) });
  }

  remove(list: ListName, key: string | number): void {
    const entries = this.#entries(list);
    const wanted = String(key).toLowerCase();
    const index = entries.findIndex(entry => keyOf(entry) === wanted || entry.name.toLowerCase() === wanted);
    if (index >= 0) this.#commit({ [list]: entries.toSpliced(index, 1) });
  }

  /** Removes the effects whose time is up. */
  expire(): void {
    this.#commit({ effects: this.state.effects.filter(effect => effect.secondsLeft !== 0) });
  }

  #entries(list: ListName): readonly Entry[] {
    assertOneOf(list, Object.keys(capacity), 'list');
    return this.state[list];
  }

  #read(part: keyof GameState, given: unknown): unknown {
    if (isList(part)) {
      if (!Array.isArray(given)) throw new Error(`mud.game takes an array for ${part}. To change one entry, use put.`);
      return this.#fit(part, given).flatMap(entry => this.#readEntry(part, entry) ?? []);
    }
    if (part === 'character' || part === 'vitals') return readFields(part, given, this.state[part]);
    const fields = readFields<Cast>(part, given);
    if (part !== 'room' && !fields.name) return null;
    return part === 'cast' ? withLength(fields as Cast, this.state.cast) : fields;
  }

  #readEntry(list: ListName, given: unknown, base?: Entry): Entry | undefined {
    const entry = readFields<Entry>(list, given, base) as Entry;
    if (!entry.name) return undefined;
    if (list === 'effects') return Object.freeze(timed(entry, this.#observer.now));
    return Object.freeze(list === 'party' ? placed(entry) : entry);
  }

  #fit<T>(list: ListName, entries: T[]): T[] {
    if (entries.length <= capacity[list]) return entries;
    if (!this.#overflowed.has(list)) this.#observer.overflowed(list, capacity[list]);
    this.#overflowed.add(list);
    return entries.slice(0, capacity[list]);
  }

  #commit(changes: Changes): void {
    const parts = (Object.keys(changes) as (keyof GameState)[]).filter(
      part => !isDeepStrictEqual(changes[part], this.state[part]),
    );
    if (parts.length === 0) return;
    const fresh = Object.fromEntries(parts.map(part => [part, Object.freeze(changes[part])]));
    this.state = Object.freeze({ ...this.state, ...fresh });
    this.#observer.changed(parts);
  }
}
