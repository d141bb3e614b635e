import type { Colour, Style, StyledText } from '@mudlark/pipeline';
import type { CSSProperties, VNode } from 'preact';

const CUBE = [0, 95, 135, 175, 215, 255];

function cssColour(colour: Colour | undefined): string | undefined {
  if (typeof colour !== 'number') return colour;
  if (colour < 16) return `var(--ansi-${colour})`;
  const levels = [36, 6, 1].map(step =>
    colour < 232 ? CUBE[Math.floor((colour - 16) / step) % 6] : colour * 10 - 2312,
  );
  return `rgb(${levels.join(' ')})`;
}

function cssOf(style: Style): CSSProperties {
  const [fg, bg] = [cssColour(style.fg), cssColour(style.bg)];
  return {
    color: style.inverse ? (bg ?? 'var(--bg)') : fg,
    background: style.inverse ? (fg ?? 'var(--text)') : bg,
    fontWeight: style.bold ? 700 : undefined,
    fontStyle: style.italic ? 'italic' : undefined,
    textDecoration: [style.underline && 'underline', style.strike && 'line-through'].filter(Boolean).join(' '),
    visibility: style.conceal ? 'hidden' : undefined,
  };
}

/** Shows a line's text in its colours and the game's font. Its links are not clickable. */
export function GameText({ text, spans }: StyledText): VNode {
  const parts = spans.flatMap((span, index) => [
    text.slice(spans[index - 1]?.end ?? 0, span.start),
    <span key={span.start} style={cssOf(span)}>
      {text.slice(span.start, span.end)}
    </span>,
  ]);
  return (
    <span class="game-text">
      {parts}
      {text.slice(spans.at(-1)?.end ?? 0)}
    </span>
  );
}
