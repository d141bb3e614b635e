import type { Line } from '@mudlark/pipeline';

/** Picks lines by their numbers. */
export interface LineRange {
  readonly after?: number | undefined;
  readonly before?: number | undefined;
  /** Keeps the newest this many. */
  readonly limit?: number | undefined;
}

/** A line is reckoned at this many characters on average, so that a few huge ones cannot fill the memory. */
const CHARACTERS_PER_LINE = 400;

const weightOf = (line: Line): number => line.raw.length + 16 * line.spans.length;

/** The newest lines of one channel, in a ring. */
export class History {
  private readonly ring: (Line | undefined)[] = [];
  private readonly weights: number[] = [];
  private first = 0;
  private size = 0;
  private weight = 0;

  constructor(private readonly capacity: number) {}

  add(line: Line): void {
    const weight = weightOf(line);
    const room = this.capacity * CHARACTERS_PER_LINE - weight;
    while (this.size && (this.size === this.capacity || this.weight > room)) this.dropOldest();
    const place = (this.first + this.size++) % this.capacity;
    this.ring[place] = line;
    this.weights[place] = weight;
    this.weight += weight;
  }

  clear(): void {
    this.ring.length = this.weights.length = this.first = this.size = this.weight = 0;
  }

  slice({ after = 0, before = Number.POSITIVE_INFINITY, limit = Number.POSITIVE_INFINITY }: LineRange): Line[] {
    const end = this.countUpTo(before - 1);
    const lines: Line[] = [];
    for (let index = Math.max(this.countUpTo(after), end - limit); index < end; index++) lines.push(this.at(index));
    return lines;
  }

  private at(index: number): Line {
    return this.ring[(this.first + index) % this.capacity] as Line;
  }

  private countUpTo(number: number): number {
    let low = 0;
    for (let high = this.size; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.at(middle).number <= number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private dropOldest(): void {
    this.weight -= this.weights[this.first] as number;
    this.ring[this.first] = undefined;
    this.first = (this.first + 1) % this.capacity;
    this.size--;
  }
}

/** Reads several histories as one, in which each line stands once. */
export function merge(histories: readonly History[], range: LineRange): Line[] {
  if (histories.length === 1) return (histories[0] as History).slice(range);
  const lines = [...new Set(histories.flatMap(history => history.slice(range)))].sort((a, b) => a.number - b.number);
  return lines.slice(Math.max(0, lines.length - (range.limit ?? lines.length)));
}
