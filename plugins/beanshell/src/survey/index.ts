import '../client/start.ts';
import { ScriptError } from '../script-error.ts';
import { parse } from '../syntax/statements.ts';
import { children, type Node } from '../syntax/tree.ts';
import { Names } from './names.ts';
import { problemOf } from './problems.ts';

/** Something that keeps part of a script from working. */
export interface Finding {
  /** A `mistake` keeps the whole script from loading. Something `missing` stops only the code that reaches it. */
  readonly kind: 'mistake' | 'missing';
  readonly line: number;
  readonly message: string;
}

function flatten(nodes: Node[], all: Node[] = []): Node[] {
  for (const node of nodes) {
    all.push(node);
    flatten(children(node), all);
  }
  return all;
}

/**
 * Reads a script, without running it, for what it needs that Mudlark lacks. Each thing is listed once, at its first
 * line. `others` are the texts of files that it may source, whose classes and methods then count as present.
 */
export function survey(text: string, others: readonly string[] = []): Finding[] {
  let nodes: Node[];
  try {
    nodes = flatten(parse(text, 'script'));
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    return [{ kind: 'mistake', line: error.line, message: error.message }];
  }
  const names = new Names(nodes);
  if (names.usesOtherFiles) for (const other of others) names.learn(nodesIfValid(other));
  const problems = nodes.flatMap(node => {
    const problem = problemOf(node, names);
    return problem ? [{ ...problem, line: node.line }] : [];
  });
  // The methods of a missing class are missing too, which is no news.
  const lacksClass = problems.some(problem => problem.isClass);
  const told = problems.filter(problem => !(lacksClass && problem.isGuess)).sort((a, b) => b.line - a.line);
  const firstLines = new Map(told.map(({ message, line }) => [message, line]));
  return [...firstLines]
    .map(([message, line]): Finding => ({ kind: 'missing', line, message }))
    .sort((a, b) => a.line - b.line);
}

function nodesIfValid(text: string): Node[] {
  try {
    return flatten(parse(text, 'other'));
  } catch {
    return [];
  }
}
