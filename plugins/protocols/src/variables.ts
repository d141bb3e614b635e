import type { Mud, Undo } from '@mudlark/kernel';
import { Connected } from '@mudlark/pipeline';

/** A talkative game uses about a hundred names, and its largest messages are tens of kilobytes. */
const maxNames = 2000;
const maxSize = 8 * 1024 * 1024;
const maxNameLength = 200;

/** Named values that a game sends beside its text. Names match in any letter case. */
export interface ProtocolValues<T> {
  /** Calls `listener` with each new value, and its name as the game spelled it. `*` hears every name. */
  on<Value = T>(name: string, listener: (value: Value, name: string) => unknown): Undo;
  /** Returns the latest value of this connection. */
  get<Value = T>(name: string): Value | undefined;
  /** Lists the names that have a value, as the game spelled them. */
  names(): string[];
}

interface Entry<T> {
  readonly name: string;
  readonly value: T;
  readonly size: number;
}

/** Keeps the latest value of each name, and tells listeners of each. */
export class VariableStore<T> {
  readonly #mud: Mud;
  readonly #protocol: string;
  readonly #warn: (message: string) => void;
  readonly #latest = new Map<string, Entry<T>>();
  #size = 0;

  constructor(mud: Mud, protocol: string, warn: (message: string) => void) {
    this.#mud = mud;
    this.#protocol = protocol;
    this.#warn = warn;
    mud.events.on(Connected, () => {
      this.#latest.clear();
      this.#size = 0;
    });
  }

  /** Takes in a value. `size` is how many bytes it took, and `groups` are the other names whose listeners hear it. */
  set(name: string, value: T, size: number, groups: (name: string) => string[] = () => []): void {
    if (!name) return;
    if (name.length > maxNameLength) {
      this.#warn(`The game sent a ${this.#protocol} name of over ${maxNameLength} characters. It is ignored.`);
      return;
    }
    const key = name.toLowerCase();
    const entry = { name, value, size };
    this.#forget(key);
    this.#latest.set(key, entry);
    this.#size += size;
    if (this.#latest.size > maxNames || this.#size > maxSize) this.#makeRoom();
    for (const heard of new Set([key, ...groups(key), '*'])) this.#mud.events.emit(this.#eventOf(heard), entry);
  }

  /** Makes one owner's view. `wants` hears of each listener, and returns how to take back what it did about it. */
  bind(owner: Mud, wants?: (name: string) => Undo | undefined): ProtocolValues<T> {
    return {
      on: (name, listener) => {
        if (typeof name !== 'string' || typeof listener !== 'function')
          throw new Error(`a ${this.#protocol} listener takes a name and then a function.`);
        const stop = owner.events.on<Entry<never>>(this.#eventOf(name), entry => listener(entry.value, entry.name));
        const unwant = name === '*' ? undefined : wants?.(name);
        return () => {
          stop();
          unwant?.();
        };
      },
      get: name => this.#latest.get(name.toLowerCase())?.value as never,
      names: () => [...this.#latest.values()].map(entry => entry.name),
    };
  }

  /** Words the values whose names start with `prefix`, for the player. */
  describe(prefix: string): string {
    const rows = [...this.#latest]
      .filter(([key]) => key.startsWith(prefix.toLowerCase()))
      .map(([, { name, value }]) => `${name} ${JSON.stringify(value) ?? ''}`.trimEnd());
    return rows.sort().join('\n') || `The game has sent no ${this.#protocol} data${prefix && ` named ${prefix}`}.`;
  }

  #eventOf(name: string): string {
    return `${this.#protocol} ${name.toLowerCase()}`;
  }

  #forget(key: string): void {
    this.#size -= this.#latest.get(key)?.size ?? 0;
    this.#latest.delete(key);
  }

  /** Forgets the oldest half at once, so that a flood of new names does not pay for this each time. */
  #makeRoom(): void {
    this.#warn(
      `The game has sent more than ${maxNames} names or ${maxSize >> 20} MB of ${this.#protocol} data. The oldest values are forgotten.`,
    );
    for (const key of this.#latest.keys()) {
      if (this.#latest.size <= maxNames / 2 && this.#size <= maxSize / 2) return;
      this.#forget(key);
    }
  }
}
