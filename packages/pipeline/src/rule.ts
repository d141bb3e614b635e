/** A callback as the player knows it: a hook, trigger, alias, timer and so on. It holds no code, so lines may keep it. */
export interface Rule {
  readonly kind: string;
  readonly name: string | undefined;
  /** The name of the plugin or script that added it. */
  readonly owner: string;
  /** A vital rule is never switched off. That is for the few that play depends on. */
  readonly vital: boolean;
  /** Set on a copy that stands in for the rule in a test, so that the real one is never switched off over it. */
  readonly trial?: boolean;
  /** The loop guard pauses a rule until the player types. The watchdog switches one off. */
  state: 'on' | 'paused' | 'off';
}

/** Makes the record of a callback, for `mud.guard.run` or a `Matcher`. */
export const createRule = (owner: { readonly name: string }, kind: string, name?: string, vital = false): Rule => ({
  kind,
  name,
  owner: owner.name,
  vital,
  state: 'on',
});

/** Names a rule in a message, as in `trigger "tell" (scripts/chat.ts)`. */
export const describeRule = ({
  kind,
  name,
  owner,
}: Pick<Rule, 'kind' | 'owner'> & Partial<Pick<Rule, 'name'>>): string =>
  `${kind}${name ? ` "${name}"` : ''} (${owner})`;

/** Why a line or command exists: the rule that made it, and what that rule was answering. */
export interface Cause {
  /** There is no rule behind what the player typed. */
  readonly by: Rule | undefined;
  readonly parent: Cause | undefined;
  readonly depth: number;
  readonly chain: Chain;
}

/** What all the effects of one first cause share. */
export interface Chain {
  /** Whether the first cause was the player's typing. */
  readonly typed: boolean;
  /** @internal */
  readonly first: Rule | undefined;
  /** @internal */
  effects: number;
  /** Once a chain is cut, nothing more comes of it. */
  cut: boolean;
}
