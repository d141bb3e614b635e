import type { Document, Profile } from '@mudlark/pipeline';
import * as z from 'zod';
import { keyOf, parseRule, type SavedRule } from './rule.ts';

export const MAX_RULES = 50_000;

/** Entries are checked one by one, and written back as they were read, so that one bad rule costs no other. */
const Contents = z.looseObject({ rules: z.array(z.unknown()).max(MAX_RULES).default([]) });

/** A change is kept as a step, not as a result, so that it can be made to whatever another client has saved since. */
type Change = (entries: Map<string, unknown>) => void;

function keyOfEntry(entry: unknown): string | undefined {
  const { kind, name } = Object(entry) as Record<string, unknown>;
  return typeof kind === 'string' && typeof name === 'string' ? keyOf({ kind, name }) : undefined;
}

function applied(entries: readonly unknown[], changes: readonly Change[]): unknown[] {
  const keys = entries.map(keyOfEntry);
  const last = new Map(keys.map((key, index) => [key, index]));
  const keyed = new Map(
    entries.map((entry, index) => [(last.get(keys[index]) === index && keys[index]) || `#${index}`, entry]),
  );
  for (const change of changes) change(keyed);
  return [...keyed.values()];
}

/** One file of rules. Changes hold at once, and wait in memory for as long as the file cannot take them. */
export class RuleFile {
  rules = new Map<string, SavedRule>();
  /** Why the file could not be read or written the last time, if it could not. */
  damage: string | undefined;
  /** What is wrong with each entry that was skipped. */
  skipped: string[] = [];
  private unsaved: Change[] = [];
  private readonly document: Document<z.infer<typeof Contents>>;

  constructor(
    profile: Profile,
    readonly path: string,
  ) {
    // A trigger that logs in holds a password.
    this.document = profile.document({ path, version: 1, schema: Contents, secret: true });
  }

  get dirty(): boolean {
    return this.unsaved.length > 0;
  }

  /** A rule that is replaced goes to the end, as it does in the running order. */
  put(rule: SavedRule): void {
    this.change(entries => {
      entries.delete(keyOf(rule));
      entries.set(keyOf(rule), rule);
    });
  }

  remove(key: string): void {
    this.change(entries => entries.delete(key));
  }

  enable(key: string, on: boolean): void {
    this.change(entries => {
      if (!entries.has(key)) return;
      const { enabled: _, ...rest } = entries.get(key) as SavedRule;
      entries.set(key, on ? rest : { ...rest, enabled: false });
    });
  }

  /** Writes the changes that are waiting, and takes in those of others. If it cannot, the rules stay as they are. */
  sync(): void {
    try {
      const contents = this.dirty
        ? this.document.update(current => ({ ...current, rules: applied(current.rules, this.unsaved) }))
        : this.document.read();
      this.unsaved = [];
      this.damage = undefined;
      this.load(contents.rules);
    } catch (error) {
      this.damage = (error as Error).message;
    }
  }

  private change(change: Change): void {
    this.unsaved.push(change);
    change(this.rules);
  }

  private load(entries: readonly unknown[]): void {
    this.rules = new Map();
    this.skipped = [];
    for (const [index, entry] of entries.entries()) {
      try {
        const rule = parseRule(entry);
        this.rules.set(keyOf(rule), rule);
      } catch (error) {
        const { name } = Object(entry) as Record<string, unknown>;
        const label = typeof name === 'string' ? JSON.stringify(name.slice(0, 60)) : `number ${index + 1}`;
        this.skipped.push(`${this.path}: skipped the rule ${label}: ${(error as Error).message}`);
      }
    }
  }
}
