import { checkStyle, type Line, type Replacement, type Style } from '@mudlark/pipeline';
import type { Actions, Highlights } from './definition.ts';
import type { Finder } from './finder.ts';

type ByGroup<T> = readonly (readonly [group: string, value: T])[];

/** Each match costs a pass over the line's spans, so a huge line that is all matches is styled and cut only this far. */
const MAX_MATCHES = 300;
const NONE: readonly never[] = [];

const rangeOf = ({ indices }: RegExpExecArray, group: string): [number, number] | undefined =>
  /^\d+$/.test(group) ? indices?.[Number(group)] : indices?.groups?.[group];

const isPlainStyle = (highlight: Style | Highlights): highlight is Style =>
  !('line' in highlight || 'match' in highlight || 'groups' in highlight);

function stylesByGroup({ match, groups = NONE }: Highlights): ByGroup<Style> {
  const styles = Array.isArray(groups) ? Object.entries([match, ...groups]) : Object.entries({ 0: match, ...groups });
  return styles.flatMap(([group, style]) => (style ? [[group, checkStyle(style)] as const] : []));
}

/** What a trigger does to the line itself. None of it reaches beyond the line, so a dry run can do it too. */
export class Markup {
  private readonly tags: readonly string[];
  private readonly lineStyle: Style | undefined;
  private readonly styles: ByGroup<Style>;
  private readonly parts: ByGroup<readonly string[]>;
  private readonly substitute: Replacement | undefined;
  private readonly gag: boolean;

  constructor(
    { tags = NONE, highlight, split, substitute, gag = false }: Actions,
    private readonly finder: Finder,
  ) {
    const highlights = highlight && isPlainStyle(highlight) ? { line: highlight } : highlight;
    this.tags = tags;
    this.lineStyle = highlights?.line && checkStyle(highlights.line);
    this.styles = highlights ? stylesByGroup(highlights) : NONE;
    this.parts = split ? Object.entries(split) : NONE;
    this.substitute = substitute;
    this.gag = gag;
  }

  /** Does what needs no match, which is what every line of a block gets. */
  cover(line: Line): void {
    if (this.tags.length) line.tag(...this.tags);
    if (this.lineStyle) line.highlight(this.lineStyle);
    if (this.gag) line.gag();
  }

  /** Does it all. A substitute that is a function is left out unless `mayCall` is set. */
  apply(line: Line, mayCall: boolean): void {
    this.cover(line);
    const { finder, styles, parts, substitute } = this;
    const matches = styles.length || parts.length ? finder.locate(line.text).slice(0, MAX_MATCHES) : NONE;
    if (styles.length) this.highlight(line, matches);
    if (parts.length) this.split(line, matches);
    if (substitute !== undefined && (mayCall || typeof substitute === 'string'))
      line.replace(finder.regexp, substitute);
  }

  private highlight(line: Line, matches: readonly RegExpExecArray[]): void {
    for (const match of matches)
      for (const [group, style] of this.styles) {
        const range = rangeOf(match, group);
        if (range) line.highlight(style, ...range);
      }
  }

  private split(line: Line, matches: readonly RegExpExecArray[]): void {
    const cuts = matches.flatMap(match =>
      this.parts.flatMap(([group, tags]) => {
        const range = rangeOf(match, group);
        return range && range[0] < range[1] ? [{ range, tags }] : [];
      }),
    );
    if (!cuts.length) return;
    let start = 0;
    for (const part of line.split(...cuts.flatMap(cut => cut.range))) {
      for (const { range, tags } of cuts) if (range[0] <= start && start < range[1]) part.tag(...tags);
      start += part.text.length;
    }
  }
}
