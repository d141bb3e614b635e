import { definePlugin, type Mud, service, type Undo } from '@mudlark/kernel';
import {
  Clock,
  createRule,
  escapeRegExp,
  Guard,
  type Line,
  type Matcher,
  Matchers,
  type MatchStep,
  type Rule,
} from '@mudlark/pipeline';
import { ASYNC_FUNCTION } from './async-guard.ts';

/** How long to wait, and for what. */
export interface WaitOptions {
  /** After this many milliseconds the promise is rejected with a `TimeoutError`. By default it waits for ever. */
  readonly timeout?: number;
  /** Whether to try text that the game has not ended. By default that is tried if it ends in one of `:>?]`. */
  readonly prompt?: boolean;
}

/** A match, with the line that it was found in. */
export type LineMatch = RegExpExecArray & { readonly line: Line };

/** Waits for the next line that matches a pattern or holds a string. If the caller is unloaded, it never settles. */
export type WaitFor = (pattern: RegExp | string, options?: WaitOptions) => Promise<LineMatch>;

/** The token of `mud.waitFor`. */
export const WaitFor = service<WaitFor>('waitFor');

interface Wait {
  readonly rule: Rule;
  readonly pattern: RegExp;
  readonly prompt: boolean | undefined;
  /** The count of the last line that it is not to see. */
  readonly after: number;
  resolve(match: LineMatch): void;
}

/** A script that waits for every line of a flood lets the rest of the client run after this many. */
const ANSWERS_PER_TURN = 32;
const LOOKS_LIKE_PROMPT = /[:>?\]] *$/;

function toRegExp(pattern: RegExp | string): RegExp {
  if (pattern instanceof RegExp) return new RegExp(pattern, pattern.flags.replace(/[gy]/g, ''));
  if (typeof pattern !== 'string') throw new Error('waitFor takes a regular expression or a string.');
  return new RegExp(escapeRegExp(pattern));
}

/**
 * The waits of one owner. Code after an `await` runs only when the whole of a read has gone by, so once a wait is
 * answered, the lines that follow are held until that code has had its turn to wait for them.
 */
class Waits implements Matcher {
  private readonly waits = new Set<Wait>();
  private readonly held: { line: Line; count: number }[] = [];
  private readonly step: MatchStep;
  private seen = 0;
  private offered = 0;
  private paused = false;
  private streak = 0;
  private due = false;
  /** Unfinished text that has answered a wait, and must not answer the next as a line. */
  private answered: Line | undefined;
  private leave: Undo | undefined;

  constructor(private readonly owner: Mud) {
    this.step = { rule: createRule(owner, 'wait', undefined, true), run: () => this.offer() };
  }

  add(pattern: RegExp, { timeout, prompt }: WaitOptions): Promise<LineMatch> {
    const { owner, waits } = this;
    if (timeout !== undefined && !(timeout >= 0)) throw new Error('a timeout is a number of milliseconds.');
    // Made now, so that its stack has the line that waits.
    const late = timeout === undefined ? undefined : new Error(`Nothing matched ${pattern} within ${timeout} ms.`);
    return new Promise((resolve, reject) => {
      const wait: Wait = {
        rule: createRule(owner, 'wait', String(pattern)),
        pattern,
        prompt,
        // A wait that a trigger begins is for the lines after the trigger's, not for those held before it.
        after: this.inCallback() ? this.seen : this.offered,
        resolve(match) {
          cancel?.();
          resolve(match);
        },
      };
      const giveUp = (): void => {
        waits.delete(wait);
        this.rest();
        reject(Object.assign(late as Error, { name: 'TimeoutError' }));
      };
      const cancel = timeout === undefined ? undefined : owner.clock.after(timeout, giveUp);
      waits.add(wait);
      this.leave ??= owner.contribute(Matchers, this);
    });
  }

  begin(line: Line): void {
    this.held.push({ line, count: ++this.seen });
    this.due = true;
  }

  next(): MatchStep | undefined {
    const { due } = this;
    this.due = false;
    return due && !this.paused ? this.step : undefined;
  }

  private inCallback(): boolean {
    const kind = this.owner.guard.rule?.kind;
    return kind !== undefined && kind !== ASYNC_FUNCTION;
  }

  private offer(): void {
    while (!this.paused && this.held.length) {
      const { line, count } = this.held.shift() as Waits['held'][number];
      this.offered = count;
      if (line.preview && line.preview === this.answered?.preview && line.text === this.answered.text) continue;
      for (const wait of [...this.waits]) if (wait.after < count) this.test(wait, line);
    }
    this.rest();
  }

  private test(wait: Wait, line: Line): void {
    if (line.provisional && !(wait.prompt ?? LOOKS_LIKE_PROMPT.test(line.text.slice(-80)))) return;
    const match = this.owner.guard.run(wait.rule, () => wait.pattern.exec(line.text));
    if (!match) return;
    this.waits.delete(wait);
    if (line.provisional) this.answered = Object.assign(line, { awaitsAnswer: true });
    wait.resolve(Object.assign(match, { line }));
    if (!this.paused) this.pause();
  }

  private pause(): void {
    const resume = (): void => {
      this.paused = false;
      if (this.owner.active) this.offer();
    };
    this.paused = true;
    this.streak = this.held.length ? this.streak + 1 : 0;
    if (this.streak % ANSWERS_PER_TURN === ANSWERS_PER_TURN - 1) setImmediate(resume);
    // A tick that is asked for by a microtask comes after all the microtasks, however long their chain.
    else queueMicrotask(() => process.nextTick(resume));
  }

  /** Lines cost nothing while no one waits. */
  private rest(): void {
    if (this.waits.size || this.paused) return;
    this.leave?.();
    this.leave = undefined;
    this.held.length = 0;
    this.offered = this.seen;
  }
}

/** Provides `mud.waitFor`. */
export const waitFor = definePlugin({
  name: 'wait-for',
  description: 'Lets a script wait for a line from the game.',
  needs: [Clock, Guard],
  provides: [WaitFor],
  setup(mud) {
    mud.provide(WaitFor, owner => {
      const waits = new Waits(owner);
      return (pattern, options = {}) => waits.add(toRegExp(pattern), options);
    });
  },
});
