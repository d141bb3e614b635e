import { plainStyled, plainText } from './plain.ts';
import type { Cause, Rule } from './rule.ts';
import { checkStyle, type Span, type Style, type StyledText } from './style.ts';
import { type Replacement, rewrite, sharedEnds, styleAt, substitute, TextBuilder } from './styled-text.ts';

/** Where a line came from. `echo` is a command that was sent, and `client` a notice or an error. */
export type Origin = 'game' | 'script' | 'echo' | 'client';

/** A style that a `stream` hook laid over the raw text, from the offset `at` until the next mark. */
export interface Mark {
  readonly at: number;
  readonly style: Readonly<Style> | undefined;
}

/** One thing that happened to a line, and the rule that did it. */
export interface Note {
  readonly rule: Rule | undefined;
  readonly did: string;
}

/** Knows which rule is running. */
export interface Witness {
  readonly rule: Rule | undefined;
}

/** Notes are chained, newest first, since an array would cost more than the one note that most lines get. */
interface Link extends Note {
  readonly before: Link | undefined;
}

const NONE: readonly never[] = Object.freeze([]);
const NOBODY: Witness = { rule: undefined };

/** A line of text on its way to the player. It allocates only for what is changed, since most lines are left alone. */
export class Line implements StyledText {
  /** Whether the game marked it as a prompt, or the player answered it. */
  prompt = false;
  /** True for unfinished text, which is shown or offered to prompt triggers but is not yet a line. */
  provisional = false;
  /** Set this on a provisional line that is surely a prompt, so that the next command ends it, whoever sends that. */
  awaitsAnswer = false;
  /** The same object on each provisional showing of some text to prompt triggers, and on the line that it becomes. */
  preview: object | undefined = undefined;
  gagged = false;
  /** The channels that it goes to. A `route` hook assigns a new array. */
  channels: readonly string[] = NONE;
  /** Its place among the session's delivered lines, counted from 1. It is 0 until then. */
  number = 0;
  /** When it arrived, in milliseconds since 1970. */
  time = 0;
  /** Game lines have no cause. */
  cause: Cause | undefined = undefined;
  marks: readonly Mark[] = NONE;
  /** The parts that `split` made. */
  parts: readonly Line[] = NONE;
  /** @internal */
  looks: Map<string, StyledText> | undefined = undefined;
  /** @internal */
  styled: StyledText | undefined = undefined;
  private tagSet: Set<string> | undefined = undefined;
  private lastNote: Link | undefined = undefined;
  private offset = 0;

  constructor(
    private source: string,
    readonly origin: Origin = 'game',
    private readonly witness: Witness = NOBODY,
  ) {}

  /** The text as it came, with its escape codes. Writing it has an effect in the `raw` stage only. */
  get raw(): string {
    return this.source;
  }

  set raw(raw: string) {
    if (raw === this.source) return;
    const [head, tail] = sharedEnds(this.source, raw);
    const kept = this.source.length - tail;
    const moved = (at: number): number => (at <= head ? at : Math.max(at, kept) + raw.length - this.source.length);
    this.marks = this.marks.map(({ at, style }) => ({ at: moved(at), style }));
    this.note(`rewrote the raw text from ${JSON.stringify(this.source)}`);
    this.source = raw;
  }

  /** The text without codes. Writing it keeps the colours of what stays the same. */
  get text(): string {
    return this.styled ? this.styled.text : plainText(this.source);
  }

  set text(text: string) {
    if (text !== this.text) this.edit(rewrite(this, String(text)));
  }

  get spans(): readonly Span[] {
    return this.styled ? this.styled.spans : NONE;
  }

  get tags(): ReadonlySet<string> {
    this.tagSet ??= new Set();
    return this.tagSet;
  }

  /** Whether it has any tag. Asking costs nothing, unlike reading `tags`. */
  get tagged(): boolean {
    return this.tagSet !== undefined && this.tagSet.size > 0;
  }

  /** What has been done to it, in order. */
  get trace(): readonly Note[] {
    const notes: Note[] = [];
    for (let link = this.lastNote; link; link = link.before) notes.push({ rule: link.rule, did: link.did });
    return notes.reverse();
  }

