import type { Finder } from './finder.ts';

/** The most lines that one multi-line pattern may spread over. */
export const MAX_SPREAD = 100;

/** The game's last lines, for multi-line patterns to look back on. */
export class RecentLines {
  private readonly texts: string[] = [];
  private count = 0;

  add(text: string): void {
    this.texts[this.count++ % MAX_SPREAD] = text;
  }

  clear(): void {
    this.count = 0;
  }

  /**
   * Looks for the patterns in order among the last `reach` lines, taking the latest line that fits each. Returns `last`,
   * the match on the current line, with their groups put before its own.
   */
  extend(last: RegExpExecArray, earlier: readonly Finder[], reach: number): RegExpExecArray | null {
    const matches = [last];
    const oldest = Math.max(0, this.count - reach);
    for (let at = this.count - 1; at >= oldest && matches.length <= earlier.length; at--) {
      const match = earlier.at(-matches.length)?.find(this.texts[at % MAX_SPREAD] ?? '');
      if (match) matches.unshift(match);
    }
    if (matches.length <= earlier.length) return null;
    const groups = Object.assign(Object.create(null), ...matches.map(match => match.groups));
    last.splice(1, 0, ...matches.slice(0, -1).flatMap(match => match.slice(1)));
    return Object.assign(last, { groups });
  }
}
