import nodeTimers from 'node:timers';
import nodeTimerPromises from 'node:timers/promises';
import { format, promisify } from 'node:util';
import type { Mud, Undo } from '@mudlark/kernel';

/** The globals of which each module has its own. */
export const GLOBALS = [
  'setTimeout',
  'setInterval',
  'setImmediate',
  'clearTimeout',
  'clearInterval',
  'clearImmediate',
  'console',
] as const;

export type Globals = Readonly<Record<(typeof GLOBALS)[number], unknown>>;

type Callback = (...values: unknown[]) => unknown;

/** The timers that have been turned into numbers, by which they may also be cleared. */
const numbered = new Map<number, OwnedTimer>();
let lastNumber = 0;

/** Stands for one of `mud.timers`, in the shape of Node's `Timeout`. */
class OwnedTimer {
  #cancel: Undo;
  #number: number | undefined;
  readonly #start: () => Undo;
  readonly #owner: Mud;

  constructor(owner: Mud, start: () => Undo) {
    this.#owner = owner;
    this.#start = start;
    this.#cancel = start();
  }

  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }

  hasRef(): boolean {
    return true;
  }

  refresh(): this {
    this.#cancel();
    this.#cancel = this.#start();
    return this;
  }

  close(): this {
    this.#cancel();
    return this;
  }

  [Symbol.toPrimitive](): number {
    if (this.#number) return this.#number;
    // Counting down keeps clear of Node's own numbers.
    const number = --lastNumber;
    numbered.set(number, this);
    this.#owner.own(() => numbered.delete(number), 'timer number');
    this.#number = number;
    return number;
  }
}

function clear(timer: unknown): void {
  const known = typeof timer === 'object' ? timer : numbered.get(Number(timer));
  if (known instanceof OwnedTimer) known.close();
  else clearTimeout(timer as NodeJS.Timeout);
}

const delayOf = (ms: unknown): number => Math.max(Number(ms) || 0, 0);

/** Like the `setTimeout` of `node:timers/promises`, but it never settles once its owner is unloaded. */
const sleeper =
  (owner: Mud) =>
  (ms?: number, value?: unknown, { signal }: { signal?: AbortSignal } = {}): Promise<unknown> =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => {
        cancel();
        reject(signal?.reason);
      };
      const cancel = owner.timers.after(delayOf(ms), () => {
        signal?.removeEventListener('abort', abort);
        resolve(value);
      });
      signal?.addEventListener('abort', abort, { once: true });
    });

/** Makes timers that end with their owner, and a console that prints among the game's lines. */
export function createGlobals(owner: Mud): Globals {
  const starter =
    (kind: 'after' | 'every') =>
    (callback: Callback, ms?: unknown, ...values: unknown[]): OwnedTimer => {
      if (typeof callback !== 'function') throw new TypeError('a timer takes a function and then milliseconds.');
      return new OwnedTimer(owner, () => owner.timers[kind](delayOf(ms), () => callback(...values)));
    };
  const after = Object.assign(starter('after'), { [promisify.custom]: sleeper(owner) });
  const log = (...values: unknown[]): void => owner.print(format(...values));
  const warn = (...values: unknown[]): void => owner.print(format(...values), { tags: ['error'] });
  return {
    setTimeout: after,
    setInterval: starter('every'),
    setImmediate: (callback: Callback, ...values: unknown[]) => after(callback, 0, ...values),
    clearTimeout: clear,
    clearInterval: clear,
    clearImmediate: clear,
    console: { ...console, log, info: log, debug: log, dir: log, table: log, warn, error: warn },
  };
}

/** Returns Node's timer modules with an owner's timers in them, and any other module as it is. */
export function withOwnedTimers(exports: unknown, owner: Mud, { console: _, ...timers }: Globals): unknown {
  if (exports === nodeTimers) return { ...nodeTimers, ...timers };
  return exports === nodeTimerPromises ? { ...nodeTimerPromises, setTimeout: sleeper(owner) } : exports;
}
