import { isRegExp } from 'node:util/types';
import { withFlags } from '@mudlark/patterns';
import { escapeRegExp } from '@mudlark/pipeline';
import type { Pattern } from './definition.ts';

function exec(regexp: RegExp, text: string): RegExpExecArray | null {
  if (regexp.lastIndex) regexp.lastIndex = 0;
  return regexp.exec(text);
}

function execAll(regexp: RegExp, text: string): RegExpExecArray[] {
  return regexp.global ? [...text.matchAll(regexp)] : [exec(regexp, text)].filter(match => !!match);
}

/** A pattern of any kind, ready to be tried. */
export class Finder {
  readonly regexp: RegExp;
  /** Offsets make every match slower, so this copy is used only once a line is known to match. */
  private located: RegExp | undefined;

  constructor(
    readonly pattern: Pattern,
    readonly lineFeed = false,
  ) {
    const given = typeof pattern === 'string' || isRegExp(pattern) ? pattern : pattern?.regexp;
    if (typeof given === 'string') this.regexp = new RegExp(escapeRegExp(given));
    else if (!isRegExp(given)) throw new Error(`a pattern is a regular expression or plain text, not ${pattern}.`);
    // These flags keep a position in the expression, which its author may be using elsewhere.
    else this.regexp = given.global || given.sticky ? withFlags(given, given.flags) : given;
  }

  /** The pattern as its author wrote it. */
  get label(): string {
    const { pattern } = this;
    return typeof pattern === 'string' || isRegExp(pattern) ? String(pattern) : pattern.source;
  }

  find(text: string): RegExpExecArray | null {
    const match = exec(this.regexp, text);
    if (match || !this.lineFeed) return match;
    const fed = exec(this.regexp, `${text}\n`);
    return (
      fed &&
      Object.assign(
        fed,
        fed.map(group => group?.replace('\n', '')),
        { input: text },
      )
    );
  }

  /** Returns the first match, or all of them under the `g` flag, with the offsets of their groups. */
  locate(text: string): RegExpExecArray[] {
    this.located ??= withFlags(this.regexp, `${this.regexp.flags.replace('d', '')}d`);
    const matches = execAll(this.located, text);
    return matches.length || !this.lineFeed ? matches : execAll(this.located, `${text}\n`);
  }
}
