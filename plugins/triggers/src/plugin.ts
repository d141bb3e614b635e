import { definePlugin, type Mud } from '@mudlark/kernel';
import { Connected, Guard, Lines, Matchers, RunCommand } from '@mudlark/pipeline';
import { DryRun } from './dry-run.ts';
import { Entry } from './entry.ts';
import { Lineup } from './lineup.ts';
import { LiveWalk } from './live.ts';
import { type TriggerSelector, Triggers, TriggersChanged } from './service.ts';
import { Table } from './table.ts';

const keysOf = (selector: TriggerSelector): string[] =>
  typeof selector === 'string'
    ? ['name']
    : Object.entries(selector ?? {}).flatMap(([key, value]) => (value === undefined ? [] : [key]));

/** Returns the group that a selector names, if that is all it does. */
const wholeGroup = (selector: TriggerSelector): string | undefined =>
  typeof selector === 'object' && keysOf(selector).join() === 'group' ? selector.group : undefined;

function bind(owner: Mud, mud: Mud, table: Table, walk: LiveWalk): Triggers {
  const change = (selector: TriggerSelector, apply: (entry: Entry) => void): Entry[] => {
    const picked = table.select(selector);
    if (!keysOf(selector).length) throw new Error("say which triggers to change. { prefix: '' } picks them all.");
    const own = typeof selector === 'string' ? picked.filter(entry => entry.mud === owner) : [];
    const chosen = own.length ? own : picked;
    // An async function may outlive its script. It then has no more say.
    if (owner.active) for (const entry of chosen) apply(entry);
    return chosen;
  };
  return {
    add(definition) {
      const entry = new Entry(definition, owner);
      const { rule } = mud.guard;
      // A trigger that adds itself afresh each time it fires is still one rule to the loop guard.
      if (rule?.kind === 'trigger' && rule.owner === owner.name && rule.name === entry.rule.name) entry.rule = rule;
      return table.add(entry);
    },
    list: (selector = {}) => table.select(selector),
    remove: selector => change(selector, entry => entry.remove()),
    enable(selector) {
      const group = wholeGroup(selector);
      if (group !== undefined && owner.active) table.release(group);
      return change(selector, entry => table.switch(entry, true, owner));
    },
    disable(selector) {
      const group = wholeGroup(selector);
      if (group === undefined) return change(selector, entry => table.switch(entry, false, owner));
      table.hold(group, owner);
      return table.select(selector);
    },
    setPriority(selector, priority) {
      if (!Number.isFinite(priority)) throw new Error(`a priority is a number, not "${priority}".`);
      return change(selector, entry => table.move(entry, priority, owner));
    },
    test(text, { draft, prompt = false } = {}) {
      const lineup = draft ? new Lineup() : table.lineup;
      if (draft) lineup.add(Object.assign(new Entry(draft, owner), { switchedOn: true }));
      const run = new DryRun(lineup);
      return text.split(/\r?\n/).map((row, index, rows) => {
        const line = mud.lines.sample(row);
        line.prompt = prompt && index === rows.length - 1;
        return run.try(line, mud.guard);
      });
    },
    get captures() {
      return walk.captures;
    },
    get lastCaptures() {
      return walk.lastCaptures;
    },
  };
}

/** Provides `mud.triggers`, and runs the triggers in the `match` stage. */
export const triggers = definePlugin({
  name: 'triggers',
  description: 'Matches lines, to tag, gag, highlight or rewrite them and to run commands.',
  needs: [Guard, Lines, RunCommand],
  provides: [Triggers],
  setup(mud) {
    let announcing = false;
    const table = new Table(() => {
      if (announcing) return;
      announcing = true;
      queueMicrotask(() => {
        announcing = false;
        if (mud.active) mud.events.emit(TriggersChanged);
      });
    });
    const walk = new LiveWalk(table.lineup);
    mud.contribute(Matchers, walk);
    mud.events.on(Connected, () => walk.reset());
    mud.provide(Triggers, owner => bind(owner, mud, table, walk));
  },
});
