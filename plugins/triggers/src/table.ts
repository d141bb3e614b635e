import { compareOrder, type Mud, type Undo } from '@mudlark/kernel';
import { didYouMean } from '@mudlark/pipeline';
import type { Entry } from './entry.ts';
import { Lineup } from './lineup.ts';
import type { TriggerSelector } from './service.ts';

const SELECTOR_KEYS = ['id', 'name', 'prefix', 'group', 'namespace', 'owner'];

/** The triggers of a session, with their names and switches. */
export class Table {
  readonly lineup = new Lineup();
  private readonly byId = new Map<number, Entry>();
  /** The triggers of each name, oldest first. */
  private readonly byName = new Map<string, Entry[]>();
  /** The groups that are off, and who switched each off. */
  private readonly holds = new Map<string, Map<Mud, Undo>>();

  constructor(private readonly changed: () => void) {}

  /**
   * A namesake from the same run of a plugin is removed. Any other is only hidden, since it must come back if this one
   * belongs to a reload that fails.
   */
  add(entry: Entry): Undo {
    const namesakes = this.namesakes(entry);
    const previous = namesakes.at(-1);
    if (previous?.owner === entry.owner && previous.mud !== entry.mud) this.takeOver(entry, previous);
    for (const old of namesakes) if (old.mud === entry.mud) old.remove();
    for (const old of namesakes) old.hidden = true;
    if (entry.name) this.byName.set(entry.name, [...(this.byName.get(entry.name) ?? []), entry]);
    entry.groupOff = entry.group !== undefined && this.holds.has(entry.group);
    this.byId.set(entry.id, entry);
    this.lineup.add(entry);
    this.changed();
    entry.remove = entry.mud.own(() => this.delete(entry), 'trigger');
    return entry.remove;
  }

  /** Returns the triggers that a selector picks, in running order. */
  select(selector: TriggerSelector): Entry[] {
    if (typeof selector === 'string') return this.select({ name: selector });
    if (typeof selector !== 'object' || !selector)
      throw new Error("pick triggers by a name, or by an object such as { group: 'combat' }.");
    const { id, name, prefix, group, namespace, owner } = selector;
    // A mistyped key would otherwise pick every trigger.
    const unknown = id === undefined && Object.keys(selector).find(key => !SELECTOR_KEYS.includes(key));
    if (unknown) throw new Error(`triggers cannot be picked by "${unknown}".${didYouMean(unknown, SELECTOR_KEYS)}`);
    let pool: Iterable<Entry | undefined> = this.byId.values();
    if (name !== undefined) pool = this.byName.get(name) ?? [];
    if (id !== undefined) pool = [this.byId.get(id)];
    const fits = (entry: Entry | undefined): entry is Entry =>
      entry?.hidden === false &&
      (name === undefined || entry.name === name) &&
      (prefix === undefined || (entry.name ?? '').startsWith(prefix)) &&
      (group === undefined || entry.group === group) &&
      (namespace === undefined || entry.namespace === namespace) &&
      (owner === undefined || entry.owner === owner);
    return [...pool].filter(fits).sort((a, b) => a.priority - b.priority || compareOrder(a.order, b.order));
  }

  switch(entry: Entry, on: boolean, by: Mud): void {
    if (on && !entry.runs) this.lineup.admit(entry);
    if (on) entry.rule.state = 'on';
    entry.switchedOn = on;
    if (by.name !== entry.owner) entry.overrides = { ...entry.overrides, switchedOn: on };
    this.changed();
  }

  move(entry: Entry, priority: number, by: Mud): void {
    this.lineup.move(entry, priority);
    if (by.name !== entry.owner) entry.overrides = { ...entry.overrides, priority };
    this.changed();
  }

  /** Keeps a group off until `release`, or until `by` is unloaded. */
  hold(group: string, by: Mud): void {
    const holders = this.holds.get(group) ?? new Map<Mud, Undo>();
    if (holders.has(by) || !by.active) return;
    const letGo = (): void => {
      holders.delete(by);
      if (holders.size) return;
      this.holds.delete(group);
      this.markGroup(group, false);
    };
    this.holds.set(group, holders.set(by, by.own(letGo, 'trigger group switch')));
    this.markGroup(group, true);
  }

  release(group: string): void {
    for (const letGo of [...(this.holds.get(group)?.values() ?? [])]) letGo();
  }

  private markGroup(group: string, off: boolean): void {
    for (const entry of this.byId.values()) {
      if (entry.group !== group) continue;
      entry.groupOff = off;
      this.lineup.admit(entry);
    }
    this.changed();
  }

  private namesakes({ name, namespace }: Entry): Entry[] {
    return this.byName.get(name ?? '')?.filter(other => other.namespace === namespace) ?? [];
  }

  private takeOver(entry: Entry, { overrides }: Entry): void {
    entry.overrides = overrides;
    entry.switchedOn = overrides?.switchedOn ?? entry.switchedOn;
    if (overrides?.priority !== undefined) this.lineup.move(entry, overrides.priority);
  }

  private delete(entry: Entry): void {
    entry.hidden = true;
    this.byId.delete(entry.id);
    this.lineup.delete(entry);
    this.changed();
    if (!entry.name) return;
    const rest = this.byName.get(entry.name)?.filter(other => other !== entry) ?? [];
    if (rest.length) this.byName.set(entry.name, rest);
    else this.byName.delete(entry.name);
    const heir = this.namesakes(entry).at(-1);
    if (!heir?.hidden) return;
    heir.hidden = false;
    this.lineup.admit(heir);
  }
}
