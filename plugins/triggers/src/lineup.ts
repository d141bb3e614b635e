import { compareOrder } from '@mudlark/kernel';
import { Prefilter } from '@mudlark/patterns';
import type { Entry } from './entry.ts';

const FEW = 8;

export const byOrder = (a: Entry, b: Entry): number => compareOrder(a.order, b.order);

/** Puts a few triggers among others that are in running order. At this size `sort` spends most of its time setting up. */
function merge(few: readonly Entry[], sorted: readonly Entry[]): Entry[] {
  if (few.length > FEW) return [...sorted, ...few].sort(byOrder);
  const merged = new Array<Entry>(sorted.length + few.length);
  for (let index = 0; index < sorted.length; index++) merged[index] = sorted[index] as Entry;
  for (let index = 0; index < few.length; index++) {
    const entry = few[index] as Entry;
    let at = sorted.length + index;
    for (; at > 0 && byOrder(merged[at - 1] as Entry, entry) > 0; at--) merged[at] = merged[at - 1] as Entry;
    merged[at] = entry;
  }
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
    return found.length ? merge(found, this.sorted) : this.sorted;
  }
}
