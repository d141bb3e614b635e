import type { GameState } from './state.ts';

/** Returns a field's value in its proper type, or nothing if it has no sensible one. */
type Reader = (value: unknown) => unknown;

const escapes = /\x1b\[[0-?]*[ -/]*[@-~]/g;

const textUpTo =
  (length: number) =>
  (value: unknown): string | undefined => {
    if (typeof value !== 'string' && typeof value !== 'number') return undefined;
    const plain = String(value)
      .slice(0, length * 4)
      .replace(escapes, '');
    return (
      plain
        .replace(/\p{Cc}+/gu, ' ')
        .trim()
        .slice(0, length) || undefined
    );
  };

const text = textUpTo(200);

function number(value: unknown): number | undefined {
  const read = typeof value === 'string' ? Number.parseFloat(value.slice(0, 40).replaceAll(',', '')) : value;
  return typeof read === 'number' && Number.isFinite(read) ? read : undefined;
}

function percent(value: unknown): number | undefined {
  const read = number(value);
  return read === undefined ? undefined : Math.max(0, Math.min(100, read));
}

const flag: Reader = value => (typeof value === 'boolean' ? value : undefined);
const words: Reader = value =>
  Array.isArray(value) ? Object.freeze(value.slice(0, 100).flatMap(word => text(word) ?? [])) : undefined;
/** Worked out by the model, but harmless when an entry that was read is written back. */
const derived: Reader = () => undefined;

const vitals = { hp: number, maxHp: number, sp: number, maxSp: number, ep: number, maxEp: number };
const item = { name: text, id: text, keyword: text, kind: text, slot: text, wearable: flag };

const shapes: Record<keyof GameState, Record<string, Reader>> = {
  character: { name: text, race: text, level: number, experience: number, freeExperience: number, status: words },
  vitals,
  party: { name: text, race: text, level: number, ...vitals, row: number, column: number, status: words },
  effects: { name: text, harmful: flag, seconds: number, endsAt: number, secondsLeft: derived },
  target: { name: text, percent },
  cast: { name: text, kind: text, roundsLeft: number, rounds: number },
  inventory: item,
  equipment: item,
  room: {
    name: text,
    id: text,
    area: text,
    description: textUpTo(10_000),
    terrain: text,
    exits: words,
    x: number,
    y: number,
    z: number,
  },
};

export function assertOneOf(name: string, known: string[], what: string): void {
  if (!known.includes(name)) throw new Error(`mud.game has no ${what} "${name}". Use one of: ${known.join(', ')}.`);
}

export function assertPart(name: string): asserts name is keyof GameState {
  assertOneOf(name, Object.keys(shapes), 'part');
}

/** Returns `base` with `given` laid over it, each field in its proper type. */
export function readFields<T extends object>(part: keyof GameState, given: unknown, base?: T): Partial<T> {
  if (typeof given !== 'object' || given === null)
    throw new Error(`mud.game takes an object of fields for ${part}, not ${JSON.stringify(given)}.`);
  const shape = shapes[part];
  const fields: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(shape, key)) assertOneOf(key, Object.keys(shape), `${part} field`);
    const read = shape[key]?.(value);
    if (read !== undefined) fields[key] = read;
    else if (value === null) delete fields[key];
  }
  return fields as Partial<T>;
}
