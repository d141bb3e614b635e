import { type Colour, isSafeLink, type Span, type StyledText } from '@mudlark/pipeline';

const INK = '#d4d4d4';
const PAPER = '#111111';
const SIXTEEN = '000 c33 3a3 ca3 47d b5b 3bb ccc 777 f66 6e6 fe6 7af f8f 6ee fff'.split(' ');

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, sign => `&#${sign.charCodeAt(0)};`);

function css(colour: Colour): string {
  if (typeof colour === 'string') return /^#[\da-f]{6}$/i.test(colour) ? colour : 'inherit';
  if (colour < 16) return `#${SIXTEEN[colour]}`;
  const cube = (step: number): number => {
    const level = Math.floor((colour - 16) / step) % 6;
    return level && 55 + 40 * level;
  };
  return `rgb(${[36, 6, 1].map(step => (colour < 232 ? cube(step) : 8 + 10 * (colour - 232))).join(',')})`;
}

function styleOf(span: Span): string {
  // Games write the bright colours as bold ones.
  const colour = span.bold && typeof span.fg === 'number' && span.fg < 8 ? span.fg + 8 : span.fg;
  const [fg, bg] = [colour, span.bg].map(part => (part === undefined ? undefined : css(part)));
  const [ink, paper] = span.inverse ? [bg ?? PAPER, fg ?? INK] : [fg, bg];
  const lines = [span.underline && 'underline', span.strike && 'line-through', span.overline && 'overline'];
  const rules = [
    span.conceal ? 'color:transparent' : ink && `color:${ink}`,
    paper && `background:${paper}`,
    span.bold && 'font-weight:bold',
    span.dim && 'opacity:.6',
    span.italic && 'font-style:italic',
    lines.some(Boolean) && `text-decoration:${lines.filter(Boolean).join(' ')}`,
  ];
  return rules.filter(Boolean).join(';');
}

/** Writes one line as HTML. */
export function toHtml({ text, spans }: StyledText): string {
  let html = '';
  let at = 0;
  for (const span of spans) {
    const styled = `<span style="${styleOf(span)}">${escapeHtml(text.slice(span.start, span.end))}</span>`;
    html += escapeHtml(text.slice(at, span.start));
    html +=
      span.link && isSafeLink(span.link)
        ? `<a style="color:inherit" href="${escapeHtml(span.link)}">${styled}</a>`
        : styled;
    at = span.end;
  }
  return html + escapeHtml(text.slice(at));
}

/** Begins a page. HTML lets its end tags be left out, so the page is whole after every line. */
export const htmlHeading = (title: string): string => `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>${escapeHtml(title)}</title>
<body style="background:${PAPER};color:${INK};font-family:monospace;white-space:pre-wrap">`;
