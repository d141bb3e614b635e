import type { Line } from '@mudlark/pipeline';

/** A condition on a line's tags. */
export interface TagExpression {
  /** The tags that it mentions. */
  readonly tags: readonly string[];
  test(line: Pick<Line, 'tags' | 'tagged'>): boolean;
}

type Test = TagExpression['test'];

const MAX_NESTING = 64;
const TOKEN = /[()]|"[^"]*"|[^\s()]+/g;
/** What people who know other languages write for and, or and not. */
const FOREIGN = /^(?:and|or|\))$|^[!"]|[&|,]/i;

/** Reads tags joined by `and`, `or`, `not` and brackets. `*` is every line, and quotes make any text a tag. */
export function parseTagExpression(text: string): TagExpression {
  if (typeof text !== 'string') throw new Error('"when" must be text, such as "tell and not party".');
  const tokens = text.match(TOKEN) ?? [];
  const tags = new Set<string>();
  let at = 0;

  const refuse = (expected: string): never => {
    const found = at < tokens.length ? `found "${tokens[at]}"` : 'it ends there';
    throw new Error(`In "${text}": expected ${expected}, but ${found}. Join tags with and, or, not and brackets.`);
  };
  const take = (word: string): boolean => tokens[at]?.toLowerCase() === word && ++at > 0;
  const series = (word: string, item: () => Test): Test[] => {
    const tests = [item()];
    while (take(word)) tests.push(item());
    return tests;
  };
  const either = (depth: number): Test => {
    const tests = series('or', () => both(depth));
    return tests.length > 1 ? line => tests.some(test => test(line)) : (tests[0] as Test);
  };
  const both = (depth: number): Test => {
    const tests = series('and', () => single(depth));
    return tests.length > 1 ? line => tests.every(test => test(line)) : (tests[0] as Test);
  };
  const single = (depth: number): Test => {
    if (depth > MAX_NESTING) throw new Error(`A tag expression may nest ${MAX_NESTING} deep at most.`);
    if (take('*')) return () => true;
    if (take('not')) {
      const test = single(depth + 1);
      return line => !test(line);
    }
    if (take('(')) {
      const test = either(depth + 1);
      return take(')') ? test : refuse('")"');
    }
    const token = tokens[at] ?? ')';
    const quoted = /^"([^"]+)"$/.exec(token)?.[1];
    if (!quoted && FOREIGN.test(token)) refuse('a tag');
    const tag = quoted ?? token;
    at++;
    tags.add(tag);
    return line => line.tagged && line.tags.has(tag);
  };

  const test = either(0);
  if (at < tokens.length) refuse('"and" or "or"');
  return { tags: [...tags], test };
}