  /** Sets the text and its spans together, as a `parse` hook does. */
  setContent(content: StyledText): void {
    this.styled = plainStyled(content);
  }

  tag(...names: string[]): this {
    for (const name of names) this.addTag(name, this.witness.rule);
    return this;
  }

  /** @internal */
  addTag(name: string, by: Rule | undefined): void {
    if (this.tags.has(name)) return;
    this.tagSet?.add(name);
    this.note(`tagged it ${name}`, by);
  }

  untag(...names: string[]): this {
    for (const name of names) if (this.tagSet?.delete(name)) this.note(`removed the tag ${name}`);
    return this;
  }

  /** Hides the line; later triggers still see it. In the `present` stage it hides it from that channel alone. */
  gag(): this {
    this.gagged = true;
    return this.note('gagged it');
  }

  /** Replaces text as `String.replace` does, keeping the colours of the rest. */
  replace(pattern: RegExp | string, replacement: Replacement): this {
    for (const part of this.parts) part.replace(pattern, replacement);
    const changed = substitute(this, pattern, replacement);
    if (changed !== this) this.edit(changed);
    return this;
  }

  /** Lays a style over part of the line, or all of it. Setting an attribute to `false` removes it. */
  highlight(style: Style, start = 0, end = Number.POSITIVE_INFINITY): this {
    for (const part of this.parts) part.highlight(style, start - part.offset, end - part.offset);
    const { length } = this.text;
    const [from, to] = [Math.max(start, 0), Math.min(end, length)];
    const over = checkStyle(style);
    if (from >= to) return this;
    this.styled = new TextBuilder().copy(this, 0, from).copy(this, from, to, over).copy(this, to, length);
    const noted = this.lastNote?.did === 'styled it' && this.lastNote.rule === this.witness.rule;
    return noted ? this : this.note('styled it');
  }

  /** Returns the style of the character at `offset`. */
  styleAt(offset: number): Style {
    return styleAt(this, offset);
  }

  /** Returns a stretch of the text with its colours, which `mud.print` accepts. */
  slice(start = 0, end = this.text.length): StyledText {
    return new TextBuilder().copy(this, start, end);
  }

  /**
   * Cuts the line at the given offsets, in the `match` stage. The parts are routed in its place, each with its own
   * tags and those of the whole line. Later triggers still see the whole line.
   */
  split(...offsets: number[]): readonly Line[] {
    const { length } = this.text;
    const starts = [...new Set([0, ...offsets.filter(at => at > 0 && at < length)])].sort((a, b) => a - b);
    this.parts = starts.map((start, index) => {
      const part = new Line(this.source, this.origin, this.witness);
      const prompt = this.prompt && index === starts.length - 1;
      const styled = this.slice(start, starts[index + 1]);
      return Object.assign(part, { styled, prompt, offset: start, time: this.time, cause: this.cause });
    });
    this.note(`split it into ${starts.length} parts`);
    return this.parts;
  }

  /** Returns the line as the `present` stage left it for one channel. */
  shownIn(channel: string): StyledText {
    return this.looks?.get(channel) ?? this;
  }

  /** Adds to the trace, in the name of the running rule unless another is given. */
  note(did: string, rule: Rule | undefined = this.witness.rule): this {
    this.lastNote = { rule, did, before: this.lastNote };
    return this;
  }

  /** @internal Gives a part what was done to the whole line. */
  inherit(whole: Line): this {
    this.tagSet = new Set([...whole.tags, ...this.tags]);
    const own = this.trace;
    this.lastNote = whole.lastNote;
    for (const { rule, did } of own) this.lastNote = { rule, did, before: this.lastNote };
    this.gagged ||= whole.gagged;
    if (!this.channels.length) this.channels = whole.channels;
    return this;
  }

  /** Returns the form that `--json` prints. */
  toJSON(): object {
    const { text, spans, channels, prompt, origin } = this;
    return { text, spans, tags: this.tagSet ? [...this.tagSet] : NONE, channels, prompt, origin };
  }

  private edit(content: StyledText): void {
    this.setContent(content);
    this.note('changed its text');
  }
}
