/** A regular expression with groups that serve only its own machinery, and that its matches leave out. */
class HiddenGroupsRegExp extends RegExp {
  /** The numbers of the groups to show, from 0. */
  readonly #shown: readonly number[];

  // `matchAll` and `split` copy an expression by passing it to its own constructor.
  constructor(pattern: RegExp | string, flags: string, shown: readonly number[] = []) {
    super(pattern, flags);
    this.#shown = pattern instanceof HiddenGroupsRegExp ? pattern.#shown : shown;
  }

  override exec(text: string): RegExpExecArray | null {
    const match = super.exec(text);
    if (match) this.#thin(match);
    if (match?.indices) this.#thin(match.indices);
    return match;
  }

  #thin(list: unknown[]): void {
    this.#shown.forEach((from, to) => {
      list[to] = list[from];
    });
    list.length = this.#shown.length;
  }
}

/** Compiles `source` so that its matches hold only the groups in `shown`, or all of them if that is left out. */
export function compile(source: string, flags: string, shown?: readonly number[]): RegExp {
  return shown ? new HiddenGroupsRegExp(source, flags, shown) : new RegExp(source, flags);
}

/**
 * Copies a regular expression with other flags. Unlike `new RegExp(regexp, flags)`, it keeps the group numbers of
 * one that came from a `JavaPattern`.
 */
export function withFlags(regexp: RegExp, flags: string): RegExp {
  // Its own class makes the copy, since that may come from another installed copy of this package.
  return new (regexp.constructor as RegExpConstructor)(regexp, flags);
}
