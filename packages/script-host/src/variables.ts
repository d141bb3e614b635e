import { definePlugin, event, type Mud, service, type Undo } from '@mudlark/kernel';
import { Clock, type Document, Profile, World } from '@mudlark/pipeline';
import * as z from 'zod';

/** Named values that scripts and commands share. Each world has its own, kept across reloads and restarts. */
export interface Variables {
  get<T = unknown>(name: string): T | undefined;
  /**
   * The value is saved as JSON, as it is now: after changing an object, set it again. With `save: false` it may be
   * anything, and lasts until the session ends. Setting `undefined` deletes.
   */
  set(name: string, value: unknown, options?: { readonly save?: boolean }): void;
  /** Tells whether there was such a variable. */
  delete(name: string): boolean;
  /** Lists the variables by name. */
  list(): { name: string; value: unknown }[];
  /** Hears each change. The value of a deleted variable is `undefined`. */
  onChange(listener: (name: string, value: unknown) => unknown): Undo;
}

/** The token of `mud.variables`. */
export const Variables = service<Variables>('variables');

const VariableChanged = event<{ name: string; value: unknown }>('variable-changed');

/** Changes are written together, this long after the first. A crash loses no more than that. */
const SAVE_MS = 500;
/** How long to wait before writing again, when a write has failed. */
const RETRY_MS = 10_000;

// A list, since a name may be anything that a game sent, and `__proto__` is no safe key.
const Stored = z.object({ variables: z.array(z.object({ name: z.string(), value: z.unknown() })).default([]) });

/** Returns JSON that reads back as the same value, or throws. */
function serialize(name: string, value: unknown): string {
  const refuse = (what: string): never => {
    throw new Error(
      `The variable "${name}" cannot be saved, as JSON cannot hold ${what}. Set it with { save: false }.`,
    );
  };
  function check(this: Record<string, unknown>, key: string, result: unknown): unknown {
    const part = this[key];
    if (['function', 'symbol', 'bigint'].includes(typeof part)) refuse(`a ${typeof part}`);
    if (typeof part === 'number' && !Number.isFinite(part)) refuse(String(part));
    const kind = part && typeof part === 'object' && Object.prototype.toString.call(part).slice(8, -1);
    return kind && kind !== 'Object' && kind !== 'Array' ? refuse(`a ${kind}`) : result;
  }
  try {
    return JSON.stringify(value, check);
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) refuse('an object that holds itself or is so deep');
    throw error;
  }
}

class Store implements Omit<Variables, 'onChange'> {
  private readonly values = new Map<string, unknown>();
  /** The JSON to write, or nothing to delete. Only these are written, so two clients keep each other's variables. */
  private readonly unsaved = new Map<string, string | undefined>();
  /** The names whose values are not to be saved. */
  private readonly passing = new Set<string>();
  private readonly document: Document<z.infer<typeof Stored>>;
  private scheduled = false;
  private complained = false;

  constructor(private readonly mud: Mud) {
    const path = `${mud.profile.worldFolder(mud.world)}/variables.json`;
    this.document = mud.profile.document({ path, version: 1, schema: Stored, secret: true });
    try {
      for (const { name, value } of this.document.read().variables) this.values.set(name, value);
    } catch (error) {
      this.complain(error);
    }
  }

  readonly get = <T>(name: string): T | undefined => this.values.get(name) as T | undefined;

  readonly set = (name: string, value: unknown, { save = true } = {}): void => {
    if (typeof name !== 'string' || !name) throw new Error('a variable needs a name.');
    const json = save && value !== undefined ? serialize(name, value) : undefined;
    const same = Object.is(this.values.get(name), value) && typeof value !== 'object';
    // What is not to be saved still has to take an older value out of the file.
    if (json !== undefined || (this.values.has(name) && !this.passing.has(name))) this.unsaved.set(name, json);
    if (value !== undefined && !save) this.passing.add(name);
    else this.passing.delete(name);
    if (value === undefined) this.values.delete(name);
    else this.values.set(name, value);
    this.schedule(SAVE_MS);
    if (!same) this.mud.events.emit(VariableChanged, { name, value });
  };

  readonly delete = (name: string): boolean => {
    const had = this.values.has(name);
    if (had) this.set(name, undefined);
    return had;
  };

  readonly list = (): { name: string; value: unknown }[] =>
    [...this.values.keys()].sort().map(name => ({ name, value: this.values.get(name) }));

  save(): void {
    this.scheduled = false;
    if (!this.unsaved.size) return;
    try {
      this.document.update(({ variables }) => {
        const kept = variables.filter(({ name }) => !this.unsaved.has(name));
        const added = [...this.unsaved].flatMap(([name, json]) => (json ? [{ name, value: JSON.parse(json) }] : []));
        return { variables: [...kept, ...added].sort((a, b) => (a.name < b.name ? -1 : 1)) };
      });
      this.unsaved.clear();
      this.complained = false;
    } catch (error) {
      this.complain(error);
      this.schedule(RETRY_MS);
    }
  }

  private schedule(ms: number): void {
    if (this.scheduled || !this.unsaved.size || !this.mud.active) return;
    this.scheduled = true;
    this.mud.clock.after(ms, () => this.save());
  }

  private complain(error: unknown): void {
    if (!this.complained) this.mud.report(`Variables are not being saved: ${(error as Error).message}`);
    this.complained = true;
  }
}

/** Provides `mud.variables`. */
export const variables = definePlugin({
  name: 'variables',
  description: 'Keeps named values for each world, across reloads and restarts.',
  needs: [Profile, World, Clock],
  provides: [Variables],
  setup(mud) {
    const store = new Store(mud);
    mud.own(() => store.save(), 'unsaved variables');
    mud.provide(Variables, owner => ({
      get: store.get,
      set: store.set,
      delete: store.delete,
      list: store.list,
      onChange: listener => owner.events.on(VariableChanged, ({ name, value }) => listener(name, value)),
    }));
  },
});
