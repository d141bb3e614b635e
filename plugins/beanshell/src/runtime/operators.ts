import type { ArithmeticOperator, UnaryOperator } from '../syntax/tree.ts';
import { concat, isSameText, isText } from './captured.ts';
import { isNumericType, present, toInt, toLong, toNumber, toNumeric } from './conversions.ts';
import { DOUBLE, FLOAT, INT, type JavaClass, LONG, PRIMITIVE } from './java-class.ts';
import { equals, toText } from './objects.ts';
import { exception, mistake } from './throwable.ts';
import { Box, classOf, double, float, isPrimitive, Numeric, unbox, type Value } from './values.ts';

/** One operator, for each kind of operand that it takes. */
interface Arithmetic {
  int(left: number, right: number): number;
  long(left: bigint, right: bigint): bigint;
  floating?(left: number, right: number): number;
  boolean?(left: boolean, right: boolean): boolean;
}

function divisor<Whole extends number | bigint>(value: Whole): Whole {
  if (!value) throw exception('ArithmeticException', '/ by zero');
  return value;
}

const ARITHMETIC: Record<ArithmeticOperator, Arithmetic> = {
  '+': { int: (a, b) => a + b, long: (a, b) => a + b, floating: (a, b) => a + b },
  '-': { int: (a, b) => a - b, long: (a, b) => a - b, floating: (a, b) => a - b },
  '*': { int: Math.imul, long: (a, b) => a * b, floating: (a, b) => a * b },
  '/': { int: (a, b) => a / divisor(b), long: (a, b) => a / divisor(b), floating: (a, b) => a / b },
  '%': { int: (a, b) => a % divisor(b), long: (a, b) => a % divisor(b), floating: (a, b) => a % b },
  '&': { int: (a, b) => a & b, long: (a, b) => a & b, boolean: (a, b) => a && b },
  '|': { int: (a, b) => a | b, long: (a, b) => a | b, boolean: (a, b) => a || b },
  '^': { int: (a, b) => a ^ b, long: (a, b) => a ^ b, boolean: (a, b) => a !== b },
  '<<': { int: (a, b) => a << b, long: (a, b) => a << (b & 63n) },
  '>>': { int: (a, b) => a >> b, long: (a, b) => a >> (b & 63n) },
  '>>>': { int: (a, b) => a >>> b, long: (a, b) => BigInt.asUintN(64, a) >> (b & 63n) },
};

const isNumber = (value: Value): boolean =>
  typeof value === 'number' || typeof value === 'bigint' || value instanceof Numeric;

/** The type that two unboxed operands are both widened to, if they are numbers. */
function promotion(left: Value, right: Value): JavaClass | undefined {
  if (!isNumber(left) || !isNumber(right)) return undefined;
  const a = classOf(left);
  const b = classOf(right);
  if (a === DOUBLE || b === DOUBLE) return DOUBLE;
  if (a === FLOAT || b === FLOAT) return FLOAT;
  return a === LONG || b === LONG ? LONG : INT;
}

function misuse(operator: string, ...operands: Value[]): Error {
  const types = operands.map(operand => classOf(present(operand)).simpleName);
  return mistake(`"${operator}" cannot be used on ${types.join(' and ')}`);
}

export function arithmetic(operator: ArithmeticOperator, boxedLeft: Value, boxedRight: Value): Value {
  const left = unbox(boxedLeft);
  const right = unbox(boxedRight);
  const rule = ARITHMETIC[operator];
  const type = promotion(left, right);
  if (type === INT) return rule.int(toNumber(left), toNumber(right)) | 0;
  if (type === LONG) return BigInt.asIntN(64, rule.long(toLong(left), toLong(right)));
  if (type === DOUBLE && rule.floating) return double(rule.floating(toNumber(left), toNumber(right)));
  if (type === FLOAT && rule.floating)
    return float(rule.floating(Math.fround(toNumber(left)), Math.fround(toNumber(right))));
  if (typeof left === 'boolean' && typeof right === 'boolean' && rule.boolean) return rule.boolean(left, right);
  throw misuse(operator, left, right);
}

export function add(left: Value, right: Value): Value {
  // Totals are mostly kept in a `long`, or in the boxes of a map.
  if (typeof left === 'bigint' && typeof right === 'number') return BigInt.asIntN(64, left + BigInt(right));
  if (left instanceof Box && typeof left.value === 'number' && typeof right === 'number')
    return (left.value + right) | 0;
  return isText(left) || isText(right) ? concat(toText(left), toText(right)) : arithmetic('+', left, right);
}

/** A number with the sign of `left - right`, or NaN if they have no order. */
export function order(operator: string, boxedLeft: Value, boxedRight: Value): number {
  const left = unbox(boxedLeft);
  const right = unbox(boxedRight);
  const type = promotion(left, right);
  if (!type) throw misuse(operator, left, right);
  if (type === LONG) return Number(toLong(left) - toLong(right));
  const a = type === FLOAT ? Math.fround(toNumber(left)) : toNumber(left);
  const b = type === FLOAT ? Math.fround(toNumber(right)) : toNumber(right);
  return a === b ? 0 : a - b;
}

/** `==`. Two boxes are the same only if they are one object. */
export function same(left: Value, right: Value): boolean {
  return left instanceof Box && right instanceof Box ? left === right : sameValue(unbox(left), unbox(right));
}

/** `!=`, which in BeanShell, unlike `==`, looks inside two boxes. */
export function differs(left: Value, right: Value): boolean {
  return !sameValue(unbox(left), unbox(right));
}

function sameValue(left: Value, right: Value): boolean {
  if (isText(left) && isText(right)) return isSameText(left, right);
  if (!isPrimitive(left) || !isPrimitive(right)) return left === right;
  return typeof left === 'boolean' && typeof right === 'boolean' ? left === right : order('==', left, right) === 0;
}

/** Whether a `switch` on `value` takes the case `label`. */
export function selects(value: Value, label: Value): boolean {
  return isPrimitive(value) || isPrimitive(label) ? same(value, label) : equals(value, label);
}

/** The value of a condition. */
export function truth(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  const plain = unbox(present(value));
  if (typeof plain === 'boolean') return plain;
  throw mistake(`a condition must be true or false, not ${classOf(plain).simpleName}`);
}

export function unary(operator: Exclude<UnaryOperator, '!'>, operand: Value): Value {
  if (!isNumber(unbox(operand))) throw misuse(operator, operand);
  return operator === '~' ? arithmetic('^', operand, -1) : arithmetic('*', operand, operator === '-' ? -1 : 1);
}

/** `++` and `--`, which keep a `char` a `char`. */
export function step(value: Value, by: number): Value {
  const plain = unbox(value);
  if (!isNumber(plain)) throw misuse(by > 0 ? '++' : '--', plain);
  return toNumeric(classOf(plain), arithmetic('+', plain, by));
}

/** The cast that `+=` and its kin imply for a place of a numeric type. */
export function narrow(value: Value, type: JavaClass | undefined): Value {
  if (!type || type === classOf(value)) return value;
  return isNumber(value) && isNumericType(type) ? toNumeric(type, value) : value;
}

export function instanceOf(value: Value, type: JavaClass): boolean {
  if (isPrimitive(value)) return type === PRIMITIVE;
  return value !== null && value !== undefined && classOf(value).isA(type);
}

/** An array's index or size. */
export function wholeNumber(value: Value): number {
  if (typeof value === 'number') return value;
  const type = promotion(unbox(present(value)), 0);
  if (type === INT || type === LONG) return toInt(value);
  throw mistake(`an index or a size must be a whole number, not ${classOf(value).simpleName}`);
}
