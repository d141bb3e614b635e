import type { RuleScope } from '@mudlark/commands';

/** What the rules that forms edit have in common. */
export interface Named {
  readonly name: string;
  readonly enabled?: boolean | undefined;
}

/** A rule, and where it is saved. A key binding has no scope, since it always belongs to its world. */
export interface Filed<Rule extends Named = Named> {
  readonly rule: Rule;
  readonly scope?: RuleScope | undefined;
  /** Why it is not in force. */
  readonly problem?: string | undefined;
}

/** A rule that a script or plugin made, which a form lists but cannot change. */
export interface Coded {
  readonly name: string;
  readonly summary: string;
  readonly owner: string;
}

export interface FormState<Rule extends Named> {
  readonly saved: readonly Filed<Rule>[];
  readonly coded: readonly Coded[];
}

export type FormActions<Rule extends Named> = {
  /** Saves a rule in place of `old`, which may have another name or scope. Throws if it is wrong. */
  save(draft: Filed<Rule>, old: Filed<Rule> | null): void;
  remove(old: Filed<Rule>): void;
};
