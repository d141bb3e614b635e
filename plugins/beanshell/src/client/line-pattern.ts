import { JavaPattern } from '@mudlark/patterns';
import { compiled } from '../library/util/regex.ts';

/** Tries a line with its final LF, as BatClient does, so that a pattern which ends in `\s+$` matches. */
class LineRegExp extends RegExp {
  constructor(private readonly pattern: JavaPattern) {
    // Triggers are tried only on lines that hold the text which this source requires, and no line holds an LF.
    const { source, flags } = pattern.regexp;
    super(/\n|\\[nx0ucR]/.test(pattern.source) ? '' : source, flags);
  }

  override exec(text: string): RegExpExecArray | null {
    const match = this.pattern.regexp.exec(`${text}\n`);
    if (match) match.input = text;
    return match;
  }
}

/** Throws a `PatternSyntaxException` if the pattern is malformed. */
export function linePattern(source: string): JavaPattern {
  const regexp = new LineRegExp(compiled(source));
  return Object.assign(new JavaPattern(source), { regexp });
}
