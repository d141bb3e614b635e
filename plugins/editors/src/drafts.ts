import { runInNewContext } from 'node:vm';
import { parseTagExpression } from '@mudlark/channels';
import type { RuleOf, SavedTrigger } from '@mudlark/commands';
import type { Mud } from '@mudlark/kernel';
import { JavaFlags, JavaPattern } from '@mudlark/patterns';
import { escapeRegExp, type Line } from '@mudlark/pipeline';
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

const failure = (problem: string): Trial => ({ problem, tried: 0, matched: 0, hits: [] });

const tally = (hits: readonly Hit[], tried: number, sample: Hit | undefined): Trial => ({
  sample,
  tried,
  matched: hits.length,
  hits: [...new Map(hits.toReversed().map(hit => [hit.text, hit])).values()].slice(0, MAX_HITS),
});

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
  return tally(hits, lines.length, sample ? hitOn(pattern, body, sample) : undefined);
}

/** Runs a task with no side effects, or gives up. Time that a busy machine gave to other programs does not count. */
function briefly<T>(task: () => T): T | undefined {
  const start = process.cpuUsage();
  while (process.cpuUsage(start).user / 1000 < PATIENCE_MS / 2) {
    try {
      return runInNewContext('task()', { task }, { timeout: PATIENCE_MS });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    }
  }
  return undefined;
}

/** Matches a draft against the recent game lines, and does nothing else that it says. */
export function tryTrigger(mud: Mud, draft: SavedTrigger, sample: string): Trial {
  const problem = mud.savedRules.check({ ...draft, kind: 'trigger', name: 'draft' });
  if (problem) return failure(problem);
  const lines = mud.lines.recent().filter(line => line.origin === 'game');
  const trial = briefly(() => run(draft, sample, lines));
  return trial ?? failure('This pattern is too slow to try. Look for a repeat inside a repeat, such as (a+)+.');
}

/** Shows what an alias would have made of the commands that were lately sent. */
export function tryAlias(mud: Mud, draft: RuleOf<'alias'>, sample: string): Trial {
  const problem = mud.savedRules.check(draft);
  if (problem) return failure(problem);
  const expand = (typed: string): Hit | undefined => {
    const text = typed.trim().slice(0, MAX_TEXT);
    const [first, ...groups] = text.split(/\s+/);
    if (first !== draft.name) return undefined;
    const body = !draft.body || /(?<!%)%\d/.test(draft.body) ? draft.body : `${draft.body} %0`;
    const { text: command } = fillCaptures(body, { values: [text.slice(first.length).trim(), ...groups], named: {} });
    return { text, start: 0, end: first.length, groups, command: command.trim() };
  };
  const sent = mud.lines.recent().filter(line => line.origin === 'echo');
  return tally(
    sent.flatMap(line => expand(line.text) ?? []),
    sent.length,
    expand(sample),
  );
}

/** Drafts a trigger that matches a line, whatever numbers stand in it. */
export function triggerFor(text: string, isTaken: (name: string) => boolean): SavedTrigger {
  const escaped = escapeRegExp(text.slice(0, MAX_TEXT));
  const pattern = `^${escaped.replace(/\d+/g, '(\\d+)')}${text.length > MAX_TEXT ? '' : '$'}`;
  const words = text.toLowerCase().match(/\p{L}{1,20}/gu) ?? ['line'];
  const stem = words.slice(0, 3).join('-');
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}-${count}`;
  return { kind: 'trigger', name, pattern };
}
