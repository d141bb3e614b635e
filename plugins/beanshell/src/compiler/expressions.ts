import { FunctionSite, MethodSite } from '../runtime/call-sites.ts';
import { char, double, float } from '../runtime/values.ts';
import type { Expression, Literal, NodeOf } from '../syntax/tree.ts';
import { anonymousClass } from './declarations.ts';
import type { Emitter } from './emitter.ts';
import { compound, operations, stepped, truth } from './operators.ts';
import { placeOf, variable } from './places.ts';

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
      return operations(out, node);
    case 'assign':
      return assignment(out, node);
    case 'step':
      return step(out, node);
  }
}

export function condition(out: Emitter, node: Expression): string {
  return truth(out, expression(out, node));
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
  const through = (site: string, ...parts: string[]): string =>
    out.pauses ? `(yield* ${site}.steps(${[out.scope, ...parts]}))` : `${site}.call(${[out.scope, ...parts]})`;
  if (!target) return through(out.constant(new FunctionSite(name)), args(out, node));
  const site = out.constant(new MethodSite(name));
  if (target.kind === 'name' && target.name === 'super') return `${site}.callSuper(${out.scope}, ${args(out, node)})`;
  if (out.pauses || node.args.length > 2 || node.line !== out.line)
    return through(site, head(out, target), args(out, node));
  const values = [head(out, target), ...node.args.map(arg => expression(out, arg))];
  const sort = (value: string): string => `(${value}?.javaClass ?? typeof ${value})`;
  return out.shortcut(values, (self, ...rest) => [
    [
      `(${sort(self)} === ${site}.targetSort || typeof ${self} === 'object' && ${self} === ${site}.targetSort)`,
      ...rest.map((value, index) => `${sort(value)} === ${site}.sort${index}`),
    ].join(' && '),
    `${site}.direct(${[self, ...rest]})`,
    through(site, self, `[${rest}]`),
  ]);
}

function assignment(out: Emitter, { operator, target, value }: NodeOf<'assign'>): string {
  const place = placeOf(out, target);
  const right = expression(out, value);
  const result = operator ? compound(out, operator, place, right) : right;
  return `(${[...place.prepare, place.write(result)].join(', ')})`;
}

function step(out: Emitter, { by, prefix, target }: NodeOf<'step'>): string {
  const place = placeOf(out, target);
  if (prefix) return `(${[...place.prepare, place.write(stepped(out, place.read(), by))].join(', ')})`;
  const before = out.temporary();
  return `(${[...place.prepare, `${before} = ${place.read()}`, place.write(stepped(out, before, by)), before].join(', ')})`;
}
