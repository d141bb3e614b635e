import { event, service, type Undo } from '@mudlark/kernel';
import type { Line } from '@mudlark/pipeline';
import type { Captures } from './captures.ts';
import type { TriggerDefinition } from './definition.ts';

/** A live view of a trigger. */
export interface Trigger {
  /** No two triggers of a session share one. */
  readonly id: number;
  readonly name: string | undefined;
  readonly namespace: string;
  readonly group: string | undefined;
  /** The name of the plugin or script that added it. */
  readonly owner: string;
  /** What it matches, as a list would show it. */
  readonly pattern: string;
  readonly priority: number;
  /** False if it, or its group, has been switched off, be it by the watchdog. */
  readonly enabled: boolean;
  /** Whether the loop guard is holding it until the player types. */
  readonly paused: boolean;
  readonly hits: number;
  readonly definition: TriggerDefinition;
}

/** Picks the triggers that fit all its keys. A string is a name, and a `Trigger` picks itself. */
export type TriggerSelector =
  | string
  | {
      readonly id?: number | undefined;
      readonly name?: string | undefined;
      /** The start of a name. */
      readonly prefix?: string | undefined;
      readonly group?: string | undefined;
      readonly namespace?: string | undefined;
      readonly owner?: string | undefined;
    };

/** A trigger that would fire in a dry run. */
export interface TrialHit {
  readonly trigger: Trigger;
  readonly captures: Captures;
  /** Its command, with the captures filled in. */
  readonly command: string | undefined;
  /** Whether it would keep the line from later triggers. */
  readonly stops: boolean;
}

/** What the triggers would do to one line. */
export interface Trial {
  /** A line that goes nowhere, with the tags, looks and trace that it would get. */
  readonly line: Line;
  readonly hits: readonly TrialHit[];
  /** The triggers that do their own matching, which cannot be tried without running their code. */
  readonly untried: readonly Trigger[];
}

/** The session's triggers. Each call that takes a selector returns the triggers that it picked. */
export interface Triggers {
  /** Throws if the definition is wrong. A trigger added while a line is in flight starts with the next line. */
  add<T extends TriggerDefinition>(definition: T & TriggerDefinition): Undo;
  /** Lists triggers in the order in which they run. */
  list(selector?: TriggerSelector): Trigger[];
  /** A bare name means the caller's own trigger if it has one of that name, and otherwise anyone's. */
  remove(selector: TriggerSelector): Trigger[];
  enable(selector: TriggerSelector): Trigger[];
  /** `{ group }` alone also holds back triggers that join the group later, until the caller is unloaded. */
  disable(selector: TriggerSelector): Trigger[];
  setPriority(selector: TriggerSelector, priority: number): Trigger[];
  /**
   * Tries each line of `text`, which may hold ANSI colours, on the triggers or on a `draft` alone. It sends nothing,
   * counts nothing and calls no function of any trigger.
   */
  test(text: string, options?: { readonly draft?: TriggerDefinition; readonly prompt?: boolean }): Trial[];
  /** The captures of the trigger that is running, for the macros and scripts that it calls. */
  readonly captures: Captures | undefined;
  /** The captures of the trigger that last ran a command or an action, even if it has finished. */
  readonly lastCaptures: Captures | undefined;
}

/** The token of `mud.triggers`. */
export const Triggers = service<Triggers>('triggers');

/** Heard once, soon after triggers have been added, removed, switched or moved. */
export const TriggersChanged = event('triggers-changed');
