import { JavaFlags } from './java-flags.ts';

const QUOTED_LENGTH = 200;

/** A Java pattern that is malformed, or that JavaScript has no way to match. */
export class PatternError extends SyntaxError {
  override readonly name = 'PatternError';

  constructor(
    /** What is wrong and what to do, without the place. */
    readonly reason: string,
    /** The pattern as it was written. */
    readonly pattern: string,
    /** The offset in the pattern at which the trouble starts. */
    readonly index: number,
  ) {
    const shown = pattern.length > QUOTED_LENGTH ? `${pattern.slice(0, QUOTED_LENGTH)}…` : pattern;
    super(`Pattern '${shown}', character ${index + 1}: ${reason}.`);
  }
}

interface Token {
  readonly char: string;
  readonly index: number;
  /** Whether it stands between `\Q` and `\E`, where nothing is syntax. */
  readonly quoted: boolean;
}

function tokenize(source: string, literal: boolean): Token[] {
  const tokens: Token[] = [];
  let quoted = literal;
  let escaped = false;
  for (let index = 0; index < source.length; ) {
    if (!literal && !escaped && source.startsWith(quoted ? '\\E' : '\\Q', index)) {
      quoted = !quoted;
      index += 2;
      continue;
    }
    const char = String.fromCodePoint(source.codePointAt(index) ?? 0);
    tokens.push({ char, index, quoted });
    escaped = !quoted && !escaped && char === '\\';
    index += char.length;
  }
  return tokens;
}

/** A cursor over the code points of a pattern. It deals with `\Q…\E`, and with the blanks and comments of `(?x)`. */
export class Reader {
  readonly #tokens: Token[];
  /** May be saved and restored to look ahead. */
  position = 0;

  constructor(
    readonly source: string,
    /** The flags in force at the cursor. */
    public flags: number,
  ) {
    this.#tokens = tokenize(source, this.has(JavaFlags.LITERAL));
  }

  has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  get done(): boolean {
    return this.#next() === undefined;
  }

  /** The offset of the next character in the source. */
  get index(): number {
    return this.#next()?.index ?? this.source.length;
  }

  /** The next character if it may be syntax, or else the empty string. */
  peek(): string {
    const token = this.#next();
    return token && !token.quoted ? token.char : '';
  }

  /** Consumes the next character, whatever it is. At the end, gives the empty string. */
  take(): string {
    this.#next();
    return this.takeVerbatim();
  }

  /** Like `take`, but does not skip blanks and comments first. */
  takeVerbatim(): string {
    return this.#tokens[this.position++]?.char ?? '';
  }

  /** Consumes `syntax` if it comes next. */
  eat(syntax: string): boolean {
    const start = this.position;
    for (const char of syntax) {
      if (this.peek() !== char) {
        this.position = start;
        return false;
      }
      this.position++;
    }
    return true;
  }

  /** Consumes up to `limit` characters, each of which matches `kind`. */
  takeWhile(kind: RegExp, limit = Number.POSITIVE_INFINITY): string {
    let taken = '';
    while (taken.length < limit && kind.test(this.peek())) taken += this.take();
    return taken;
  }

  fail(reason: string, index: number = this.index): never {
    throw new PatternError(reason, this.source, index);
  }

  #next(): Token | undefined {
    let token = this.#tokens[this.position];
    if (!this.has(JavaFlags.COMMENTS)) return token;
    for (let inComment = false; token; token = this.#tokens[++this.position]) {
      if (inComment) inComment = token.char !== '\n' && token.char !== '\r';
      else if (token.quoted || !/[ \t-\r#]/.test(token.char)) break;
      else inComment = token.char === '#';
    }
    return token;
  }
}
