import type { Runner } from './guard.ts';
import { type Cause, describeRule, type Rule } from './rule.ts';

interface Limits {
  readonly maxDepth: number;
  readonly maxEffects: number;
  readonly maxRepeats: number;
  readonly repeatSeconds: number;
}

const firstCause = (by: Rule | undefined, typed: boolean, cut = false): Cause => ({
  by: undefined,
  parent: undefined,
  depth: 0,
  chain: { typed, first: by, effects: 0, cut },
});

/** The cause of the client's own complaints. Nothing comes of them, so a rule cannot loop on its own error. */
export const BARREN = firstCause(undefined, false, true);

/** Cuts chains of cause and effect that run away, and pauses rules that loop through the game. */
export class LoopGuard {
  /** When each rule lately sent each text. */
  private sent = new Map<Rule, Map<string, number[]>>();
  private swept = 0;
  private readonly paused = new Set<Rule>();
  private eventsCut = false;

  constructor(
    private readonly runner: Runner,
    private readonly limits: Limits,
    private readonly complain: (text: string) => void,
  ) {}

  /** Returns the cause for something that the player typed, which also shows that they are in control. */
  typed(): Cause {
    for (const rule of this.paused) if (rule.state === 'paused') rule.state = 'on';
    this.paused.clear();
    this.sent.clear();
    return firstCause(undefined, true);
  }

  /** Returns the cause for a new effect of the running rule, or of `fallback`, unless the effect must be dropped. */
  derive(fallback: Rule): Cause | undefined {
    const by = this.runner.rule ?? fallback;
    const parent = this.runner.cause ?? firstCause(by, false);
    if (this.runner.rule) this.runner.cause = parent;
    const { chain } = parent;
    if (chain.cut) return undefined;
    const cause = { by, parent, depth: parent.depth + 1, chain };
    const { maxDepth, maxEffects } = this.limits;
    if (cause.depth <= maxDepth && ++chain.effects <= maxEffects) return cause;
    chain.cut = true;
    const rules: string[] = [];
    for (let link: Cause | undefined = cause; link; link = link.parent)
      if (link.by) rules.unshift(describeRule(link.by));
    const size = cause.depth > maxDepth ? `${maxDepth} steps deep` : `after ${maxEffects} effects of one cause`;
    this.complain(`Stopped a loop ${size}: ${[...new Set(rules)].join(' → ')}.`);
    return undefined;
  }

  /** Tells whether an event listener may run inside those that are running. */
  allowsListener(rule: Rule): boolean {
    const depth = this.runner.listeners;
    if (depth === 0) this.eventsCut = false;
    if (depth >= this.limits.maxDepth && !this.eventsCut) {
      this.eventsCut = true;
      const rules = new Set([this.runner.rule ?? rule, rule].map(describeRule));
      this.complain(`Stopped a loop of events ${depth} steps deep: ${[...rules].join(' → ')}.`);
    }
    return !this.eventsCut;
  }

  /** Counts a command, and tells whether it may be sent. */
  allowsSend({ chain: { typed, first: rule } }: Cause, text: string, now: number): boolean {
    if (typed || !rule || rule.vital) return true;
    if (rule.state === 'paused') return false;
    const { maxRepeats, repeatSeconds } = this.limits;
    const since = now - repeatSeconds * 1000;
    if (this.swept < since) this.sweep(since, now);
    const texts = this.sent.get(rule) ?? new Map<string, number[]>();
    const times = [...(texts.get(text) ?? []).filter(time => time > since), now];
    this.sent.set(rule, texts.set(text, times));
    if (times.length >= maxRepeats) {
      if (rule.state === 'on') rule.state = 'paused';
      this.paused.add(rule);
      this.complain(
        `Paused ${describeRule(rule)}, which may be in a loop with the game: it sent the same command ` +
          `${maxRepeats} times in ${repeatSeconds} s. It resumes when you type something.`,
      );
    }
    return true;
  }

  private sweep(since: number, now: number): void {
    this.swept = now;
    for (const [rule, texts] of this.sent) {
      for (const [text, times] of texts) if ((times.at(-1) ?? 0) <= since) texts.delete(text);
      if (!texts.size) this.sent.delete(rule);
    }
  }
}
