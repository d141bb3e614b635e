import type { Colour, Style, StyledText } from '@mudlark/pipeline';
import { columnAt, type Measure, type Row } from './wrap.ts';

const ATTRIBUTES = Object.entries({
  bold: 1,
  dim: 2,
  italic: 3,
  underline: 4,
  inverse: 7,
  conceal: 8,
  strike: 9,
  overline: 53,
});

function colourCodes(colour: Colour | undefined, base: 38 | 48): string[] {
  if (colour === undefined) return [];
  if (typeof colour === 'number') return [`${base};5;${colour & 255}`];
  return [`${base};2;${[1, 3, 5].map(at => Number.parseInt(colour.slice(at, at + 2), 16) || 0).join(';')}`];
}

function sgr(style: Readonly<Style>): string {
  const attributes = ATTRIBUTES.flatMap(([name, code]) => (style[name as keyof Style] ? [code] : []));
  const clickable = style.link || style.command ? [style.link ? '4' : '4:4'] : [];
  return `\x1b[${[0, ...attributes, ...clickable, ...colourCodes(style.fg, 38), ...colourCodes(style.bg, 48)].join(';')}m`;
}

/** Writes each row with its colours. No control character of the text itself gets through. */
export function encodeRows({ text, spans }: StyledText, rows: readonly Row[], measure: Measure): string[] {
  let index = 0;
  return rows.map(row => {
    const plain = (from: number, to: number): string =>
      text.slice(from, to).replace(/[\0-\x1f\x7f-\x9f]/g, (control, offset) => {
        if (control !== '\t') return '';
        const column = (at: number): number => columnAt(text, row, at, measure);
        return ' '.repeat(column(from + offset + 1) - column(from + offset));
      });
    let [at, end] = row;
    let written = '';
    for (let span = spans[index]; span && span.start < end; span = spans[++index]) {
      const [from, to] = [Math.max(span.start, at), Math.min(span.end, end)];
      if (from < to) written += `${plain(at, from)}${sgr(span)}${plain(from, to)}\x1b[0m`;
      at = Math.max(at, to);
      if (span.end > end) break;
    }
    return written + plain(at, end);
  });
}
