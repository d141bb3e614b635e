// The global of this name is a getter, which is slow on a path as hot as `overdue`.
import { performance } from 'node:perf_hooks';
import { extensionPoint, service } from '@mudlark/kernel';
import type { Cause, Rule } from './rule.ts';

/** Runs callbacks so that none can take the client down. */
export interface Guard {
  /** The innermost rule that is running. */
  readonly rule: Rule | undefined;
  /** Why the line or command in hand exists. A `/command` can tell by it whether the player typed it. */
  readonly cause: Cause | undefined;
  /**
   * Runs `task` as `rule`, under the watchdog and the loop guard, and returns its result. An error or a rejection is
   * reported in the rule's name. A rule that is not on is not run. The watchdog skips `finally` blocks, in the task and
   * in whatever callback called this.
   */
  run<T>(rule: Rule, task: () => T): T | undefined;
}

/** The token of `mud.guard`. */
export const Guard = service<Guard>('guard');

/** Stops code that runs too long. */
export interface Watchdog {
  /** How long one callback may run, in milliseconds. */
  readonly limit: number;
  /** Runs `task`, and returns false if it had to be stopped after `ms`. */
  run(task: () => void, ms: number): boolean;
}

/** The first contribution watches every callback of the session. */
export const Watchdogs = extensionPoint<Watchdog>('watchdogs');

/** Arming a watchdog costs about 100 µs, so one arming covers this long a run of callbacks. */
const SLICE_MS = 50;

/** The queued work of a session. It keeps its place outside the stack, so that it can be stopped anywhere. */
export interface Backlog {
  readonly pending: boolean;
  drain(): void;
}

interface Surroundings {
  watchdog(): Watchdog | undefined;
  fault(error: unknown, rule: Rule): void;
  stopped(rule: Rule, limit: number): void;
}

/** Calls rules, and knows which one is running and why. */
export class Runner implements Guard {
  rule: Rule | undefined;
  cause: Cause | undefined;
  /** How many event listeners are running inside one another. */
  listeners = 0;
  backlog: Backlog = { pending: false, drain() {} };
  /** What to go on with, if the watchdog stops this rule and with it the stack that called it. */
  rescue: { readonly rule: Rule; resume(): void } | undefined;
  private busy = false;
  private deadline = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** Whether the backlog should return, so that the next callback has the whole of its time. */
  get overdue(): boolean {
    return performance.now() > this.deadline;
  }

  run<T>(rule: Rule, task: () => T): T | undefined {
    let result: T | undefined;
    this.enter(() => {
      result = this.call(rule, undefined, task) as T | undefined;
    });
    return result;
  }

  /** Calls a rule from inside `enter`. */
  call<A, B>(rule: Rule, self: unknown, callback: (a: A, b: B) => unknown, a?: A, b?: B): unknown {
    if (rule.state !== 'on') return undefined;
    const { rule: outer, cause } = this;
    let result: unknown;
    this.rule = rule;
    try {
      result = callback.call(self, a as A, b as B);
      if (result instanceof Promise) result.catch(error => this.surroundings.fault(error, rule));
    } catch (error) {
      this.surroundings.fault(error, rule);
    }
    this.rule = outer;
    // The effects of one rule form a chain of their own, so that cutting it spares the other rules on the line.
    if (!outer || cause) this.cause = cause;
    return result;
  }

  /** Runs `task` and then the backlog. Inside a callback it runs only the task, and the backlog waits its turn. */
  enter(task?: () => void): void {
    if (this.busy) return void task?.();
    this.busy = true;
    try {
      this.watch(task);
      while (this.backlog.pending) this.watch(undefined);
    } finally {
      this.busy = false;
    }
  }

  private watch(task: (() => void) | undefined): void {
    const work = (): void => {
      task?.();
      if (!task || !this.overdue) this.backlog.drain();
    };
    const watchdog = this.surroundings.watchdog();
    this.deadline = watchdog ? performance.now() + SLICE_MS : Number.POSITIVE_INFINITY;
    if (!watchdog) work();
    const finished = watchdog?.run(work, watchdog.limit + SLICE_MS);
    const { rule: culprit, rescue } = this;
    this.rule = this.cause = this.rescue = undefined;
    this.listeners = 0;
    if (finished || !culprit || !watchdog) return;
    if (!culprit.vital) culprit.state = 'off';
    this.surroundings.stopped(culprit, watchdog.limit);
    if (rescue?.rule === culprit) this.watch(rescue.resume);
  }
}
