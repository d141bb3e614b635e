import { children, type Node } from '../syntax/tree.ts';

/** Commands that read or change the scope that they are called from. */
const SCOPE_COMMANDS = new Set([
  'eval',
  'source',
  'sourceRelative',
  'unset',
  'importCommands',
  'importObject',
  'object',
  'extend',
  'run',
]);

const answers = new WeakMap<Node, boolean>();

/**
 * Whether anything in `node` can see variables by name while the script runs. Where nothing can, which is nearly
 * everywhere, variables are compiled to JavaScript's own and cost nothing to look up.
 */
export function exposesScope(node: Node): boolean {
  const answer = answers.get(node) ?? (exposesScopeItself(node) || children(node).some(exposesScope));
  answers.set(node, answer);
  return answer;
}

function exposesScopeItself(node: Node): boolean {
  switch (node.kind) {
    case 'method':
    case 'class':
    case 'import':
    case 'package':
      return true;
    case 'new':
      return node.body !== undefined;
    case 'name':
      return node.name === 'this' || node.name === 'super';
    case 'call':
      return !node.target && SCOPE_COMMANDS.has(node.name);
    default:
      return false;
  }
}

/** The bare names that are given values somewhere in `nodes`. Each may turn out to be a loose local variable. */
export function assignedNames(nodes: Node[], names = new Set<string>()): Set<string> {
  for (const node of nodes) {
    if (node.kind === 'assign' && node.target.kind === 'name') names.add(node.target.name);
    if (node.kind === 'forEach') names.add(node.variable.name);
    assignedNames(children(node), names);
  }
  return names;
}

/** Whether anything in `node` may be a call of `Thread.sleep` or `Thread.join`. */
export function mayPause(node: Node): boolean {
  const waits = node.kind === 'call' && (node.name === 'sleep' || (node.name === 'join' && node.args.length < 2));
  return waits || children(node).some(mayPause);
}
