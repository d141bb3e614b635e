import type { Cursor } from './cursor.ts';
import { block } from './statements.ts';
import type { ArithmeticOperator, BinaryOperator, Expression, Operation, TypeName, UnaryOperator } from './tree.ts';

const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >= instanceof', '<< >> >>>', '+ -', '* / %'].flatMap((level, rank) =>
    level.split(' ').map(operator => [operator, rank] as const),
  ),
);
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>>?)?=$/;
const PRIMITIVE = /^(?:boolean|char|byte|short|int|long|float|double)$/;
const ASSIGNABLE = new Set<Expression['kind']>(['name', 'field', 'index', 'property']);

export function expression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const left = operations(cursor, 0);
    const { line } = left;
    if (cursor.accept('?')) {
      const ifTrue = expression(cursor);
      cursor.expect(':');
      return { kind: 'conditional', line, test: left, ifTrue, ifFalse: expression(cursor) };
    }
    if (cursor.sees('->')) cursor.fail('BeanShell 2.0 has no lambdas. Use an anonymous class');
    if (!ASSIGNMENT.test(cursor.peek().text)) return left;
    const target = assignable(cursor, left);
    const operator = (cursor.next().text.slice(0, -1) || undefined) as ArithmeticOperator | undefined;
    return { kind: 'assign', line, operator, target, value: expression(cursor) };
  });
}

/** The first value of a variable or an array's item, which may be `{1, 2}` where the type is known. */
export function initializer(cursor: Cursor, type: TypeName | undefined): Expression {
  if (!cursor.sees('{')) return expression(cursor);
  if (!type?.dimensions) return cursor.fail('only an array can be given a list in braces. Add [] to the type');
  return cursor.nested(() => {
    const { line } = cursor.next();
    const items: Expression[] = [];
    while (!cursor.sees('}')) {
      items.push(initializer(cursor, { ...type, dimensions: type.dimensions - 1 }));
      if (!cursor.accept(',')) break;
    }
    cursor.expect('}');
    return { kind: 'arrayOf', line, type, items };
  });
}

export function enclosed(cursor: Cursor, open = '(', close = ')'): Expression {
  cursor.expect(open);
  const inside = expression(cursor);
  cursor.expect(close);
  return inside;
}

export function callArguments(cursor: Cursor): Expression[] {
  cursor.expect('(');
  const args = cursor.sees(')') ? [] : cursor.list(() => expression(cursor));
  cursor.expect(')');
  return args;
}

function assignable(cursor: Cursor, target: Expression): Expression {
  return ASSIGNABLE.has(target.kind) ? target : cursor.fail('only a variable, a field or an array item can be changed');
}

function operations(cursor: Cursor, lowestRank: number): Expression {
  const first = unary(cursor);
  const rest: Operation[] = [];
  for (;;) {
    const rank = PRECEDENCE.get(cursor.peek().text) ?? -1;
    if (rank < lowestRank) return rest.length ? { kind: 'operations', line: first.line, first, rest } : first;
    const operator = cursor.next().text as BinaryOperator | 'instanceof';
    if (operator === 'instanceof') rest.push({ operator, type: testedType(cursor) });
    else rest.push({ operator, operand: cursor.nested(() => operations(cursor, rank + 1)) });
  }
}

function testedType(cursor: Cursor): TypeName {
  return cursor.sees('void') ? cursor.expected('a class') : cursor.type();
}

function unary(cursor: Cursor): Expression {
  const { line, text } = cursor.peek();
  const operand = (): Expression => cursor.nested(() => unary(cursor));
  if (cursor.accept('++') || cursor.accept('--'))
    return { kind: 'step', line, by: text === '++' ? 1 : -1, prefix: true, target: assignable(cursor, operand()) };
  if (/^[-+!~]$/.test(text))
    return { kind: 'unary', line, operator: cursor.next().text as UnaryOperator, operand: operand() };
  const type = cursor.attempt(() => castType(cursor));
  return type ? { kind: 'cast', line, type, operand: operand() } : cursor.nested(() => suffixed(cursor));
}

function castType(cursor: Cursor): TypeName | undefined {
  const type = cursor.accept('(') ? cursor.maybeType() : undefined;
  if (!type || !cursor.accept(')')) return undefined;
  // `(int) -x` is a cast, but `(a) - x` subtracts.
  const { kind, text } = cursor.peek();
  return PRIMITIVE.test(type.name) || kind === 'name' || kind === 'literal' || /^(?:[(!~]|new)$/.test(text)
    ? type
    : undefined;
}

function suffixed(cursor: Cursor): Expression {
  for (let target = primary(cursor); ; cursor.deepen()) {
    const { line, text } = cursor.peek();
    if (cursor.accept('.')) {
      cursor.skipGenerics();
      const name = cursor.name();
      target = cursor.sees('(')
        ? { kind: 'call', line, target, name, args: callArguments(cursor) }
        : { kind: 'field', line, target, name };
    } else if (text === '[') target = { kind: 'index', line, target, index: enclosed(cursor, '[', ']') };
    else if (text === '{') target = { kind: 'property', line, target, key: enclosed(cursor, '{', '}') };
    else if (cursor.accept('++') || cursor.accept('--'))
      return { kind: 'step', line, by: text === '++' ? 1 : -1, prefix: false, target: assignable(cursor, target) };
    else return target;
  }
}

function primary(cursor: Cursor): Expression {
  const { line, kind, literal } = cursor.peek();
  if (literal) {
    cursor.next();
    return { kind: 'literal', line, literal };
  }
  if (cursor.sees('(')) return enclosed(cursor);
  if (cursor.accept('new')) return creation(cursor, line);
  if (kind !== 'name') return cursor.expected('a value');

  const type = cursor.attempt(() => {
    const found = cursor.type();
    return cursor.accept('.') && cursor.accept('class') ? found : undefined;
  });
  if (type) return { kind: 'classLiteral', line, type };
  const name = cursor.name();
  if (name === 'void') return { kind: 'literal', line, literal: { type: 'void' } };
  return cursor.sees('(') ? { kind: 'call', line, name, args: callArguments(cursor) } : { kind: 'name', line, name };
}

function creation(cursor: Cursor, line: number): Expression {
  const type = cursor.type();
  if (type.dimensions)
    return cursor.sees('{') ? initializer(cursor, type) : cursor.expected('a size or a list of items');
  if (!cursor.sees('[')) {
    const args = callArguments(cursor);
    return { kind: 'new', line, type, args, body: cursor.sees('{') ? block(cursor).body : undefined };
  }
  const sizes: Expression[] = [];
  for (; cursor.sees('[') && !cursor.sees(']', 1); cursor.deepen()) sizes.push(enclosed(cursor, '[', ']'));
  return { kind: 'newArray', line, type: { ...type, dimensions: sizes.length + cursor.dimensions() }, sizes };
}
