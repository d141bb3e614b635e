import { Phrase } from '@mudlark/pipeline';

/** What a trigger caught. A group that took no part in the match is undefined. */
export interface Captures {
  /** The whole line, then the groups. */
  readonly values: readonly (string | undefined)[];
  readonly named: Readonly<Record<string, string | undefined>>;
}

const NO_NAMES: Captures['named'] = Object.freeze({});
const REFERENCE = /%(%?)(?:(\d)(\d?)|\{([\p{ID_Continue}$]+)\})/gu;

export const capturesOf = (match: RegExpExecArray): Captures => ({
  values: [match.input, ...match.slice(1)],
  named: match.groups ?? NO_NAMES,
});

/**
 * Puts captures in place of `%0`, `%1`… and `%{name}`, marked as data. `%12` is group 1 and a digit unless there is a
 * group 12, a group that is missing is empty, and `%%1` stands for `%1` itself.
 */
export function fillCaptures(template: string | Phrase, { values, named }: Captures): Phrase {
  const data = (value: string | undefined): Phrase => Phrase.data(value ?? '');
  return Phrase.of(template).replace(REFERENCE, ([whole, escaped, first = '', second = '', name]) => {
    if (escaped) return whole.slice(1);
    if (name !== undefined) return data(Object.hasOwn(named, name) ? named[name] : values[Number(name)]);
    const wide = first !== '0' && Number(first + second) < values.length;
    return wide ? data(values[Number(first + second)]) : Phrase.join([data(values[Number(first)]), second]);
  });
}
