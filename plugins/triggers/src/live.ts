import type { Ordered } from '@mudlark/kernel';
import type { Line, MatchStep } from '@mudlark/pipeline';
import { type Captures, capturesOf, fillCaptures } from './captures.ts';
import type { Entry } from './entry.ts';
import { Finder } from './finder.ts';
import { Walk } from './walk.ts';

/** The walk that lines take in play. */
export class LiveWalk extends Walk {
  private lastMatch: RegExpExecArray | undefined;
  private acting = false;
  /** The unfinished text that prompt triggers last saw, and each showing of it that a trigger fired on. */
  private preview: object | undefined;
  private readonly early = new Map<Entry, Line>();

  get captures(): Captures | undefined {
    return this.acting ? this.lastCaptures : undefined;
  }

  get lastCaptures(): Captures | undefined {
    return this.lastMatch && capturesOf(this.lastMatch);
  }

  override begin(line: Line): void {
    if (line.preview && line.preview !== this.preview) {
      this.preview = line.preview;
      this.early.clear();
    }
    super.begin(line);
  }

  override next(line: Line, limit: Ordered | undefined): MatchStep | undefined {
    // This follows every step, even one that the watchdog stopped, which a `finally` block would not.
    this.acting = false;
    return super.next(line, limit);
  }

  protected isPreview(line: Line): boolean {
    return line.provisional;
  }

  protected override wants(entry: Entry, line: Line): boolean {
    return super.wants(entry, line) || (line.preview !== undefined && this.early.has(entry));
  }

  protected matched(entry: Entry, line: Line, match: RegExpExecArray): unknown {
    const earlier = line.preview && this.early.get(entry);
    if (earlier) return this.repeat(entry, line, earlier);
    if (line.provisional) {
      this.early.set(entry, line);
      // A trigger with no pattern sees any pause, and that may be lag in the middle of a line.
      if (entry.condition.hasPattern) line.awaitsAnswer = true;
    }
    return entry.processes ? this.process(entry, line, match) : this.fire(entry, line, match);
  }

  protected endsBlock({ condition: { until }, definition }: Entry, line: Line): boolean {
    return !!(until instanceof Finder ? until.find(line.text) : until?.call(definition, line));
  }

  protected closed({ definition, remove }: Entry, lines: readonly Line[]): unknown {
    if (definition.once) remove();
    return definition.end?.(lines);
  }

  private fire(entry: Entry, line: Line, match: RegExpExecArray): unknown {
    const { definition, command, condition } = entry;
    entry.hits++;
    line.note('matched');
    if (condition.until) this.blocks.set(entry, [line]);
    else if (definition.once) entry.remove();
    entry.markup.apply(line, true);
    if (definition.stop) this.stop(line);
    if (!command && !definition.action) return undefined;
    this.lastMatch = match;
    this.acting = true;
    if (command) {
      const filled = fillCaptures(command, capturesOf(match));
      // The command may be a password, and the trace is shown by /why.
      line.note('ran its command');
      entry.mud.command(filled);
    }
    return definition.action?.(line, match);
  }

  /** A trigger that does its own matching has a hit when it stops the line or does something to it. */
  private process(entry: Entry, line: Line, match: RegExpExecArray): unknown {
    const notes = line.trace.length;
    const result = entry.definition.process?.(line);
    if (result !== true) {
      if (line.trace.length > notes) entry.hits++;
      return result;
    }
    const outcome = this.fire(entry, line, match);
    this.stop(line);
    return outcome;
  }

  /** Marks a line as its unfinished text was marked, without firing a second time. */
  private repeat(entry: Entry, line: Line, earlier: Line): void {
    const did = earlier.trace.filter(note => note.rule === entry.rule).map(note => note.did);
    if (!did.length) return;
    line.note('matched it while it was unfinished');
    if (did.includes('matched')) entry.markup.apply(line, true);
    line.tag(...[...earlier.tags].filter(tag => did.includes(`tagged it ${tag}`)));
    if (did.includes('gagged it') && !line.gagged) line.gag();
    if (did.includes('stopped later triggers')) this.stop(line);
  }
}
