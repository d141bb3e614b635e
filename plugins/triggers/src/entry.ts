import type { Mud, Ordered, Undo } from '@mudlark/kernel';
import { createRule, Phrase, type Rule } from '@mudlark/pipeline';
import { checkDefinition } from './check.ts';
import { Condition } from './condition.ts';
import type { TriggerDefinition } from './definition.ts';
import { Markup } from './markup.ts';
import type { Trigger } from './service.ts';

let lastId = 0;

/** One trigger, checked and ready to run. */
export class Entry implements Trigger {
  readonly id = ++lastId;
  readonly name: string | undefined;
  readonly namespace: string;
  readonly group: string | undefined;
  readonly condition: Condition;
  readonly markup: Markup;
  readonly command: Phrase | undefined;
  /** Whether it does its own matching. */
  readonly processes: boolean;
  rule: Rule;
  priority: number;
  /** Its place in the running order, which follows `priority` between lines. */
  order: Ordered;
  hits = 0;
  switchedOn: boolean;
  groupOff = false;
  /** A trigger is hidden while a newer one has its name, and for good once it is removed. */
  hidden = false;
  /** The table's clock when it last became able to run. */
  since = 0;
  /** What other owners have set, which the next version of the trigger takes over. */
  overrides: { switchedOn?: boolean; priority?: number } | undefined;
  remove: Undo = () => {};

  constructor(
    readonly definition: TriggerDefinition,
    readonly mud: Mud,
  ) {
    if (typeof definition !== 'object' || !definition)
      throw new Error("a trigger is an object, such as { match: /orc/, command: 'flee' }.");
    const { name, namespace = mud.name, group, priority, enabled = true, command } = definition;
    try {
      checkDefinition(definition);
      this.condition = new Condition(definition);
      this.markup = new Markup(definition, this.condition.finder);
    } catch (error) {
      // The error is reworded in place to keep its stack, which leads to the author's line.
      if (error instanceof Error) error.message = `trigger${name ? ` "${name}"` : ''}: ${error.message}`;
      throw error;
    }
    this.name = name || undefined;
    this.namespace = namespace;
    this.group = group;
    this.command = command && String(command).trim() ? Phrase.of(command) : undefined;
    this.processes = definition.process !== undefined;
    this.rule = createRule(mud, 'trigger', this.name ?? this.pattern);
    this.order = mud.order(priority);
    this.priority = this.order.priority;
    this.switchedOn = enabled;
  }

  get owner(): string {
    return this.rule.owner;
  }

  get pattern(): string {
    return this.condition.label;
  }

  get enabled(): boolean {
    return this.switchedOn && !this.groupOff && this.rule.state !== 'off';
  }

  get paused(): boolean {
    return this.rule.state === 'paused';
  }

  get runs(): boolean {
    return this.switchedOn && !this.groupOff && !this.hidden && this.rule.state === 'on';
  }

  /** Keeps the handle and the compiled parts out of what `mud.print` and `JSON.stringify` show. */
  toJSON(): Omit<Trigger, 'definition'> {
    const { id, name, namespace, group, owner, pattern, priority, enabled, paused, hits } = this;
    return { id, name, namespace, group, owner, pattern, priority, enabled, paused, hits };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON();
  }
}
