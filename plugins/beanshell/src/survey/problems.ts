import { compiled } from '../library/util/regex.ts';
import { type JavaClass, library } from '../runtime/java-class.ts';
import { classNameIn } from '../runtime/sites.ts';
import type { Expression, Node, NodeOf, TypeName } from '../syntax/tree.ts';
import type { Names } from './names.ts';

interface Problem {
  message: string;
  isClass?: boolean;
  /** It rests on a method's name alone, since the object's class is not known until the script runs. */
  isGuess?: boolean;
}

const BINDINGS = new Map(
  Object.entries({
    clientGUI: 'ClientGUI',
    triggerManager: 'TriggerManager',
    macroManager: 'MacroManager',
    gvars: 'GlobalVariables',
    net: 'Net',
    soundPlayer: 'SoundPlayer',
  }),
);

const LIBRARY_METHODS = new Set([...library.values()].flatMap(type => [...type.methods.keys()]));

/** `a.b.c`, if the expression is no more than that. */
function pathOf(node: Expression | undefined): string | undefined {
  if (node?.kind === 'name') return node.name;
  const start = node?.kind === 'field' && pathOf(node.target);
  return start ? `${start}.${node.name}` : undefined;
}

const literalOf = (node: Expression | undefined): unknown =>
  node?.kind === 'literal' && 'value' in node.literal ? node.literal.value : undefined;

function missingClass(name: string | undefined, names: Names): Problem | undefined {
  return name === undefined || names.hasClass(name)
    ? undefined
    : { message: `the class ${names.fullName(name)}`, isClass: true };
}

/** The problem with `target.name`, where `has` tells whether a class of the library has that member. */
function missingMember(
  target: Expression | undefined,
  shown: string,
  names: Names,
  has: (type: JavaClass) => unknown,
): Problem | undefined {
  const path = pathOf(target);
  if (!path || names.variables.has(path.replace(/\..*/, ''))) return undefined;
  const type = names.libraryClass(BINDINGS.get(path) ?? path);
  if (type) return has(type) ? undefined : { message: `${path}.${shown}` };
  return missingClass(classNameIn(path), names);
}

function badPattern({ name, target, args }: NodeOf<'call'>): Problem | undefined {
  // A trigger's pattern comes after its name, and before its body, its looks or its colours.
  const places = new Map([
    [3, 1],
    [4, name === 'newTrigger' ? 2 : 1],
    [8, 1],
    [9, 2],
    [10, 3],
  ]);
  const isTrigger = name === 'newTrigger' || name === 'newMatchHilite';
  const takesPattern =
    pathOf(target) === 'Pattern'
      ? name === 'compile' && args.length === 1
      : /^(?:split|replaceAll|replaceFirst)$/.test(name) && args.length === 2;
  const source = literalOf(isTrigger ? args[places.get(args.length) ?? -1] : takesPattern ? args[0] : undefined);
  try {
    if (typeof source === 'string') compiled(source);
    return undefined;
  } catch (error) {
    return { message: `another pattern. ${(error as Error).message.replace(/^[\w.]+: |\.$/g, '')}` };
  }
}

function callProblem(node: NodeOf<'call'>, names: Names): Problem | undefined {
  const { name, target, args } = node;
  const first = literalOf(args[0]);
  if (name === 'addClassPath' && /\.jar$/i.test(String(first))) return { message: `the compiled Java in ${first}` };
  const isKnown = names.methods.has(name) || names.methods.has('invoke') || LIBRARY_METHODS.has(name);
  return (
    missingMember(target, `${name}()`, names, type => type.methodsNamed(name).length) ??
    (isKnown ? badPattern(node) : { message: `the method ${name}()`, isGuess: target !== undefined })
  );
}

/** A type that is only named, as in a declaration or a `catch`, is no obstacle. One that is made or extended is. */
export function problemOf(node: Node, names: Names): Problem | undefined {
  const needed = (type: TypeName | undefined): Problem | undefined => missingClass(type?.name, names);
  switch (node.kind) {
    case 'new':
      return needed(node.type);
    case 'class':
      return needed(node.superclass);
    case 'call':
      return callProblem(node, names);
    case 'field':
      return missingMember(node.target, node.name, names, type => type.field(node.name) ?? type.nestedClass(node.name));
    default:
      return undefined;
  }
}
