import type { Mud, Undo } from '@mudlark/kernel';
import { createRule, type Phrase, type Rule, UsageError } from '@mudlark/pipeline';

/** A delay shorter than this that starts another is a loop, not a way of waiting. */
const QUICK_MS = 100;
const MAX_QUICK_CHAIN = 32;
const MAX_PENDING = 1000;

interface Delay {
  readonly rule: Rule;
  readonly body: Phrase;
  readonly due: number;
  /** The quick delays that led to this one, itself included. */
  readonly chain: readonly Rule[];
}

const namesOf = (rules: readonly Rule[]): string =>
  [...new Set(rules.map(rule => `"${rule.name}"`))].slice(0, 5).join(', ');

/** Runs bodies once, later. Each begins a new chain for the loop guard, so the loops between them are cut here. */
export class Delays {
  private readonly pending = new Map<Delay, Undo>();
  /** Delays with one body share a rule, so that the guard can count what they send and pause them together. */
  private readonly rules = new Map<string, Rule>();
  private ringing: Delay | undefined;

  constructor(private readonly mud: Mud) {}

  list(): { readonly body: string; readonly ms: number }[] {
    return [...this.pending.keys()].map(({ body, due }) => ({ body: body.text, ms: due - this.mud.clock.now() }));
  }

  start(ms: number, body: Phrase): void {
    const rule = this.ruleFor(body);
    const chain = ms < QUICK_MS ? [...(this.ringing?.chain ?? []), rule] : [];
    if (chain.length > MAX_QUICK_CHAIN) this.stopLoop(`${MAX_QUICK_CHAIN} steps deep`, chain);
    else if (this.pending.size >= MAX_PENDING)
      this.stopLoop(
        `with ${MAX_PENDING} waiting`,
        [...this.pending.keys()].map(delay => delay.rule),
      );
    else {
      const delay = { rule, body, chain, due: this.mud.clock.now() + ms };
      this.pending.set(
        delay,
        this.mud.clock.after(ms, () => this.ring(delay)),
      );
    }
  }

  /** Cancels the delays that `chosen` accepts, and returns how many those were. */
  cancel(chosen: (rule: Rule) => boolean = () => true): number {
    const doomed = [...this.pending].filter(([delay]) => chosen(delay.rule));
    for (const [delay, undo] of doomed) {
      this.pending.delete(delay);
      undo();
    }
    return doomed.length;
  }

  private ring(delay: Delay): void {
    this.pending.delete(delay);
    this.ringing = delay;
    this.mud.guard.run(delay.rule, () => this.mud.command(delay.body));
    this.ringing = undefined;
  }

  private stopLoop(size: string, rules: readonly Rule[]): void {
    const culprits = new Set(rules);
    this.cancel(rule => culprits.has(rule));
    this.mud.notices.error(`Stopped a loop of delays ${size}: ${namesOf(rules)}.`);
  }

  private ruleFor(body: Phrase): Rule {
    if (!body.text) throw new UsageError('The command to run is missing.');
    const name = body.syntax.replace(/\ufffc+/g, '…').slice(0, 80);
    if (this.rules.size > MAX_PENDING) this.rules.clear();
    const known = this.rules.get(name);
    const rule = known && known.state !== 'off' ? known : createRule(this.mud, 'delay', name);
    this.rules.set(name, rule);
    return rule;
  }
}
