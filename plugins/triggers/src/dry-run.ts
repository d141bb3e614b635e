import type { Guard, Line } from '@mudlark/pipeline';
import { capturesOf, fillCaptures } from './captures.ts';
import type { Entry } from './entry.ts';
import { Finder } from './finder.ts';
import type { Trial, TrialHit } from './service.ts';
import { Walk } from './walk.ts';

/** A walk that marks its own lines and reports the rest. */
export class DryRun extends Walk {
  private hits: TrialHit[] = [];
  private untried: Entry[] = [];
  /** The triggers that would have removed themselves. */
  private readonly spent = new Set<Entry>();

  try(line: Line, guard: Guard): Trial {
    this.hits = [];
    this.untried = [];
    this.expect();
    this.begin(line);
    while (this.next(line, undefined)) guard.run({ ...this.rule, trial: true }, () => this.run(line));
    return { line, hits: this.hits, untried: this.untried };
  }

  protected isPreview(): boolean {
    return false;
  }

  protected matched(entry: Entry, line: Line, match: RegExpExecArray): void {
    if (this.spent.has(entry)) return;
    if (entry.processes) return void this.untried.push(entry);
    const { once, stop = false } = entry.definition;
    const captures = capturesOf(match);
    const command = entry.command && fillCaptures(entry.command, captures).text;
    this.hits.push({ trigger: entry, captures, command, stops: stop });
    line.note('matched');
    if (once) this.spent.add(entry);
    if (entry.condition.until) this.blocks.set(entry, [line]);
    entry.markup.apply(line, false);
    if (stop) this.stop(line);
  }

  protected endsBlock({ condition: { until } }: Entry, line: Line): boolean {
    return until instanceof Finder && !!until.find(line.text);
  }

  protected closed(): void {}
}
