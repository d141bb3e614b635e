import type { Mud, Undo } from '@mudlark/kernel';
import { createRule, Phrase, type Rule } from '@mudlark/pipeline';
import { type Arguments, runBody } from './bodies.ts';

/** An alias or a macro. */
export interface Shortcut {
  /** One word. */
  readonly name: string;
  /** Commands, with `%0`, `%1`… for the arguments; or a function of the whole argument string and then each word. */
  readonly body: string | Phrase | ((args: string[]) => unknown);
}

/** An alias or a macro, as it is listed. */
export interface ShortcutInfo {
  readonly name: string;
  /** There is none if it calls a function. */
  readonly body: string | undefined;
  /** The plugin or script that added it. */
  readonly owner: string;
}

/** A table of aliases or of macros. What is added here ends with its owner, and is not saved. */
export interface Shortcuts {
  /** It replaces the caller's own of the same name, and hides anyone else's for as long as it lasts. */
  add(shortcut: Shortcut): Undo;
  /** Removes one that the caller added, and tells whether there was one. */
  remove(name: string): boolean;
  /** Lists those in force, by name. */
  list(): ShortcutInfo[];
}

export interface Entry {
  readonly name: string;
  readonly body: Phrase | ((args: string[]) => unknown);
  readonly rule: Rule;
}

interface Kind {
  readonly name: 'alias' | 'macro';
  /** Returns the form of a name under which it is looked up. */
  keyOf(name: string): string;
  /** Registers whatever goes with an entry. */
  added?(owner: Mud, entry: Entry): Undo;
}

/** Holds the aliases or the macros of a session. */
export class ShortcutTable {
  /** The last of each name is in force. */
  private readonly entries = new Map<string, Entry[]>();

  constructor(
    private readonly mud: Mud,
    private readonly kind: Kind,
  ) {}

  find(name: string): Entry | undefined {
    return this.entries.get(this.kind.keyOf(name))?.at(-1);
  }

  /** Runs an entry in its own name, which is how the loop guard comes to know it. */
  run({ rule, body }: Entry, values: Arguments): void {
    // It was asked for by name, so one that the watchdog once stopped gets another chance.
    if (rule.state === 'off') rule.state = 'on';
    this.mud.guard.run(rule, () =>
      typeof body === 'function' ? body(values.map(value => value.text)) : runBody(this.mud, body, values),
    );
  }

  bind(owner: Mud): Shortcuts {
    const own = new Map<string, Undo>();
    const remove = (name: string): boolean => {
      const undo = own.get(this.kind.keyOf(name));
      undo?.();
      return !!undo;
    };
    const add = (shortcut: Shortcut): Undo => {
      const entry = this.entryOf(owner, shortcut);
      const key = this.kind.keyOf(entry.name);
      remove(entry.name);
      const undoExtra = this.kind.added?.(owner, entry);
      this.entries.set(key, [...(this.entries.get(key) ?? []), entry]);
      const undo = owner.own(() => {
        const others = this.entries.get(key)?.filter(other => other !== entry) ?? [];
        if (others.length) this.entries.set(key, others);
        else this.entries.delete(key);
        own.delete(key);
        undoExtra?.();
      }, this.kind.name);
      own.set(key, undo);
      return undo;
    };
    return { add, remove, list: () => this.list() };
  }

  private list(): ShortcutInfo[] {
    return [...this.entries.values()]
      .flatMap(stack => stack.slice(-1))
      .map(({ name, body, rule }) => ({
        name,
        body: typeof body === 'function' ? undefined : body.text,
        owner: rule.owner,
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private entryOf(owner: Mud, { name, body }: Shortcut): Entry {
    const kind = this.kind.name;
    if (typeof name !== 'string' || !/^[^\s/]\S*$/.test(name))
      throw new Error(`The name of each ${kind} is one word with no slash before it, not ${JSON.stringify(name)}.`);
    if (typeof body !== 'string' && typeof body !== 'function' && typeof body?.syntax !== 'string')
      throw new Error(`The ${kind} "${name}" needs a body: commands or a function.`);
    return { name, body: typeof body === 'function' ? body : Phrase.of(body), rule: createRule(owner, kind, name) };
  }
}
