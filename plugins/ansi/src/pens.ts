import type { Span, Style } from '@mudlark/pipeline';
import { applySgr } from './sgr.ts';

/** A style in force, which remembers where each colour code has led from it. */
export interface Pen {
  readonly style: Readonly<Style>;
  readonly plain: boolean;
  readonly next: Map<string | number, Pen>;
  /** Makes a span in this style. */
  readonly span: (start: number, end: number) => Span;
}

/** Spreading a style is ten times slower than a literal, so the two that games use most have literals of their own. */
function spanMaker(style: Readonly<Style>): Pen['span'] {
  const { fg, bold } = style;
  const count = Object.keys(style).length;
  if (fg !== undefined && count === 1) return (start, end) => ({ start, end, fg });
  if (fg !== undefined && bold && count === 2) return (start, end) => ({ start, end, fg, bold });
  return (start, end) => ({ start, end, ...style });
}

const createPen = (style: Style, plain: boolean): Pen => ({ style, plain, next: new Map(), span: spanMaker(style) });

/** Games use a few dozen codes over and over. One that paints gradients starts the memory afresh now and then. */
const MAX_REMEMBERED = 4096;
const MAX_CODE_LENGTH = 64;

/** This many parameter characters fit in a small integer, which is quicker to look up than a new string. */
const MAX_PACKED = 7;

/** Packs digits, colons and semicolons at four bits each, after a leading 1 that keeps the length. */
function pack(raw: string, start: number, end: number): number {
  let packed = 1;
  for (let at = start; at < end; at++) packed = (packed << 4) | (raw.charCodeAt(at) & 15);
  return packed;
}

/** Follows colour codes without reading the same one twice. */
export class Pens {
  readonly blank = createPen({}, true);
  private readonly byStyle = new Map([['{}', this.blank]]);
  private remembered = 0;

  /** Follows the code whose parameters are in `raw` from `start` to `end`. */
  after(pen: Pen, raw: string, start: number, end: number): Pen {
    const code = end - start <= MAX_PACKED ? pack(raw, start, end) : raw.slice(start, end);
    return pen.next.get(code) ?? this.learn(pen, code, raw.slice(start, end));
  }

  private learn(pen: Pen, code: string | number, parameters: string): Pen {
    if (++this.remembered > MAX_REMEMBERED) this.forget();
    const style = applySgr(pen.style, parameters);
    const key = JSON.stringify(style);
    const next = this.byStyle.get(key) ?? createPen(style, false);
    this.byStyle.set(key, next);
    if (parameters.length <= MAX_CODE_LENGTH) pen.next.set(code, next);
    return next;
  }

  private forget(): void {
    for (const pen of this.byStyle.values()) pen.next.clear();
    this.byStyle.clear();
    this.byStyle.set('{}', this.blank);
    this.remembered = 0;
  }
}
