import { runInNewContext } from 'node:vm';
import { parseTagExpression } from '@mudlark/channels';
import type { SavedTrigger } from '@mudlark/commands';
import type { Mud } from '@mudlark/kernel';
import { JavaFlags, JavaPattern } from '@mudlark/patterns';
import type { Line } from '@mudlark/pipeline';
import { fillCaptures } from '@mudlark/triggers';

/** A line that a draft matches. */
export interface Hit {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly groups: readonly string[];
  /** The draft's commands, with the groups filled in. */
  readonly command: string;
}

/** How a draft fared. */
export interface Trial {
  readonly problem?: string;
  /** What it made of the player's own sample. */
  readonly sample?: Hit | undefined;
  readonly tried: number;
  readonly matched: number;
  /** The newest of the recent lines that it matched, each text once. */
  readonly hits: readonly Hit[];
}

/** A pattern is tried at each keystroke, while the game goes on, so it gets much less time than a saved one. */
const PATIENCE_MS = 500;
const MAX_HITS = 8;
/** How much of a line is shown, or made into a pattern. */
const MAX_TEXT = 1000;

function hitOn(pattern: JavaPattern, body: string, text: string): Hit | undefined {
  const match = pattern.find(text);
  if (!match) return undefined;
  const groups = match.slice(1).map(group => group?.slice(0, MAX_TEXT) ?? '');
  const command = fillCaptures(body, { values: [text, ...groups], named: match.groups ?? {} }).text.slice(0, MAX_TEXT);
  return { text: text.slice(0, MAX_TEXT), start: match.index, end: match.index + match[0].length, groups, command };
}

function run(draft: SavedTrigger, sample: string, lines: readonly Line[]): Trial {
  const { plain, ignoreCase, when, prompt, body = '' } = draft;
  const flags =
    (plain ? JavaFlags.LITERAL : 0) | (ignoreCase ? JavaFlags.CASE_INSENSITIVE | JavaFlags.UNICODE_CASE : 0);
  const pattern = new JavaPattern(draft.pattern, flags);
  const tags = when === undefined ? undefined : parseTagExpression(when);
  const hits = lines
    .filter(line => (prompt ?? line.prompt) === line.prompt && (!tags || tags.test(line)))
    .flatMap(line => hitOn(pattern, body, line.text) ?? []);
  return {
    sample: sample ? hitOn(pattern, body, sample) : undefined,
    tried: lines.length,
    matched: hits.length,
    hits: [...new Map(hits.toReversed().map(hit => [hit.text, hit])).values()].slice(0, MAX_HITS),
  };
}

/** Matches a draft against the recent game lines, and does nothing else that it says. */
export function tryTrigger(mud: Mud, draft: SavedTrigger, sample: string): Trial {
  const failure = (problem: string): Trial => ({ problem, tried: 0, matched: 0, hits: [] });
  const problem = mud.savedRules.check({ ...draft, kind: 'trigger', name: 'draft' });
  if (problem) return failure(problem);
  const lines = mud.lines.recent().filter(line => line.origin === 'game');
  try {
    return runInNewContext('task()', { task: () => run(draft, sample, lines) }, { timeout: PATIENCE_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return failure('This pattern is too slow to try. Look for a repeat inside a repeat, such as (a+)+.');
  }
}

/** Drafts a trigger that matches a line, whatever numbers stand in it. */
export function triggerFor(text: string, isTaken: (name: string) => boolean): SavedTrigger {
  const escaped = text.slice(0, MAX_TEXT).replace(/[\\^$.|?*+()[\]{}]/g, '\\$&');
  const pattern = `^${escaped.replace(/\d+/g, '(\\d+)')}${text.length > MAX_TEXT ? '' : '$'}`;
  const words = text.toLowerCase().match(/\p{L}{1,20}/gu) ?? ['line'];
  const stem = words.slice(0, 3).join('-');
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}-${count}`;
  return { kind: 'trigger', name, pattern };
}
