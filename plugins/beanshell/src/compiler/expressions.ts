import { FunctionSite, MethodSite } from '../runtime/sites.ts';
import { char, double, float } from '../runtime/values.ts';
import type { ArithmeticOperator, Expression, Literal, NodeOf, Operation } from '../syntax/tree.ts';
import { anonymousClass } from './declarations.ts';
import type { Emitter } from './emitter.ts';
import { placeOf, variable } from './places.ts';

const FAST_ARITHMETIC = new Map(
  Object.entries({ '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'remainder' }),
);

/** A run of operators nests one call in another. Past this many, it goes through a variable instead. */
const MAX_NESTED_OPERATIONS = 4;

/** JavaScript that gives the value of `node`. It is safe to use as an operand without brackets. */
export function expression(out: Emitter, node: Expression): string {
  const { scope } = out;
  switch (node.kind) {
    case 'literal':
      return literal(out, node.literal);
    case 'name':
      return variable(out, node.name).read();
    case 'field':
      return `resolved(${head(out, node)}, ${scope})`;
    case 'index':
      return `getItem(${expression(out, node.target)}, ${expression(out, node.index)})`;
    case 'property':
      return `getProperty(${expression(out, node.target)}, ${expression(out, node.key)}, ${scope})`;
    case 'call':
      return call(out, node);
    case 'new':
      return node.body
        ? `instantiateAnonymous(${out.type(node.type)}, ${out.constant(anonymousClass(node.body, out.file))}, ${args(out, node)}, ${scope})`
        : `instantiate(${out.type(node.type)}, ${args(out, node)}, ${scope})`;
    case 'newArray':
      return `newArray(${out.type(node.type)}, ${list(out, node.sizes)})`;
    case 'arrayOf':
      return `arrayOf(${out.type(node.type)}, ${list(out, node.items)})`;
    case 'classLiteral':
      return `classObject(${out.type(node.type)})`;
    case 'cast':
      return `cast(${out.type(node.type)}, ${expression(out, node.operand)})`;
    case 'unary':
      return node.operator === '!'
        ? `!${condition(out, node.operand)}`
        : `unary('${node.operator}', ${expression(out, node.operand)})`;
    case 'conditional':
      return `(${condition(out, node.test)} ? ${expression(out, node.ifTrue)} : ${expression(out, node.ifFalse)})`;
    case 'operations':
      return joining(out, node) ?? operations(out, node);
    case 'assign':
      return assignment(out, node);
    case 'step':
      return step(out, node);
  }
}

export function condition(out: Emitter, node: Expression): string {
  return `truth(${expression(out, node)})`;
}

export function list(out: Emitter, nodes: Expression[]): string {
  return `[${nodes.map(node => expression(out, node)).join(', ')}]`;
}

/** Like `expression`, for what stands before a dot, where an unknown name may be a package's. */
export function head(out: Emitter, node: Expression): string {
  if (node.kind === 'name') return variable(out, node.name).read('head');
  if (node.kind !== 'field') return expression(out, node);
  return `getPart(${head(out, node.target)}, ${out.constant(node.name)}, ${out.scope})`;
}

/** Like `expression`, where an undefined name is `void` rather than an error. */
export function maybeVoid(out: Emitter, node: Expression): string {
  return node.kind === 'name' ? variable(out, node.name).read('peek') : expression(out, node);
}

function literal(out: Emitter, written: Literal): string {
  switch (written.type) {
    case 'void':
      return 'undefined';
    case 'null':
      return 'null';
    case 'int':
    case 'boolean':
      return `(${written.value})`;
    case 'long':
    case 'string':
      return out.constant(written.value);
    default:
      return out.constant({ char, float, double }[written.type](written.value));
  }
}

/** A call's arguments. In a statement of several lines, an error in the call names the call's own. */
function args(out: Emitter, node: NodeOf<'call' | 'new'>): string {
  const values = list(out, node.args);
  if (node.line === out.line && !values.includes('line =')) return values;
  const held = out.temporary();
  return `(${held} = ${values}, line = ${node.line}, ${held})`;
}

function call(out: Emitter, node: NodeOf<'call'>): string {
  const { target, name } = node;
  if (!target) return `${out.constant(new FunctionSite(name))}.call(${out.scope}, ${args(out, node)})`;
  const site = out.constant(new MethodSite(name));
  if (target.kind === 'name' && target.name === 'super') return `${site}.callSuper(${out.scope}, ${args(out, node)})`;
  if (node.args.length > 2) return `${site}.call(${out.scope}, ${head(out, target)}, ${args(out, node)})`;
  // Written out here, the call has a record of its own in the engine, which then inlines the method.
  const values = [head(out, target), ...node.args.map(arg => expression(out, arg))];
  const held = values.map(() => out.temporary());
  const [self, ...rest] = held;
  const sort = (value: string | undefined): string => `(${value}?.javaClass ?? typeof ${value})`;
  const fits = [
    `(${sort(self)} === ${site}.targetSort || typeof ${self} === 'object' && ${self} === ${site}.targetSort)`,
    ...rest.map((value, index) => `${sort(value)} === ${site}.sort${index}`),
  ];
  const slow = `${site}.call(${out.scope}, ${self}, [${rest}])`;
  const steps = [...values.map((value, index) => `${held[index]} = ${value}`), `line = ${node.line}`];
  return `(${steps.join(', ')}, ${fits.join(' && ')} ? ${site}.direct(${held}) : ${slow})`;
}

function arithmetic(operator: ArithmeticOperator, left: string, right: string): string {
  const fast = FAST_ARITHMETIC.get(operator);
  return fast ? `${fast}(${left}, ${right})` : `arithmetic('${operator}', ${left}, ${right})`;
}

/** `x == void` and `"is " + x` work on an undefined `x`. Elsewhere, an error that names it is more use. */
function toleratesVoid(operator: Operation['operator'], other: Expression | undefined): boolean {
  if (operator === '+') return other?.kind !== 'literal' || other.literal.type === 'string';
  return operator === '==' || operator === '!=' || operator === 'instanceof';
}

const isString = (node: Expression): boolean => node.kind === 'literal' && node.literal.type === 'string';

/** Code for a run of `+` that is known to join text, because one of its first two operands is a literal string. */
function joining(out: Emitter, { first, rest }: NodeOf<'operations'>): string | undefined {
  const parts = [first, ...rest.flatMap(next => (next.operator === '+' ? [next.operand] : []))];
  if (parts.length <= rest.length || !parts.slice(0, 2).some(isString)) return undefined;
  return `join([${parts.map(part => (isString(part) ? expression(out, part) : `toText(${maybeVoid(out, part)})`))}])`;
}

function operations(out: Emitter, { first, rest }: NodeOf<'operations'>): string {
  const opening = rest[0] as Operation;
  const lenient = toleratesVoid(opening.operator, 'operand' in opening ? opening.operand : undefined);
  let code = lenient ? maybeVoid(out, first) : expression(out, first);
  if (rest.length <= MAX_NESTED_OPERATIONS) return rest.reduce((left, next) => operation(out, left, next), code);
  const held = out.temporary();
  for (const next of rest) code += `, ${held} = ${operation(out, held, next)}`;
  return `(${held} = ${code})`;
}

function operation(out: Emitter, left: string, next: Operation): string {
  if (next.operator === 'instanceof') return `instanceOf(${left}, ${out.type(next.type)})`;
  const { operator, operand } = next;
  const right = toleratesVoid(operator, undefined) ? maybeVoid(out, operand) : expression(out, operand);
  switch (operator) {
    case '&&':
    case '||':
      return `(truth(${left}) ${operator} truth(${right}))`;
    case '==':
      return `same(${left}, ${right})`;
    case '!=':
      return `differs(${left}, ${right})`;
    case '<':
    case '>':
    case '<=':
    case '>=':
      return `(order('${operator}', ${left}, ${right}) ${operator} 0)`;
    default:
      return arithmetic(operator, left, right);
  }
}

function assignment(out: Emitter, { operator, target, value }: NodeOf<'assign'>): string {
  const place = placeOf(out, target);
  const right = expression(out, value);
  const result = operator ? `narrow(${place.type()}, ${arithmetic(operator, place.read(), right)})` : right;
  return `(${[...place.prepare, place.write(result)].join(', ')})`;
}

function step(out: Emitter, { by, prefix, target }: NodeOf<'step'>): string {
  const place = placeOf(out, target);
  if (prefix) return `(${[...place.prepare, place.write(`step(${place.read()}, ${by})`)].join(', ')})`;
  const before = out.temporary();
  return `(${[...place.prepare, `${before} = ${place.read()}`, place.write(`step(${before}, ${by})`), before].join(', ')})`;
}
