import type { Runner } from './guard.ts';
import type { Line } from './line.ts';
import { plainText } from './plain.ts';
import type { Program, Step } from './program.ts';
import type { Hook, Matcher } from './stages.ts';
import type { StyledText } from './style.ts';

const NO_SPANS: readonly never[] = Object.freeze([]);
const MAIN: readonly string[] = Object.freeze(['main']);

interface Destination {
  /** Takes the parts of a line that was split. */
  parts(lines: readonly Line[]): void;
  /** Takes each line at the end of its way, gagged or not. */
  done(line: Line): void;
}

/**
 * Takes one line at a time through the stages. Its place is kept in fields and moved on before each rule is called, so
 * after the watchdog has stopped a rule, `advance` goes on with the next: no line is lost, and no rule runs twice.
 */
export class Flight {
  line: Line | undefined;
  private steps: readonly Step[] = [];
  private presenters: readonly Hook[] = [];
  private matchers: readonly Matcher[] = [];
  private index = 0;
  /** The place inside a step that calls many rules. */
  private inner = 0;
  /** The line's own look, while `present` hooks work on it. */
  private own: StyledText | undefined;
  private hiddenFrom: string[] = [];

  constructor(
    private readonly runner: Runner,
    private readonly destination: Destination,
    private readonly counter: { next(): number },
  ) {}

  start(line: Line, steps: readonly Step[], program: Program, matchers: readonly Matcher[]): void {
    this.line = line;
    this.steps = steps;
    this.presenters = program.hooks.present;
    this.matchers = matchers;
    this.index = this.inner = 0;
    for (const matcher of matchers) matcher.expect?.();
  }

  /** Returns true when the line has finished, or false when the watchdog must be armed afresh first. */
  advance(line: Line): boolean {
    const { runner, steps } = this;
    runner.cause = line.cause;
    while (this.index < steps.length) {
      const step = steps[this.index] as Step;
      if (step.hook) {
        this.index++;
        runner.call(step.hook.rule, undefined, step.hook.run, line as never);
        if (!step.hook.rule.vital && runner.overdue) return false;
      } else if (step.kind === 'matchers' || step.kind === 'present') {
        if (!(step.kind === 'present' ? this.present(line) : this.match(line, step))) return false;
        this.index++;
        this.inner = 0;
      } else {
        this.index++;
        this.mind(line, step);
      }
    }
    runner.cause = this.line = undefined;
    return true;
  }

  private mind(line: Line, { kind }: Step): void {
    line.styled ??= { text: plainText(line.raw), spans: NO_SPANS };
    if (kind === 'begin') for (const matcher of this.matchers) matcher.begin(line);
    else if (kind === 'done') this.destination.done(line);
    else if (kind === 'sort' && line.parts.length) {
      this.index = this.steps.length;
      this.destination.parts(line.parts.map(part => part.inherit(line)));
    } else if (line.gagged) this.index = this.steps.length - 1;
    else if (kind === 'number') line.number = this.counter.next();
  }

  private match(line: Line, { limit }: Step): boolean {
    for (; this.inner < this.matchers.length; this.inner++) {
      const matcher = this.matchers[this.inner] as Matcher;
      for (let next = matcher.next(line, limit); next; next = matcher.next(line, limit)) {
        this.runner.call(next.rule, next, next.run, line);
        if (this.runner.overdue) return false;
      }
    }
    return true;
  }

  private present(line: Line): boolean {
    if (this.inner === 0) {
      if (line.gagged) return true;
      // A line that nothing routes still has to be seen.
      if (!line.channels.length) line.channels = MAIN;
      this.own = line.styled;
    }
    // Each channel takes a turn for every hook, and one more to put the line back as it was.
    const turns = this.presenters.length + 1;
    while (turns > 1 && this.inner < line.channels.length * turns) {
      const channel = line.channels[Math.floor(this.inner / turns)] as string;
      const hook = this.presenters[this.inner++ % turns];
      if (!hook) this.keepLook(line, channel);
      else {
        this.runner.call(hook.rule, undefined, hook.run, line as never, channel as never);
        if (!hook.rule.vital && this.runner.overdue) return false;
      }
    }
    if (this.hiddenFrom.length) this.hide(line);
    return true;
  }

  private hide(line: Line): void {
    line.channels = line.channels.filter(channel => !this.hiddenFrom.includes(channel));
    line.gagged = !line.channels.length;
    this.hiddenFrom = [];
  }

  private keepLook(line: Line, channel: string): void {
    if (line.gagged) this.hiddenFrom.push(channel);
    else if (line.styled && line.styled !== this.own) line.looks = (line.looks ?? new Map()).set(channel, line.styled);
    line.styled = this.own;
    line.gagged = false;
  }
}
