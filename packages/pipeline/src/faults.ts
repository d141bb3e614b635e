import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extensionPoint } from '@mudlark/kernel';
import { describeRule, type Rule } from './rule.ts';

/** Each contribution may say where an error arose, as `file:line`. That is how compiled code names its source. */
export const ErrorLocators = extensionPoint<(error: unknown) => string | undefined>('error-locators');

/** Frames in Node, in Mudlark's own packages and in the libraries that call plugins for it. */
const OWN_FRAME =
  /[\\/](?:packages|plugins|apps|@mudlark)[\\/][\w-]+[\\/]dist[\\/]|node_modules[\\/](?:mudlark|mitt|tsyringe|zod)[\\/]/;

function locateInStack(error: unknown, profile: string): string | undefined {
  if (!(error instanceof Error)) return undefined;
  for (const [, file = '', line] of String(error.stack).matchAll(
    /^ +at (?:async )?(?:[^(\n]* \()?(.+?):(\d+):\d+\)?$/gm,
  )) {
    const path = file.startsWith('file:') ? fileURLToPath(file) : file;
    if (!isAbsolute(path) || OWN_FRAME.test(path)) continue;
    const inside = relative(profile, path);
    return `${inside.startsWith('..') ? path : inside.replaceAll(sep, '/')}:${line}`;
  }
  return undefined;
}

function messageOf(error: unknown): string {
  try {
    return error instanceof Error && error.name === 'Error' ? error.message : String(error);
  } catch {
    return 'threw something that cannot be shown';
  }
}

/** Words an error as `file:line: message`, with the place left out if it is not in a player's or plugin's own code. */
export function describeError(
  error: unknown,
  profile: string,
  locators: readonly ((error: unknown) => string | undefined)[] = [],
): string {
  const place = locators.map(locate => locate(error)).find(Boolean) ?? locateInStack(error, profile);
  return place ? `${place}: ${messageOf(error)}` : messageOf(error);
}

/** How many different errors one rule may show before they are only counted. */
const MAX_DISTINCT = 3;
/** After this long without an error, a rule's next one is shown in full again. */
const FORGET_MS = 60_000;

/** Words the errors of rules, and folds repeats into a count at 10, 100, 1000 and so on. */
export class FaultFolder {
  private readonly records = new WeakMap<Rule, { shown: Set<string>; count: number; last: number }>();

  fold(description: string, rule: Rule, typed: boolean, now: number): string | undefined {
    let record = this.records.get(rule);
    // A player who types a command again expects its answer again.
    if (!record || typed || now - record.last > FORGET_MS) record = { shown: new Set(), count: 0, last: now };
    this.records.set(rule, record);
    record.last = now;
    record.count++;
    if (!record.shown.has(description) && record.shown.size < MAX_DISTINCT) {
      record.shown.add(description);
      return `${description} [${describeRule(rule)}]`;
    }
    return /^10+$/.test(String(record.count))
      ? `${describeRule(rule)} has now failed ${record.count} times.`
      : undefined;
  }
}
