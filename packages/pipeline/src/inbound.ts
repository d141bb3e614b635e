import { Assembler } from './assembler.ts';
import { Chunk, type Piece, type SignedPiece } from './chunk.ts';
import { Flight } from './flight.ts';
import type { Backlog, Runner } from './guard.ts';
import { Line } from './line.ts';
import type { Entrance, Program } from './program.ts';
import { Queue } from './queue.ts';
import { createRule } from './rule.ts';
import type { Hook, Matcher } from './stages.ts';

/** The clock is read between lines only this often, unless a rule that is not vital has run. */
const LINES_PER_CHECK = 256;

/** Answers for the effects that come straight from the connection. */
const CODEC = createRule({ name: 'connection' }, 'codec', undefined, true);

interface Surroundings {
  readonly runner: Runner;
  readonly maxLineLength: number;
  readonly counter: { next(): number };
  program(): Program;
  matchers(): readonly Matcher[];
  now(): number;
  complain(text: string): void;
  done(line: Line): void;
  /** Hears the unfinished text whenever it has changed. */
  unfinished(line: Line | undefined): void;
}

/** Queues what the game sends and what is printed, and feeds it to the stages in order. */
export class Inbound implements Backlog {
  /** Nothing moves while this is set, so that what plugins print as they start reaches the views that start later. */
  held = true;
  private readonly assembler: Assembler;
  private readonly flight: Flight;
  private readonly reads = new Queue<Piece>();
  private readonly arrived = new Queue<Line | SignedPiece>();
  /** These go before the game's next line, so each follows the line that caused it. */
  private readonly printed = new Queue<[Line, Entrance]>();
  private readonly parts = new Queue<Line>();
  private read: { hooks: readonly Hook[]; hook: number; chunks: Chunk[]; chunk: number } | undefined;
  private shownVersion = 0;
  private showing: Line | undefined;
  private previewed: Line | undefined;
  private time = 0;

  constructor(private readonly around: Surroundings) {
    const { runner, maxLineLength, counter, done } = around;
    const parts = (lines: readonly Line[]): void => {
      for (const line of lines) this.parts.push(line);
    };
    this.flight = new Flight(runner, { parts, done }, counter);
    const line = (line: Line): void => {
      line.time = this.time;
      this.arrived.push(line);
    };
    const overflow = (): void =>
      around.complain(
        `The game sent a line of over ${maxLineLength} characters. It is shown in pieces of that length.`,
      );
    this.assembler = new Assembler({ line, overflow }, runner, maxLineLength);
  }

  get pending(): boolean {
    if (this.held) return false;
    const queued = this.reads.size + this.arrived.size + this.printed.size + this.parts.size > 0;
    return queued || !!(this.flight.line ?? this.read ?? this.showing) || this.shownVersion !== this.assembler.version;
  }

  /** Whether a prompt trigger has claimed the text that is still unfinished. */
  get awaitsAnswer(): boolean {
    return !!this.previewed?.awaitsAnswer && this.previewed.preview === this.assembler.preview;
  }

  receive(pieces: readonly Piece[]): void {
    for (const piece of pieces) this.reads.push(piece);
  }

  print(line: Line, entrance: Entrance): void {
    line.time = this.around.now();
    this.printed.push([line, entrance]);
  }

  /** Makes a prompt of the unfinished text, ahead of whatever is printed next. */
  endPrompt(): void {
    if (this.arrived.size || this.reads.size || this.read) return;
    this.assembler.endPrompt();
    const prompt = this.arrived.shift();
    if (prompt instanceof Line) this.printed.push([prompt, 'raw']);
  }

  /** Offers the unfinished text to prompt triggers. */
  preview(): void {
    this.assembler.preview ??= {};
    const line = this.assembler.peek();
    if (!line?.text) return;
    line.prompt = true;
    line.awaitsAnswer = this.awaitsAnswer;
    this.previewed = line;
    this.print(line, 'preview');
  }

  drain(): void {
    const { flight, around } = this;
    for (let count = 1; !this.held; count++) {
      if (!flight.line && !this.takeNext()) return;
      if (flight.line && !flight.advance(flight.line)) return;
      if (count % LINES_PER_CHECK === 0 && around.runner.overdue) return;
    }
  }

  /** Starts the next piece of work, and tells whether the drain should go on. */
  private takeNext(): boolean {
    if (this.showing) {
      const line = this.showing;
      this.showing = undefined;
      this.around.unfinished(line.text ? line : undefined);
    } else if (this.parts.size) this.start(this.parts.shift() as Line, 'part');
    else if (this.printed.size) this.start(...(this.printed.shift() as [Line, Entrance]));
    else if (this.arrived.size) {
      const next = this.arrived.shift();
      if (next instanceof Line) this.start(next, 'raw');
      else if (next?.effect) {
        this.around.runner.call(next.by ?? CODEC, undefined, next.effect);
        return !this.around.runner.overdue;
      }
    } else if (this.read || this.reads.size) return this.stream();
    else if (this.shownVersion !== this.assembler.version) {
      this.shownVersion = this.assembler.version;
      this.showing = this.assembler.peek() ?? new Line('');
      if (this.showing.provisional) this.start(this.showing, 'decode');
    } else return false;
    return true;
  }

  private start(line: Line, entrance: Entrance): void {
    const program = this.around.program();
    // Text that is printed with its spans has nothing left to decode.
    const steps = program.steps[entrance];
    const skipped = line.styled && entrance !== 'part' ? steps.findIndex(step => step.hook?.stage !== 'parse') : 0;
    this.flight.start(line, skipped ? steps.slice(skipped) : steps, program, this.around.matchers());
  }

  /** Takes one read through the `stream` hooks and cuts it into lines. Like a line, it can resume after any hook. */
  private stream(): boolean {
    const { runner } = this.around;
    let pieces: SignedPiece[] = [];
    if (!this.read) {
      pieces = [this.reads.shift() as Piece];
      const hooks = this.around.program().hooks.stream;
      if (hooks.length) this.read = { hooks, hook: 0, chunks: pieces.map(piece => new Chunk(piece)), chunk: 0 };
    }
    for (let read = this.read; read; read = this.read) {
      const { rule, run } = read.hooks[read.hook] as Hook;
      while (read.chunk < read.chunks.length) {
        runner.call(rule, undefined, run, read.chunks[read.chunk++] as never);
        if (runner.overdue) return false;
      }
      pieces = read.chunks.flatMap(chunk => chunk.result(rule));
      const last = read.hook + 1 === read.hooks.length;
      this.read = last
        ? undefined
        : { ...read, hook: read.hook + 1, chunks: pieces.map(piece => new Chunk(piece)), chunk: 0 };
    }
    this.time = this.around.now();
    for (const piece of pieces) {
      this.assembler.add(piece);
      if (piece.effect) this.arrived.push(piece);
    }
    return true;
  }
}
