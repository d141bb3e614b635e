import { compareOrder } from '@mudlark/kernel';
import { Prefilter } from '@mudlark/patterns';
import type { Entry } from './entry.ts';

export const byOrder = (a: Entry, b: Entry): number => compareOrder(a.order, b.order);

/** Merges two lists that are in running order. */
function merge(a: readonly Entry[], b: readonly Entry[]): Entry[] {
  const merged: Entry[] = [];
  let at = 0;
  for (const entry of a) {
    while (at < b.length && byOrder(b[at] as Entry, entry) < 0) merged.push(b[at++] as Entry);
    merged.push(entry);
  }
  while (at < b.length) merged.push(b[at++] as Entry);
  return merged;
}

/** Knows which triggers are worth trying on a text, and in what order. */
export class Lineup {
  /** Ticks whenever a trigger becomes able to run, so that a line in flight can tell the newcomers. */
  clock = 0;
  private readonly prefilter = new Prefilter<Entry>();
  /** The triggers that require no fixed text, and so are tried on every line. */
  private readonly unfiltered = new Set<Entry>();
  /** Whether any pattern has been given that may count on a line feed. */
  private lineFeed = false;
  private sorted: readonly Entry[] | undefined;
  private readonly moved = new Set<Entry>();

  add(entry: Entry): void {
    this.admit(entry);
    this.lineFeed ||= entry.condition.finder.lineFeed;
    if (this.prefilter.add(entry, entry.condition.finder.regexp)) return;
    this.unfiltered.add(entry);
    this.sorted = undefined;
  }

  delete(entry: Entry): void {
    this.prefilter.delete(entry);
    if (this.unfiltered.delete(entry)) this.sorted = undefined;
  }

  /** Lets a trigger run from the next line on. */
  admit(entry: Entry): void {
    entry.since = ++this.clock;
  }

  /** Changes a priority from the next line on, so that no trigger meets a line twice or not at all. */
  move(entry: Entry, priority: number): void {
    entry.priority = priority;
    this.moved.add(entry);
  }

  /** Carries out the moves. */
  settle(): void {
    if (!this.moved.size) return;
    for (const entry of this.moved) entry.order = { ...entry.order, priority: entry.priority };
    this.moved.clear();
    this.sorted = undefined;
  }

  /** Returns, in running order, every trigger that could match `text`. */
  candidates(text: string): readonly Entry[] {
    this.sorted ??= [...this.unfiltered].sort(byOrder);
    const found = this.prefilter.candidates(this.lineFeed ? `${text}\n` : text);
    if (!found.length) return this.sorted;
    if (found.length > 1) found.sort(byOrder);
    return this.sorted.length ? merge(found, this.sorted) : found;
  }
}
