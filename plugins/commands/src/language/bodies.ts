import type { Mud } from '@mudlark/kernel';
import { type Cause, Phrase, type Rule } from '@mudlark/pipeline';

/** The values of `%0`, `%1` and so on. */
export type Arguments = readonly Phrase[];

/** A body as it is saved. Captured text is kept apart, so that it is still data when the file is next read. */
export interface StoredBody {
  readonly body: string;
  /** `%<1>` in the body stands for the first of these. */
  readonly captured?: readonly string[] | undefined;
}

const PLACEHOLDER = /%(%?)(\d\d?)/g;
const DATA = /\ufffc+/g;
/** The pipeline drops a longer command, so there is no use in building the rest of one. */
const MAX_LENGTH = 1 << 20;

/** Replaces each run of captured text. */
export const replaceData = (phrase: Phrase, replacer: (data: string) => string): string =>
  phrase.replace(DATA, ({ index, 0: run }) => replacer(phrase.text.slice(index, index + run.length))).text;

export function storeBody(phrase: Phrase): StoredBody {
  const captured: string[] = [];
  const body = replaceData(phrase, data => `%<${captured.push(data)}>`);
  return captured.length ? { body, captured } : { body };
}

export const restoreBody = ({ body, captured = [] }: StoredBody): Phrase =>
  Phrase.of(body).replace(/%<(\d+)>/g, ([whole, number]) => {
    const data = captured[Number(number) - 1];
    return data === undefined ? whole : Phrase.data(data);
  });

/** Makes arguments of a command's text: all of it, then each word. Captured text is one word, spaces and all. */
export const argumentsOf = (text: Phrase): Arguments => [text, ...text.split(/\s+/g).filter(word => word.text)];

export const usesArguments = (body: Phrase): boolean => /(?<!%)%\d/.test(body.syntax);

/** Puts arguments in place of `%0`, `%1` and so on. `%%1` gives `%1`, for a body that defines another. */
function fill(body: Phrase, values: Arguments): Phrase {
  let length = 0;
  return body.replace(PLACEHOLDER, ([whole, escaped, digits = '']) => {
    if (escaped) return whole.slice(1);
    // As in a Java replacement, "%10" is the first argument and a zero unless there is a tenth.
    const used = Number(digits) >= 10 && Number(digits) < values.length ? digits : digits.charAt(0);
    const value = values[Number(used)] ?? Phrase.of('');
    if (length > MAX_LENGTH) return '';
    length += value.text.length;
    return Phrase.join([value, digits.slice(used.length)]);
  });
}

/** Runs a body with its arguments. An empty one sends nothing. */
export function runBody(mud: Mud, body: Phrase, values: Arguments): void {
  if (body.text) mud.command(fill(body, values));
}

/** Lists the rules behind a command or line, nearest first. */
export function rulesBehind(cause: Cause | undefined): Rule[] {
  const rules: Rule[] = [];
  for (let link = cause; link; link = link.parent) if (link.by) rules.push(link.by);
  return rules;
}
