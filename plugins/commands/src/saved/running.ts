import { isDeepStrictEqual } from 'node:util';
import type { Undo } from '@mudlark/kernel';
import type { Kind, SavedRule } from './rule.ts';
import type { RuleHandler } from './service.ts';

interface Run {
  readonly rule: SavedRule;
  readonly handler: RuleHandler<SavedRule> | undefined;
  readonly stop?: Undo | undefined;
  readonly problem?: string | undefined;
}

/** Tells whether two rules differ in nothing but being on or off. */
export const sameButForSwitch = (a: SavedRule, b: SavedRule): boolean =>
  isDeepStrictEqual({ ...a, enabled: true }, { ...b, enabled: true });

/** The rules that are in force. One that has not changed is left running, with its place, count and phase. */
export class Running {
  readonly handlers = new Map<Kind, RuleHandler<SavedRule>>();
  readonly runs = new Map<string, Run>();

  /** Makes `rule` the one in force under `key`, and tells whether that changed anything. */
  set(key: string, rule: SavedRule | undefined): boolean {
    const old = this.runs.get(key);
    const handler = rule && this.handlers.get(rule.kind);
    if (old?.handler === handler && isDeepStrictEqual(old?.rule, rule)) return false;
    if (rule && old?.stop && old.handler === handler && handler?.toggle && sameButForSwitch(old.rule, rule)) {
      this.runs.set(key, { ...old, rule });
      handler.toggle(rule);
      return true;
    }
    this.runs.delete(key);
    old?.stop?.();
    if (rule) this.runs.set(key, this.start(rule, handler));
    return true;
  }

  private start(rule: SavedRule, handler: RuleHandler<SavedRule> | undefined): Run {
    if (!handler || (rule.enabled === false && !handler.toggle)) return { rule, handler };
    try {
      handler.check?.(rule);
      return { rule, handler, stop: handler.start(rule) };
    } catch (error) {
      return { rule, handler, problem: (error as Error).message };
    }
  }
}
