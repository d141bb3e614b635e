import { checkStyle, isSafeLink, type Mark, type Span, type Style, sameStyle } from '@mudlark/pipeline';
import type { Pen, Pens } from './pens.ts';

/** A control sequence, a string (OSC, DCS and the like) or a short escape. Each may be cut short by the line's end. */
const ESCAPE = /\x1b(?:\[[0-?]*[ -/]*[@-~]?|[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~]?)/y;
const HYPERLINK = /^\x1b\]8;[^;]*;([^\x07\x1b]*)/;

const BRACKET = 0x5b;
const LETTER_M = 0x6d;
/** Digits, the colon and the semicolon. */
const isParameter = (code: number): boolean => code >= 0x30 && code <= 0x3b;

/** Reads one raw line into text and spans. A hyperlink ends with its line, so an unclosed one cannot spread. */
export class LineReader {
  text = '';
  spans: Span[] = [];
  private link: string | undefined;
  private nextMark = 0;
  private overlay: Style | undefined;
  /** The colour codes that have come since the overlay began. They show through it. */
  private sinceOverlay: Pen;

  constructor(
    private readonly raw: string,
    private readonly marks: readonly Mark[],
    private readonly pens: Pens,
    /** The colours in force: at first those of the line before, and at last those for the next. */
    public pen: Pen,
  ) {
    this.sinceOverlay = pens.blank;
    for (let at = 0; at < raw.length; ) {
      const code = raw.indexOf('\x1b', at);
      const end = code < 0 ? raw.length : code;
      this.add(marks.length ? this.passMarks(at, end) : at, end);
      at = code < 0 ? end : this.readEscape(code);
    }
  }

  /** Adds the text before each mark up to `end`, and returns where the rest begins. */
  private passMarks(start: number, end: number): number {
    let at = start;
    for (let mark = this.marks[this.nextMark]; mark && mark.at <= end; mark = this.marks[++this.nextMark]) {
      this.add(at, mark.at);
      at = Math.max(at, mark.at);
      this.overlay = mark.style && checkStyle(mark.style);
      this.sinceOverlay = this.pens.blank;
    }
    return at;
  }

  private readEscape(at: number): number {
    const { raw } = this;
    let end = at + 2;
    if (raw.charCodeAt(at + 1) === BRACKET) {
      while (isParameter(raw.charCodeAt(end))) end++;
      if (raw.charCodeAt(end) === LETTER_M) {
        this.pen = this.pens.after(this.pen, raw, at + 2, end);
        if (this.overlay) this.sinceOverlay = this.pens.after(this.sinceOverlay, raw, at + 2, end);
        return end + 1;
      }
    }
    ESCAPE.lastIndex = at;
    const code = ESCAPE.exec(raw)?.[0] ?? '\x1b';
    const url = HYPERLINK.exec(code)?.[1];
    if (url !== undefined) this.link = isSafeLink(url) ? url : undefined;
    return at + code.length;
  }

  private add(from: number, to: number): void {
    if (from >= to) return;
    let start = this.text.length;
    this.text += this.raw.slice(from, to);
    const style = this.overlay || this.link ? this.layered() : this.pen.plain ? undefined : this.pen.style;
    if (!style) return;
    const { spans, pen } = this;
    const last = spans.length ? spans[spans.length - 1] : undefined;
    if (last?.end === start && sameStyle(last, style)) start = (spans.pop() as Span).start;
    const end = this.text.length;
    const span = style === pen.style ? pen.span(start, end) : { start, end, ...style };
    // An array that is pushed to reserves room for 17. History keeps these, and most lines have one span or two.
    if (spans.length > 1) spans.push(span);
    else this.spans = spans.length ? [spans[0] as Span, span] : [span];
  }

  private layered(): Style | undefined {
    const since = this.overlay && this.sinceOverlay.style;
    const layers = Object.entries({ ...this.pen.style, link: this.link, ...this.overlay, ...since });
    const set = layers.filter(([, value]) => value !== undefined && value !== false);
    return set.length ? Object.fromEntries(set) : undefined;
  }
}
