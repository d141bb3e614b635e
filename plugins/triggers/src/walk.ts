import { compareOrder, type Ordered } from '@mudlark/kernel';
import type { Line, Matcher, MatchStep, Rule } from '@mudlark/pipeline';
import type { Entry } from './entry.ts';
import { byOrder, type Lineup } from './lineup.ts';
import { RecentLines } from './recent.ts';

/**
 * Takes one line at a time past the triggers that could match it. Each trigger is a step of its own, pattern and all,
 * so that the watchdog knows whom to blame. A subclass says what firing means.
 */
export abstract class Walk implements Matcher, MatchStep {
  rule!: Rule;
  protected readonly recent = new RecentLines();
  /** The blocks that have begun, with their lines so far. */
  protected readonly blocks = new Map<Entry, Line[]>();
  protected stopped = false;
  private entry!: Entry;
  private queue: readonly Entry[] = [];
  private index = 0;
  /** The text that `queue` was chosen for. */
  private text = '';
  /** The place of the last trigger or hook that the line has passed. */
  private passed: Ordered | undefined;
  private clock = 0;
  /** The last game line, which joins `recent` once it is no longer the current one. */
  private previous: string | undefined;

  constructor(private readonly lineup: Lineup) {}

  expect(): void {
    this.lineup.settle();
    this.clock = this.lineup.clock;
  }

  begin(line: Line): void {
    if (this.previous !== undefined) this.recent.add(this.previous);
    this.previous = line.origin === 'game' && !this.isPreview(line) ? line.text : undefined;
    this.stopped = false;
    this.passed = undefined;
    this.choose(line);
  }

  next(line: Line, limit: Ordered | undefined): MatchStep | undefined {
    // An edit may bring in text that a later trigger is waiting for.
    if (line.text !== this.text) this.choose(line);
    for (let entry = this.queue[this.index]; entry; entry = this.queue[this.index]) {
      if (limit && compareOrder(entry.order, limit) > 0) break;
      this.index++;
      if (!entry.runs || entry.since > this.clock) continue;
      // An open block sees even a stopped line, which may be its end.
      if (this.stopped && !this.blocks.has(entry)) continue;
      this.entry = entry;
      this.rule = entry.rule;
      this.passed = entry.order;
      return this;
    }
    this.passed = limit;
    return undefined;
  }

  run(line: Line): unknown {
    const { entry } = this;
    const block = this.blocks.size ? this.blocks.get(entry) : undefined;
    if (block) return this.isPreview(line) ? undefined : this.extendBlock(entry, block, line);
    if (!this.wants(entry, line)) return undefined;
    const match = entry.condition.test(line, this.recent);
    return match && this.matched(entry, line, match);
  }

  /** Forgets the lines so far, so that nothing spans two connections. */
  reset(): void {
    this.recent.clear();
    this.blocks.clear();
    this.previous = undefined;
  }

  /** Tells whether a line is unfinished text. */
  protected abstract isPreview(line: Line): boolean;
  protected abstract matched(entry: Entry, line: Line, match: RegExpExecArray): unknown;
  protected abstract endsBlock(entry: Entry, line: Line): boolean;
  protected abstract closed(entry: Entry, lines: readonly Line[]): unknown;

  /** Tests the `prompt` condition. */
  protected wants({ condition: { prompt } }: Entry, line: Line): boolean {
    return prompt === undefined ? !this.isPreview(line) : prompt === line.prompt;
  }

  protected stop(line: Line): void {
    if (!this.stopped) line.note('stopped later triggers', this.rule);
    this.stopped = true;
  }

  private extendBlock(entry: Entry, lines: Line[], line: Line): unknown {
    lines.push(line);
    const full = lines.length >= entry.condition.maxLines;
    // It is closed first, so that an end test which throws cannot leave it open for ever.
    if (full) this.blocks.delete(entry);
    const ended = this.endsBlock(entry, line);
    line.note(ended ? 'ended its block' : full ? 'gave up on the end of its block' : 'took it into its block');
    entry.markup.cover(line);
    if (entry.definition.stop) this.stop(line);
    if (!ended && !full) return undefined;
    this.blocks.delete(entry);
    return this.closed(entry, lines);
  }

  private choose(line: Line): void {
    this.text = line.text;
    this.index = 0;
    this.queue = this.lineup.candidates(this.text);
    if (this.blocks.size) {
      for (const entry of this.blocks.keys()) if (!entry.runs) this.blocks.delete(entry);
      this.queue = [...new Set([...this.queue, ...this.blocks.keys()])].sort(byOrder);
    }
    const { passed } = this;
    if (passed) this.queue = this.queue.filter(entry => compareOrder(entry.order, passed) > 0);
  }
}
