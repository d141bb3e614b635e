import { extensionPoint, type Mud } from '@mudlark/kernel';
import { Connected, createRule, Disconnected, type Rule } from '@mudlark/pipeline';
import { stemOf } from './files.ts';
import type { Module } from './module.ts';

/** One version of a script, whose top level has just run. */
export interface StartedScript {
  readonly name: string;
  /** Absolute. */
  readonly path: string;
  /** The path as the player knows it, such as `scripts/heal.ts`. */
  readonly label: string;
  readonly exports: Readonly<Record<string, unknown>>;
  /** This version's own handle. */
  readonly mud: Mud;
}

/**
 * Each contribution sees each version of each script, and may give its exports a meaning. One that comes later
 * sees the scripts that are running. Throwing fails a start.
 */
export const ScriptStarters = extensionPoint<(script: StartedScript) => void>('script-starters');

type Exported = (...values: unknown[]) => unknown;

/** A module in its role as a script: it has a name, and its exports get called. */
export class Script implements StartedScript {
  readonly name: string;
  readonly path: string;
  readonly label: string;
  readonly exports: Readonly<Record<string, unknown>>;
  readonly mud: Mud;
  booted = false;
  private readonly rules = new Map<string, Rule>();

  constructor({ id, label, record, mud }: Module) {
    this.path = id;
    this.label = label;
    this.exports = Object(record.exports);
    this.mud = mud as Mud;
    const name = this.exported('name');
    this.name = typeof name === 'string' && name.trim() ? name.trim() : stemOf(id);
  }

  get description(): string | undefined {
    const description = this.exported('description');
    return typeof description === 'string' ? description : undefined;
  }

  get functions(): string[] {
    return Object.keys(this.exports).filter(name => this.find(name));
  }

  find(name: string): Exported | undefined {
    const value = this.exported(name);
    return typeof value === 'function' ? value.bind(this.exports) : undefined;
  }

  /** Each function has one rule for as long as this version runs, so the watchdog can switch it off. */
  ruleFor(name: string): Rule {
    const rule = this.rules.get(name) ?? createRule(this.mud, 'function', `$${this.name}.${name}`);
    this.rules.set(name, rule);
    return rule;
  }

  /** Has `connect`, `disconnect` and `trigger` called when their time comes. */
  attach(): void {
    const { mud } = this;
    const [connect, disconnect, trigger] = ['connect', 'disconnect', 'trigger'].map(name => this.find(name));
    if (connect) mud.events.on(Connected, () => connect());
    if (disconnect) mud.events.on(Disconnected, ({ wasConnected }) => wasConnected && disconnect());
    if (trigger) mud.hooks.on('match', line => trigger(line), { name: 'trigger' });
  }

  private exported(name: string): unknown {
    try {
      return Object.hasOwn(this.exports, name) ? this.exports[name] : undefined;
    } catch {
      // A top level that is still waiting has not yet given every export its value.
      return undefined;
    }
  }
}
