import { event, service, type Undo } from '@mudlark/kernel';
import type { Kind, RuleOf, SavedRule } from './rule.ts';

/** Whether a rule is for the session's world or for all worlds. */
export type RuleScope = 'world' | 'all';

/** A saved rule, and how it stands. */
export interface SavedRuleInfo<R extends SavedRule = SavedRule> {
  readonly rule: R;
  readonly scope: RuleScope;
  /** Why it is not in force, if it is switched on and yet is not. */
  readonly problem?: string | undefined;
}

/** Puts the saved rules of one kind into force. */
export interface RuleHandler<R extends SavedRule> {
  /** Throws if the rule cannot work. It has no other effect. */
  check?(rule: R): void;
  start(rule: R): Undo;
  /** Switches a started rule on or off in its place. With this, rules that are off are started too. */
  toggle?(rule: R): void;
}

/** The rules that the player has made by command or in forms. A change holds at once, and is saved at once. */
export interface SavedRules {
  /** Lists the rules for all worlds, then this world's, which hide any of the same kind and name. */
  list<K extends Kind = Kind>(kind?: K): SavedRuleInfo<RuleOf<K>>[];
  /** Returns the rule of that name, this world's before the one for all. */
  find<K extends Kind>(kind: K, name: string): SavedRuleInfo<RuleOf<K>> | undefined;
  /**
   * Adds a rule, or replaces the one of its kind and name. With no scope it stays where that one is. A rule put in
   * `all` also takes the place of this world's. Throws, and changes nothing, if the rule is wrong.
   */
  put(rule: SavedRule, scope?: RuleScope): void;
  /** Returns the message that `put` would throw. */
  check(rule: SavedRule): string | undefined;
  /** Removes a rule, and tells whether there was one. */
  remove(kind: Kind, name: string, scope?: RuleScope): boolean;
  /** Switches a rule on or off, and tells whether there is one. */
  enable(kind: Kind, name: string, on: boolean): boolean;
  /** Takes charge of one kind of rule, for as long as the caller is loaded. */
  handle<K extends Kind>(kind: K, handler: RuleHandler<RuleOf<K>>): Undo;
}

/** The token of `mud.savedRules`. */
export const SavedRules = service<SavedRules>('savedRules');

/** Heard after the saved rules have changed, whether here, in another client or in an editor. */
export const SavedRulesChanged = event('saved-rules-changed');
