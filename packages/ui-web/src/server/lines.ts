import type { Mud } from '@mudlark/kernel';
import type { Line } from '@mudlark/pipeline';
import type { Batch, Bookmark, Results, WireLine } from './protocol.ts';

/** The most lines and characters in one message for one tab. A browser further behind than this skips ahead. */
const PAGE_LINES = 400;
const PAGE_CHARACTERS = 200_000;
const SEARCH_LINES = 100;

function toWire(line: Line, channels: readonly string[]): WireLine {
  const { text, spans } = line.shownIn(channels.find(name => line.channels.includes(name)) ?? line.channels[0] ?? '');
  const { number, time, origin } = line;
  const error = origin === 'client' && line.tags.has('error');
  return { number, time, origin, text, spans, ...(line.prompt && { prompt: true }), ...(error && { error }) };
}

/** Takes lines from the start of `lines` until the page is full. */
function fill(lines: readonly Line[], most = PAGE_LINES): Line[] {
  let room = PAGE_CHARACTERS;
  const page: Line[] = [];
  for (const line of lines) {
    if (room <= 0 || page.length === most) break;
    room -= line.text.length + 20 * line.spans.length;
    page.push(line);
  }
  return page;
}

/** Returns the lines just before a number, or those just after one. */
export function pageOf(mud: Mud, channels: readonly string[], range: { before?: number; after?: number }): WireLine[] {
  const { before, after } = range;
  const lines =
    after === undefined
      ? fill(mud.channels.history(channels, { before, limit: PAGE_LINES }).toReversed()).reverse()
      : fill(mud.channels.history(channels, { after }));
  return lines.map(line => toWire(line, channels));
}

/** Returns the newest lines that hold `query`, newest first. */
export function search(mud: Mud, query: string, before = Number.POSITIVE_INFINITY): Results['search'] {
  const all = query ? mud.channels.search(query, { limit: Number.POSITIVE_INFINITY }) : mud.channels.history('*');
  const found = all.filter(line => line.number < before && line.text.trim()).reverse();
  const lines = fill(found, SEARCH_LINES).map(line => ({ ...toWire(line, []), channels: line.channels }));
  return { lines, more: found.length > lines.length };
}

/** How far one browser has read in one tab. It holds no lines, so a browser that stalls costs no memory. */
export class Cursor {
  constructor(
    readonly tab: string,
    readonly channels: readonly string[],
    private last?: number,
  ) {}

  /** Carries on after a bookmark, or starts afresh if its line has been cleared or has left the history. */
  static at(mud: Mud, { tab, channels, last }: Bookmark): Cursor {
    const [line] = mud.channels.history(channels, { before: last + 1, limit: 1 });
    return new Cursor(tab, channels, line?.number === last ? last : undefined);
  }

  advance(mud: Mud): Batch | undefined {
    const unread = mud.channels.history(this.channels, { after: this.last ?? 0, limit: PAGE_LINES + 1 });
    if (!unread.length && this.last !== undefined) return undefined;
    const lines = fill(unread.toReversed()).reverse();
    const fresh = this.last === undefined || lines.length < unread.length;
    this.last = lines.at(-1)?.number ?? 0;
    return { tab: this.tab, fresh, lines: lines.map(line => toWire(line, this.channels)) };
  }
}
