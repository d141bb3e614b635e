import { signal } from '@preact/signals';
import type { Batch, WireLine } from '../../src/server/protocol.ts';

/** How much of the newest text the page keeps for a tab. The rest stays in Node until the player scrolls to it. */
const KEPT_LINES = 600;
const KEPT_CHARACTERS = 400_000;

/** Returns the end of `lines` that fits within a count and a number of characters. */
export function newest(lines: readonly WireLine[], count: number, characters = KEPT_CHARACTERS): WireLine[] {
  let start = lines.length;
  for (let room = characters; start > 0 && room > 0 && lines.length - start < count; start--)
    room -= lines[start - 1]?.text.length ?? 0;
  return lines.slice(start);
}

/** The newest lines of one tab, whether or not it is on the screen. */
export class Feed {
  lines: readonly WireLine[] = [];
  /** Rises when the lines stop following on from those before. */
  run = 0;
  readonly revision = signal(0);
  readonly unread = signal(0);
  /** The number of a line that the player wants to see, until a pane has shown it. */
  readonly wanted = signal<number | undefined>(undefined);
  visible = false;

  constructor(readonly fetch: (range: { before?: number; after?: number }) => Promise<WireLine[]>) {}

  add({ lines, fresh }: Batch, replayed: number): void {
    this.lines = newest(fresh ? lines : [...this.lines, ...lines], KEPT_LINES);
    if (fresh) this.run++;
    const news = lines.filter(line => line.number > replayed && line.origin !== 'echo' && !line.prompt);
    if (!this.visible) this.unread.value += news.length;
    this.revision.value++;
  }
}
