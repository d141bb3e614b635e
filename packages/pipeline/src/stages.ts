import { extensionPoint, type Mud, type Ordered, service, type Undo } from '@mudlark/kernel';
import type { Chunk } from './chunk.ts';
import type { Command } from './command.ts';
import type { Line } from './line.ts';
import { didYouMean } from './nearest.ts';
import { createRule, type Rule } from './rule.ts';

/** Each stage, and the hook that it calls. */
export interface Stages {
  /** Decoded text, before it is cut into lines. */
  stream(chunk: Chunk): unknown;
  /** One game line with its escape codes. Printed text never comes here. */
  raw(line: Line): unknown;
  /** The line gains its text and spans. */
  parse(line: Line): unknown;
  /** The parsed line, once. Triggers run here, in one order with the hooks. */
  match(line: Line): unknown;
  /** Tags become channels. A gagged line stops short of this stage. */
  route(line: Line): unknown;
  /** The line, once for each of its channels. A change shows in that channel alone. */
  present(line: Line, channel: string): unknown;
  /** The finished line, once. */
  deliver(line: Line): unknown;
  /** What the player typed. */
  typed(command: Command): unknown;
  /** One command, which may be a separator-joined list, an alias or a `/command`. */
  expand(command: Command): unknown;
  /** Each final command, just before the wire. */
  send(command: Command): unknown;
}

/** The name of a stage. */
export type Stage = keyof Stages;

/** How a hook runs. */
export interface HookOptions {
  /** Lower runs first. The default is 100, and ties go in order of loading. */
  readonly priority?: number;
  /** Names the hook in errors and in `/why`. */
  readonly name?: string;
  /** For a `parse` hook: also read provisional lines and printed text, which must not change the hook's state. */
  readonly always?: boolean;
  /** Never switch the hook off for being slow. That is for the few hooks that play depends on. */
  readonly vital?: boolean;
}

/** Adds hooks to the stages. */
export interface Hooks {
  /** A hook added while a line is in flight starts with the next line. */
  on<S extends Stage>(stage: S, hook: Stages[S], options?: HookOptions): Undo;
}

/** The token of `mud.hooks`. */
export const Hooks = service<Hooks>('hooks');

/** One rule that a matcher wants run on a line. */
export interface MatchStep {
  readonly rule: Rule;
  run(line: Line): unknown;
}

/**
 * Feeds rules to the `match` stage one at a time, as a trigger engine does, so that each is guarded and named by
 * itself. The matcher keeps its own place, since the watchdog may stop any rule and carry on with the next.
 */
export interface Matcher {
  /** Hears that a line is setting out, before any hook has seen it. A rule added after this waits for the next line. */
  expect?(): void;
  /** Starts on a line. It is provisional, and a prompt, when unfinished text has gone quiet. */
  begin(line: Line): void;
  /** Returns the next rule that sorts before `limit`, the place of the next hook. With no limit, any that is left. */
  next(line: Line, limit: Ordered | undefined): MatchStep | undefined;
}

/** Where trigger engines plug in. */
export const Matchers = extensionPoint<Matcher>('matchers');

export interface Hook {
  readonly stage: Stage;
  readonly rule: Rule;
  readonly always: boolean;
  readonly run: (subject: never, channel: never) => unknown;
}

export const StageHooks = extensionPoint<Hook>('hook');

const STAGES = ['stream', 'raw', 'parse', 'match', 'route', 'present', 'deliver', 'typed', 'expand', 'send'];

export const bindHooks = (owner: Mud): Hooks => ({
  on(stage, run, { priority, name, always = false, vital } = {}) {
    if (!STAGES.includes(stage))
      throw new Error(`unknown stage "${stage}".${didYouMean(String(stage), STAGES) || ` Use ${STAGES.join(', ')}.`}`);
    if (typeof run !== 'function') throw new Error(`a ${stage} hook must be a function.`);
    const rule = createRule(owner, `${stage} hook`, name, vital);
    const remove = owner.contribute(StageHooks, { stage, rule, always, run }, { priority });
    return owner.own(() => {
      rule.state = 'off';
      remove();
    }, rule.kind);
  },
});
