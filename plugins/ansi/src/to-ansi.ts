import { type Colour, isSafeLink, type Span, type StyledText } from '@mudlark/pipeline';
import { ATTRIBUTES } from './sgr.ts';

/** `base` is 30 for the foreground and 40 for the background. */
function colourCode(colour: Colour | undefined, base: number): string {
  if (colour === undefined) return '';
  if (typeof colour === 'number')
    return colour < 8 ? `;${base + colour}` : colour < 16 ? `;${base + 52 + colour}` : `;${base + 8};5;${colour}`;
  const rgb = Number.parseInt(colour.slice(1), 16);
  return `;${base + 8};2;${rgb >> 16};${(rgb >> 8) & 255};${rgb & 255}`;
}

function opening(span: Span): string {
  let codes = colourCode(span.fg, 30) + colourCode(span.bg, 40);
  for (const [name, code] of ATTRIBUTES) if (span[name]) codes += `;${code}`;
  return codes && `\x1b[${codes.slice(1)}m`;
}

/** The openings for a palette colour alone, and then for it in bold. Nearly every span has one of these. */
const COMMON = [false, true].flatMap(bold =>
  Array.from({ length: 256 }, (_, fg) => opening({ start: 0, end: 0, fg, bold })),
);

function commonOpening(span: Span): string | undefined {
  const { fg, bg, bold, dim, italic, underline, blink, inverse, conceal, strike, overline } = span;
  const rare = bg !== undefined || dim || italic || underline || blink || inverse || conceal || strike || overline;
  return rare || typeof fg !== 'number' ? undefined : COMMON[bold ? fg + 256 : fg];
}

function paint(text: string, span: Span): string {
  const codes = commonOpening(span) ?? opening(span);
  const painted = codes ? `${codes}${text}\x1b[0m` : text;
  return span.link && isSafeLink(span.link) ? `\x1b]8;;${span.link}\x1b\\${painted}\x1b]8;;\x1b\\` : painted;
}

/** Writes a line with the escape codes for its spans: colours, attributes and safe links, and nothing else. */
export function toAnsi({ text, spans }: StyledText): string {
  let written = '';
  let at = 0;
  for (let index = 0; index < spans.length; index++) {
    const span = spans[index] as Span;
    written += text.slice(at, span.start) + paint(text.slice(span.start, span.end), span);
    at = span.end;
  }
  return at ? written + text.slice(at) : text;
}
