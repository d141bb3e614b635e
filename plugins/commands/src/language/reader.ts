import { didYouMean, type Phrase, UsageError } from '@mudlark/pipeline';

/** The options of a command, each either a switch or followed by one value. */
export type Flags = Readonly<Record<string, 'switch' | 'value'>>;

/** The options that were given. */
export type Given<F extends Flags> = { -readonly [K in keyof F]?: F[K] extends 'switch' ? true : string };

/** Reads a command's arguments from left to right. Captured text may be a value, but never a sign or an option. */
export class Reader {
  private left: Phrase;

  constructor(argument: Phrase) {
    this.left = argument.trim();
  }

  get done(): boolean {
    return !this.left.text;
  }

  /** Takes what an anchored pattern matches, and the space after it. */
  take(pattern: RegExp): Phrase | undefined {
    const match = pattern.exec(this.left.syntax);
    if (!match) return undefined;
    const taken = this.left.slice(0, match[0].length);
    this.left = this.left.slice(match[0].length).trim();
    return taken;
  }

  /** Takes leading options, such as `--once` and `--priority 10`. */
  flags<F extends Flags>(known: F): Given<F> {
    const given: Record<string, string | true> = {};
    for (let flag = this.take(/^--[\w-]+/); flag; flag = this.take(/^--[\w-]+/)) {
      const name = flag.text.slice(2);
      if (!Object.hasOwn(known, name)) {
        const all = Object.keys(known).map(key => `--${key}`);
        throw new UsageError(`There is no option ${flag}.${didYouMean(flag.text, all) || ` Use ${all.join(', ')}.`}`);
      }
      if (known[name] === 'value') this.take(/^=/);
      given[name] = known[name] === 'switch' || (this.quoted()?.text ?? this.word(`value of ${flag}`));
    }
    return given as Given<F>;
  }

  /** Takes one word, which ends at a space or `=`. `what` names it if it is missing. */
  word(what: string): string {
    const word = this.take(/^[^\s=]+/);
    if (!word) throw new UsageError(`The ${what} is missing.`);
    return word.text;
  }

  /** Takes text in quotes. It ends at a quote before a space, `=` or the end, so most apostrophes need no escape. */
  quoted(quotes = `'"`): Phrase | undefined {
    const { syntax } = this.left;
    const quote = syntax.charAt(0);
    if (!quote || !quotes.includes(quote)) return undefined;
    for (let at = 1; at < syntax.length; at++) {
      if (syntax[at] === '\\') at++;
      else if (syntax[at] === quote && /^[\s=]?$/.test(syntax.charAt(at + 1))) {
        const inside = this.left.slice(1, at);
        this.left = this.left.slice(at + 1).trim();
        return inside;
      }
    }
    throw new UsageError(`The closing ${quote} is missing.`);
  }

  /** Takes `name = tags ->`. With no name, the tags name the rule. */
  selector(): { readonly name: string; readonly when: string } {
    const name = /^[^\s=]+\s*=/.test(this.left.syntax) ? this.word('name') : undefined;
    this.take(/^=/);
    const when = this.take(/^.*?->/)
      ?.text.slice(0, -2)
      .trim();
    if (!when) throw new UsageError('The tags, and -> after them, are missing.');
    return { name: name ?? when.replace(/\s+/g, '-'), when };
  }

  /** Takes all that is left. */
  rest(): Phrase {
    const rest = this.left;
    this.left = rest.slice(0, 0);
    return rest;
  }

  /** Takes all that is left, less the `=` that may come first. */
  body(): Phrase {
    this.take(/^=/);
    return this.rest();
  }
}

/** Cuts a list written with commas or spaces. */
export function listOf(text: string): string[] {
  const items = text.split(/[\s,]+/).filter(Boolean);
  const option = items.find(item => item.startsWith('--'));
  if (option) throw new UsageError(`Put ${option} first, right after the command.`);
  return items;
}

/** Reads a number, or refuses the text as `what`. */
export function numberOf(text: string, what: string): number {
  if (!/^-?(?:\d{1,15}(?:\.\d+)?|\.\d+)$/.test(text)) throw new UsageError(`The ${what} is a number, not "${text}".`);
  return Number(text);
}
