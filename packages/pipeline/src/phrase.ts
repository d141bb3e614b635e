import { sharedEnds } from './styled-text.ts';

/** Stands for one character of data in `Phrase.syntax`. It is neither a space, a letter nor a sign. */
const DATA = '\ufffc';

const BRAND = Symbol.for('mudlark.phrase');

/**
 * Command text that remembers which of its characters are data, such as the words of another player. Parsers read
 * `syntax`, in which data is masked, and cut with `slice`, so data is never split, expanded or obeyed.
 */
export class Phrase {
  private constructor(
    readonly text: string,
    /** As long as `text`, with U+FFFC in place of each character of data. */
    readonly syntax: string,
  ) {}

  /** A plugin may bring its own copy of this class, and its phrases are as good. */
  static [Symbol.hasInstance](value: unknown): value is Phrase {
    return typeof value === 'object' && value !== null && BRAND in value;
  }

  /** @internal */
  get [BRAND](): true {
    return true;
  }

  /** Makes a phrase of trusted text. */
  static of(text: string | Phrase): Phrase {
    return typeof text === 'object' ? text : new Phrase(String(text), String(text));
  }

  /** Makes a phrase that is all data. */
  static data(text: string): Phrase {
    return new Phrase(text, DATA.repeat(text.length));
  }

  /** Joins phrases, and strings as trusted text. */
  static join(parts: readonly (string | Phrase)[], separator = ''): Phrase {
    const phrases = parts.map(Phrase.of);
    return new Phrase(phrases.map(part => part.text).join(separator), phrases.map(part => part.syntax).join(separator));
  }

  get hasData(): boolean {
    return this.text !== this.syntax;
  }

  slice(start: number, end?: number): Phrase {
    return new Phrase(this.text.slice(start, end), this.syntax.slice(start, end));
  }

  trim(): Phrase {
    return this.slice(this.syntax.length - this.syntax.trimStart().length, this.syntax.trimEnd().length);
  }

  /** Cuts at each match of a global pattern in the trusted text. */
  split(separator: RegExp): Phrase[] {
    const parts: Phrase[] = [];
    let at = 0;
    for (const match of this.syntax.matchAll(separator)) {
      parts.push(this.slice(at, match.index));
      at = match.index + match[0].length;
    }
    return [...parts, this.slice(at)];
  }

  /** Replaces each match of a global pattern in the trusted text. A string from `replacer` is trusted. */
  replace(pattern: RegExp, replacer: (match: RegExpExecArray) => string | Phrase): Phrase {
    const parts: (string | Phrase)[] = [];
    let at = 0;
    for (const match of this.syntax.matchAll(pattern)) {
      parts.push(this.slice(at, match.index), replacer(match));
      at = match.index + match[0].length;
    }
    return at || parts.length ? Phrase.join([...parts, this.slice(at)]) : this;
  }

  /** Returns an edited phrase. Where the edit touches data, all that it put there is data. */
  rewrite(text: string): Phrase {
    if (!this.hasData) return Phrase.of(text);
    const [head, tail] = sharedEnds(this.text, text);
    const middle = text.slice(head, text.length - tail);
    const touched = this.slice(head, this.text.length - tail).hasData;
    return Phrase.join([
      this.slice(0, head),
      touched ? Phrase.data(middle) : middle,
      this.slice(this.text.length - tail),
    ]);
  }

  toString(): string {
    return this.text;
  }
}

/** A template tag whose values are data, as in mud.command(phrase`/thank ${name}`). A `Phrase` keeps its own marks. */
export const phrase = (strings: TemplateStringsArray, ...values: unknown[]): Phrase =>
  Phrase.join(
    strings.flatMap((text, index) => {
      if (index === values.length) return [text];
      const value = values[index];
      return [text, value instanceof Phrase ? value : Phrase.data(String(value))];
    }),
  );
