import { definePlugin, type Mud, type Undo } from '@mudlark/kernel';
import { Hooks, Line, RunCommand } from '@mudlark/pipeline';
import {
  type Captures,
  fillCaptures,
  type Trial,
  type TrialHit,
  type TriggerDefinition,
  type TriggerSelector,
  Triggers,
  TriggersChanged,
} from '@mudlark/triggers';
import { WildcardTrigger } from './trigger.ts';

const capturesOf = (match: RegExpExecArray): Captures => ({
  values: [match.input, ...match.slice(1)],
  named: match.groups ?? {},
});

function tryOn(text: string, triggers: readonly WildcardTrigger[]): Trial {
  const line = new Line(text);
  const hits: TrialHit[] = [];
  for (const trigger of triggers) {
    const match = !hits.at(-1)?.stops && trigger.find(line.text);
    if (!match) continue;
    const { tags = [], gag, command, stop = false } = trigger.definition;
    line.tag(...tags);
    if (gag) line.gag();
    const captures = capturesOf(match);
    hits.push({ trigger, captures, command: command && fillCaptures(command, captures).text, stops: stop });
  }
  return { line, hits, untried: [] };
}

/** Makes each trigger a `match` hook of its owner, so the pipeline orders it, guards it and names it in errors. */
class Engine {
  captures: Captures | undefined;
  lastCaptures: Captures | undefined;
  private readonly triggers = new Map<WildcardTrigger, { owner: Mud; unhook: Undo }>();
  private readonly stopped = new WeakSet<Line>();
  private lastId = 0;

  constructor(private readonly mud: Mud) {}

  add(owner: Mud, definition: TriggerDefinition): Undo {
    const trigger = new WildcardTrigger(++this.lastId, owner.name, definition);
    this.hook(trigger, owner);
    this.mud.events.emit(TriggersChanged);
    return owner.own(() => this.change(trigger, () => this.unhook(trigger)), 'trigger');
  }

  list(selector: TriggerSelector = {}): WildcardTrigger[] {
    return [...this.triggers.keys()].filter(trigger => trigger.fits(selector)).sort((a, b) => a.priority - b.priority);
  }

  change(selector: TriggerSelector, apply: (trigger: WildcardTrigger) => unknown): WildcardTrigger[] {
    const chosen = this.list(selector);
    for (const trigger of chosen) apply(trigger);
    this.mud.events.emit(TriggersChanged);
    return chosen;
  }

  move(trigger: WildcardTrigger, priority: number): void {
    const owner = this.unhook(trigger);
    if (owner) this.hook(Object.assign(trigger, { priority }), owner);
  }

  unhook(trigger: WildcardTrigger): Mud | undefined {
    const { owner, unhook } = this.triggers.get(trigger) ?? {};
    unhook?.();
    this.triggers.delete(trigger);
    return owner;
  }

  private hook(trigger: WildcardTrigger, owner: Mud): void {
    const { name, priority } = trigger;
    const unhook = owner.hooks.on('match', line => this.run(trigger, owner, line), { name, priority });
    this.triggers.set(trigger, { owner, unhook });
  }

  private run(trigger: WildcardTrigger, owner: Mud, line: Line): unknown {
    const match = !this.stopped.has(line) && trigger.find(line.text);
    if (!match) return;
    const { tags = [], gag, stop, command } = trigger.definition;
    trigger.hits++;
    line.tag(...tags);
    if (gag) line.gag();
    if (stop) this.stopped.add(line);
    this.lastCaptures = this.captures = capturesOf(match);
    try {
      // Captures go in as data, so another player's words are never obeyed.
      if (command) owner.command(fillCaptures(command, this.captures));
      return trigger.definition.action?.(line, match);
    } finally {
      this.captures = undefined;
    }
  }
}

/** It has the name of the built-in engine, and so takes its place. */
export default definePlugin({
  name: 'triggers',
  description: 'Runs triggers whose strings are whole lines with wildcards, as in "* tells you *".',
  needs: [Hooks, RunCommand],
  provides: [Triggers],
  setup(mud) {
    const engine = new Engine(mud);
    mud.provide(Triggers, owner => ({
      add: definition => engine.add(owner, definition),
      list: selector => engine.list(selector),
      remove: selector => engine.change(selector, trigger => engine.unhook(trigger)),
      enable: selector => engine.change(selector, trigger => Object.assign(trigger, { enabled: true })),
      disable: selector => engine.change(selector, trigger => Object.assign(trigger, { enabled: false })),
      setPriority: (selector, priority) => engine.change(selector, trigger => engine.move(trigger, priority)),
      test(text, { draft } = {}) {
        const triggers = draft ? [new WildcardTrigger(0, owner.name, draft)] : engine.list();
        return text.split(/\r?\n/).map(row => tryOn(row, triggers));
      },
      get captures() {
        return engine.captures;
      },
      get lastCaptures() {
        return engine.lastCaptures;
      },
    }));
  },
});
