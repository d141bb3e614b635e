import { jsonc, LENIENT, parseJson } from './json.ts';

type Path = readonly (string | number)[];

interface Comment {
  readonly text: string;
  /** The value that it is about: the one whose line it ends, or else the next. */
  about: Path | undefined;
}

interface Layout {
  readonly comments: Comment[];
  /** The line on which each value begins, by its path as JSON. */
  readonly lines: Map<string, number>;
}

function readLayout(text: string): Layout {
  const layout: Layout = { comments: [], lines: new Map() };
  const open: Path[] = [];
  let waiting: Comment[] = [];
  let first: { line: number; path: Path } | undefined;
  const meet = (line: number, path: Path): Path => {
    if (first?.line !== line) first = { line, path };
    for (const comment of waiting) comment.about = path;
    waiting = [];
    return path;
  };
  const begin = (line: number, path: Path): Path => {
    layout.lines.set(JSON.stringify(path), line);
    return meet(line, path);
  };
  const enter = (_offset: number, _length: number, line: number, _column: number, path: () => Path): undefined =>
    void open.push(begin(line, path()));
  const leave = (_offset: number, _length: number, line: number): void => void meet(line, open.pop() ?? []);
  jsonc().visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: (_value, _offset, _length, line, _column, path) => void begin(line, path()),
      onComment(offset, length, line) {
        const comment = { text: text.slice(offset, offset + length), about: undefined };
        if (first?.line === line) layout.comments.push({ ...comment, about: first.path });
        else for (const list of [layout.comments, waiting]) list.push(comment);
      },
    },
    LENIENT,
  );
  return layout;
}

/** Gives the new index of each item of a list. An item that has changed is known by keeping most of its fields. */
function trackItems(before: readonly unknown[], after: readonly unknown[]): (index: number) => number | undefined {
  const indexes = new Map(after.map((item, index) => [JSON.stringify(item), index]));
  const known = new Set(before.map(item => JSON.stringify(item)));
  const fresh = [...indexes].filter(([json]) => !known.has(json)).map(([, index]) => index);
  return index => {
    const fields = Object.entries(Object(before[index]));
    const kept = (other: number): number => fields.filter(([key, value]) => Object(after[other])[key] === value).length;
    return (
      indexes.get(JSON.stringify(before[index])) ??
      fresh.filter(other => kept(other) > fields.length / 2).sort((a, b) => kept(b) - kept(a))[0]
    );
  };
}

/** Gives the new path of each value, or of the nearest one around it that is left. */
function trackValues(before: unknown, after: unknown): (path: Path) => Path {
  const lists = new Map<unknown, ReturnType<typeof trackItems>>();
  const follow = (old: unknown, now: unknown, [step, ...rest]: Path): Path => {
    if (Array.isArray(old) && Array.isArray(now) && !lists.has(old)) lists.set(old, trackItems(old, now));
    const next = typeof step === 'number' ? lists.get(old)?.(step) : step;
    if (step === undefined || next === undefined || !Object.hasOwn(Object(now), next)) return [];
    return [next, ...follow(Object(old)[step], Object(now)[next], rest)];
  };
  return path => follow(before, after, path);
}

function isPlainJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Puts the comments of a file's old text into its new one, which is indented JSON, each above its value. */
export function carryComments(before: string, after: string, file: string): string {
  if (isPlainJson(before)) return after;
  const moved = trackValues(parseJson(before, file), parseJson(after, file));
  const { lines } = readLayout(after);
  const rows = after.split('\n');
  for (const { text, about } of readLayout(before).comments.reverse()) {
    const line = about ? (lines.get(JSON.stringify(moved(about))) ?? 0) : rows.length - 1;
    const row = rows[line] ?? '';
    rows[line] = `${/^ */.exec(row)?.[0]}${text}\n${row}`;
  }
  const text = rows.join('\n');
  // Comments lower the nesting that a file may have, and what could not be read back must not be written.
  parseJson(text, file);
  return text;
}
