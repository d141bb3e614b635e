import type { Span, Style, StyledText } from '@mudlark/pipeline';
import type { WireLine } from '../../src/server/protocol.ts';

/** What is drawn as one paragraph: a line, a prompt with the command that answered it, or unfinished text. */
export interface Block extends StyledText {
  /** Unfinished text has none. */
  readonly line?: WireLine;
  /** The number of the last line in it. */
  readonly last?: number;
}

/** The client's own lines are told apart from the game's by colour, unless they bring their own. */
function toneOf({ origin, error }: WireLine): Style | undefined {
  if (origin === 'client') return { fg: error ? 9 : 6 };
  return origin === 'echo' ? { fg: 3 } : undefined;
}

function spansOf(line: WireLine): readonly Span[] {
  const tone = toneOf(line);
  return tone && !line.spans.length ? [{ start: 0, end: line.text.length, ...tone }] : line.spans;
}

export function blocksOf(lines: readonly WireLine[]): Block[] {
  const blocks: Block[] = [];
  for (const line of lines) {
    const before = blocks.at(-1);
    const block = { text: line.text, spans: spansOf(line), line, last: line.number };
    if (line.origin !== 'echo' || !before?.line?.prompt || before.last !== before.line.number) blocks.push(block);
    else {
      const lead = before.text.replace(/\S$/, '$& ');
      const moved = block.spans.map(span => ({
        ...span,
        start: span.start + lead.length,
        end: span.end + lead.length,
      }));
      const spans = [...before.spans, ...moved];
      blocks[blocks.length - 1] = { text: lead + line.text, spans, line: before.line, last: line.number };
    }
  }
  return blocks;
}
