import { compile, withFlags } from './hidden-groups.ts';
import { JavaFlags } from './java-flags.ts';
import { Parser } from './java-parser.ts';
import { Reader } from './java-reader.ts';
import { Writer } from './java-writer.ts';

function execFrom(regexp: RegExp, text: string, from: number): RegExpExecArray | null {
  regexp.lastIndex = from;
  return regexp.exec(text);
}

/**
 * A pattern in the syntax of `java.util.regex`, translated to JavaScript. Matches have Java's group numbers and
 * names. Those from `find`, `lookingAt` and `matches` also have `indices`, the offsets of each group.
 */
export class JavaPattern {
  /** The translation, for use wherever a `RegExp` is. Copy it with `withFlags`, and keep the flags it has. */
  readonly regexp: RegExp;
  /** How many capturing groups the pattern has, not counting the whole match. */
  readonly groupCount: number;
  /** The number of each named group. */
  readonly names: ReadonlyMap<string, number>;
  readonly #shown: readonly number[] | undefined;
  #anywhere: RegExp | undefined;
  #prefix: RegExp | undefined;
  #whole: RegExp | undefined;

  /** Throws a `PatternError` if the pattern is malformed or cannot be translated. */
  constructor(
    /** The pattern as it was written. */
    readonly source: string,
    /** The `JavaFlags` it was compiled with. */
    readonly flags: number = 0,
  ) {
    const reader = new Reader(source, flags);
    if (reader.has(JavaFlags.CANON_EQ)) reader.fail('CANON_EQ has no JavaScript equivalent; leave the flag out', 0);
    if (reader.has(JavaFlags.UNICODE_CHARACTER_CLASS)) reader.flags |= JavaFlags.UNICODE_CASE;
    const parser = new Parser(reader);
    const writer = new Writer(reader);
    const translation = writer.write(parser.parse());
    const translationFlags = writer.flags();
    this.groupCount = parser.groupCount;
    this.names = parser.names;
    this.#shown = writer.hidesGroups ? writer.groups : undefined;
    try {
      this.regexp = compile(translation, translationFlags, this.#shown);
    } catch {
      throw reader.fail('the pattern is too large for JavaScript; split it', 0);
    }
  }

  /** The first match that starts at or after the offset `from`, like `Matcher.find`. */
  find(text: string, from = 0): RegExpExecArray | null {
    this.#anywhere ??= withFlags(this.regexp, `${this.regexp.flags}dg`);
    return execFrom(this.#anywhere, text, from);
  }

  /** A match that starts exactly at the offset `from`, like `Matcher.lookingAt`. */
  lookingAt(text: string, from = 0): RegExpExecArray | null {
    this.#prefix ??= withFlags(this.regexp, `${this.regexp.flags}dy`);
    return execFrom(this.#prefix, text, from);
  }

  /** A match of the whole text, like `Matcher.matches`. */
  matches(text: string): RegExpExecArray | null {
    this.#whole ??= compile(`(?:${this.regexp.source})$`, `${this.regexp.flags}dy`, this.#shown);
    return execFrom(this.#whole, text, 0);
  }
}
