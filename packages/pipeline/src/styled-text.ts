import { escapeRegExp } from './escape.ts';
import { pickStyle, type Span, type Style, type StyledText, sameStyle } from './style.ts';

const PLAIN: Style = {};

/** The index of the first span that ends after `offset`. */
function spanAfter(spans: readonly Span[], offset: number): number {
  let low = 0;
  for (let high = spans.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((spans[middle] as Span).end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function styleAt({ spans }: StyledText, offset: number): Style {
  const span = spans[spanAfter(spans, offset)];
  return span && span.start <= offset ? pickStyle(span) : {};
}

/** Builds styled text from left to right, joining neighbours that look the same. */
export class TextBuilder implements StyledText {
  text = '';
  readonly spans: Span[] = [];

  add(text: string, style: Readonly<Style>): this {
    let start = this.text.length;
    this.text += text;
    if (!text || style === PLAIN || sameStyle(style, PLAIN)) return this;
    const last = this.spans.at(-1);
    if (last?.end === start && sameStyle(last, style)) start = (this.spans.pop() as Span).start;
    this.spans.push({ start, end: this.text.length, ...pickStyle(style) });
    return this;
  }

  /** Adds a stretch of other text with its own looks, and `over` on top of them. */
  copy({ text, spans }: StyledText, start: number, end: number, over: Style = PLAIN): this {
    let at = start;
    for (let index = spanAfter(spans, start); at < end; index++) {
      const span = spans[index];
      if (!span || span.start >= end) break;
      if (span.start > at) this.add(text.slice(at, span.start), over);
      const from = Math.max(at, span.start);
      at = Math.min(span.end, end);
      this.add(text.slice(from, at), over === PLAIN ? span : { ...span, ...over });
    }
    return this.add(text.slice(at, end), over);
  }
}

/** How many characters two texts share at their start, and how many more at their end. */
export function sharedEnds(a: string, b: string): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}

/** Gives `text` the looks of `old` wherever the two agree. What differs looks like the start of what it replaces. */
export function rewrite(old: StyledText, text: string): StyledText {
  if (text.length === old.text.length) return { text, spans: old.spans };
  const [head, tail] = sharedEnds(old.text, text);
  const inserted = head + tail === old.text.length;
  return new TextBuilder()
    .copy(old, 0, head)
    .add(text.slice(head, text.length - tail), inserted && !head ? PLAIN : styleAt(old, head))
    .copy(old, old.text.length - tail, old.text.length);
}

/** A replacement as `String.replace` takes it, except that a function gets the match as one array. */
export type Replacement = string | ((match: RegExpExecArray) => string);

/** Replaces as `String.replace` does. A group named in a template, such as `$1`, brings its own looks. */
export function substitute(old: StyledText, pattern: RegExp | string, replacement: Replacement): StyledText {
  // The copy is made by the pattern's own class, since a translated pattern renumbers its groups.
  const regex =
    typeof pattern === 'string'
      ? new RegExp(escapeRegExp(pattern), 'd')
      : new (pattern.constructor as RegExpConstructor)(
          pattern,
          pattern.hasIndices ? pattern.flags : `${pattern.flags}d`,
        );
  const matches = regex.global ? [...old.text.matchAll(regex)] : [regex.exec(old.text)].filter(match => !!match);
  if (!matches.length) return old;
  const built = new TextBuilder();
  let at = 0;
  for (const match of matches) {
    built.copy(old, at, match.index);
    const style = styleAt(old, match.index);
    if (typeof replacement === 'function') built.add(String(replacement(match)), style);
    else fillTemplate(built, old, match, replacement, style);
    at = match.index + match[0].length;
  }
  return built.copy(old, at, old.text.length);
}

function fillTemplate(
  built: TextBuilder,
  old: StyledText,
  match: RegExpExecArray,
  template: string,
  style: Style,
): void {
  for (const [index, part] of template.split(/(\$(?:[$&]|\d\d?|<\w+>))/).entries()) {
    const key = part.slice(1);
    if (index % 2 === 0) built.add(part, style);
    else if (key === '$') built.add('$', style);
    else if (key[0] === '<') built.copy(old, ...(match.indices?.groups?.[key.slice(1, -1)] ?? [0, 0]));
    else {
      // As in JavaScript, "$12" is group 1 and a digit when there is no group 12.
      const digits = Number(key) < match.length ? key : key.slice(0, 1);
      const group = key === '&' ? 0 : Number(digits);
      if (group >= match.length) built.add(part, style);
      else built.copy(old, ...(match.indices?.[group] ?? [0, 0])).add(key.slice(digits.length), style);
    }
  }
}
