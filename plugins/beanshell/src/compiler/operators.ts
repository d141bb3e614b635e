import type { ArithmeticOperator, BinaryOperator, Expression, NodeOf, Operation } from '../syntax/tree.ts';
import type { Emitter } from './emitter.ts';
import { expression, maybeVoid } from './expressions.ts';
import type { Place } from './places.ts';

/** A run of operators nests one in another. Past this many, it goes through a variable instead. */
const MAX_NESTED_OPERATIONS = 4;

const isInt = (value: string): string => `typeof ${value} === 'number'`;
const isString = (node: Expression): boolean => node.kind === 'literal' && node.literal.type === 'string';

export function truth(out: Emitter, value: string): string {
  return out.shortcut([value], held => [`typeof ${held} === 'boolean'`, held, `truth(${held})`]);
}

export function stepped(out: Emitter, value: string, by: number): string {
  return out.shortcut([value], held => [isInt(held), `(${held} + ${by}) | 0`, `step(${held}, ${by})`]);
}

function asText(out: Emitter, value: string): string {
  return out.shortcut([value], held => [isInt(held), `intText(${held})`, `toText(${held})`]);
}

/** The operator on two ints, and on anything else. */
function formsOf(operator: Exclude<BinaryOperator, '&&' | '||'>, a: string, b: string): [string, string] {
  switch (operator) {
    case '==':
      return [`${a} === ${b}`, `same(${a}, ${b})`];
    case '!=':
      return [`${a} !== ${b}`, `differs(${a}, ${b})`];
    case '<':
    case '>':
    case '<=':
    case '>=':
      return [`${a} ${operator} ${b}`, `(order('${operator}', ${a}, ${b}) ${operator} 0)`];
    case '+':
      return [`(${a} + ${b}) | 0`, `add(${a}, ${b})`];
    default:
      return [
        operator === '*' ? `Math.imul(${a}, ${b})` : `(${a} ${operator} ${b}) | 0`,
        `arithmetic('${operator}', ${a}, ${b})`,
      ];
  }
}

function binary(
  out: Emitter,
  operator: BinaryOperator,
  left: string,
  right: string,
  finish = (result: string) => result,
): string {
  if (operator === '&&' || operator === '||') return `(${truth(out, left)} ${operator} ${truth(out, right)})`;
  return out.shortcut([left, right], (a, b) => {
    const [onInts, general] = formsOf(operator, a, b);
    const divides = operator === '/' || operator === '%';
    return [`${isInt(a)} && ${isInt(b)}${divides ? ` && ${b} !== 0` : ''}`, onInts, finish(general)];
  });
}

/** The value that `+=` and its kin give a place. */
export function compound(out: Emitter, operator: ArithmeticOperator, place: Place, right: string): string {
  return binary(out, operator, place.read(), right, result => `narrow(${result}, ${place.type()})`);
}

/** `x == void` and `"is " + x` work on an undefined `x`. Elsewhere, an error that names it is more use. */
function toleratesVoid(operator: Operation['operator'], other: Expression | undefined): boolean {
  if (operator === '+') return other?.kind !== 'literal' || isString(other);
  return operator === '==' || operator === '!=' || operator === 'instanceof';
}

export function operations(out: Emitter, { first, rest }: NodeOf<'operations'>): string {
  const added = [first, ...rest.flatMap(next => (next.operator === '+' ? [next.operand] : []))];
  // A run of `+` is known to join text if one of its first two operands is a string.
  if (added.length > rest.length && added.slice(0, 2).some(isString))
    return `join([${added.map(part => (isString(part) ? expression(out, part) : asText(out, maybeVoid(out, part))))}])`;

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
  return binary(
    out,
    operator,
    left,
    toleratesVoid(operator, undefined) ? maybeVoid(out, operand) : expression(out, operand),
  );
}
