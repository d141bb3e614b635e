import { parseTagExpression, type TagExpression } from '@mudlark/channels';
import { checkStyle, type Line, type Style } from '@mudlark/pipeline';
import type { Conditions } from './definition.ts';
import { Finder } from './finder.ts';
import { MAX_SPREAD, type RecentLines } from './recent.ts';

/** Stands in for the pattern of a trigger that has none, so that its actions still get a match. */
const WHOLE_LINE = new Finder(/^.*/s);
const DEFAULT_MAX_LINES = 500;

function hasStyle(line: Line, match: RegExpExecArray, wanted: Style): boolean {
  const [start, end] = [match.index, match.index + Math.max(match[0].length, 1)];
  const entries = Object.entries(wanted) as [keyof Style, unknown][];
  return line.spans.some(
    span => span.start < end && span.end > start && entries.every(([key, value]) => (span[key] ?? false) === value),
  );
}

/** The conditions of a trigger, ready to be tested. */
export class Condition {
  /** The pattern for the line that it fires on. */
  readonly finder: Finder;
  readonly prompt: boolean | undefined;
  readonly until: Finder | ((line: Line) => boolean) | undefined;
  readonly maxLines: number;
  readonly label: string;
  private readonly earlier: readonly Finder[];
  private readonly within: number;
  private readonly when: TagExpression | undefined;
  private readonly style: Style | undefined;

  constructor({ match, lineFeed, within, until, maxLines = DEFAULT_MAX_LINES, when, colour, prompt }: Conditions) {
    const finders = [match ?? []].flat().map(pattern => new Finder(pattern, lineFeed));
    this.label = finders.map(finder => finder.label).join(' then ');
    this.within = within ?? finders.length;
    if (this.within < finders.length || this.within > MAX_SPREAD)
      throw new Error(`within must be from the number of patterns, ${finders.length}, to ${MAX_SPREAD}.`);
    this.finder = finders.pop() ?? WHOLE_LINE;
    this.earlier = finders;
    this.prompt = prompt;
    this.until = until === undefined || typeof until === 'function' ? until : new Finder(until);
    this.maxLines = maxLines;
    this.when = when === undefined ? undefined : parseTagExpression(when);
    this.style = colour === undefined ? undefined : checkStyle(typeof colour === 'object' ? colour : { fg: colour });
  }

  get hasPattern(): boolean {
    return this.finder !== WHOLE_LINE;
  }

  /** Tests all but `prompt`, which depends on what has become of the unfinished text. */
  test(line: Line, recent: RecentLines): RegExpExecArray | null {
    const { finder, when, style, earlier } = this;
    if (when && !when.test(line)) return null;
    let match = finder.find(line.text);
    if (match && style) match = finder.locate(line.text).find(found => hasStyle(line, found, style)) ?? null;
    return match && earlier.length ? recent.extend(match, earlier, this.within - 1) : match;
  }
}
