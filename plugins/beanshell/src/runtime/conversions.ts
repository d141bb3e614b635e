import { BOOLEAN, BYTE, CHAR, DOUBLE, FLOAT, INT, JavaClass, LONG, NULL, SHORT, THIS, VOID } from './java-class.ts';
import { exception, lacking, mistake } from './throwable.ts';
import { box, classOf, isPrimitive, Numeric, type Primitive, ScriptedObject, unbox, type Value } from './values.ts';

const WIDTH = new Map([BYTE, SHORT, INT, LONG, FLOAT, DOUBLE].map((type, rank) => [type, rank]));
const LONG_LIMIT = 2 ** 63;

export const isNumericType = (type: JavaClass | undefined): boolean => type === CHAR || WIDTH.has(type as JavaClass);

/** Whether Java converts one primitive type to the other without a cast. */
function widens(from: JavaClass, to: JavaClass): boolean {
  const rank = WIDTH.get(from === CHAR ? SHORT : from);
  return from === to || (rank !== undefined && rank < (WIDTH.get(to) ?? 0));
}

/** A numeric value, boxed or not, as a JavaScript number. */
export function toNumber(value: Value): number {
  if (typeof value === 'number') return value;
  const plain = unbox(value);
  return plain instanceof Numeric ? plain.value : Number(plain);
}

/** `(long) value`: a fraction is dropped, and a float beyond the range gives its nearest end. */
export function toLong(value: Value): bigint {
  const plain = unbox(value);
  if (typeof plain === 'bigint') return plain;
  const number = Math.trunc(toNumber(plain)) || 0;
  return number >= LONG_LIMIT ? BigInt(LONG_LIMIT) - 1n : BigInt(Math.max(number, -LONG_LIMIT));
}

/** `(int) value`. */
export function toInt(value: Value): number {
  if (typeof value === 'number') return value;
  const plain = unbox(value);
  if (typeof plain === 'bigint') return Number(BigInt.asIntN(32, plain));
  return Math.max(-0x80000000, Math.min(0x7fffffff, toNumber(plain))) | 0;
}

/** Casts a number to a numeric primitive type. */
export function toNumeric(type: JavaClass, value: Value): Primitive {
  if (type === INT) return toInt(value);
  if (type === LONG) return toLong(value);
  if (type === DOUBLE) return new Numeric(type, toNumber(value));
  if (type === FLOAT) return new Numeric(type, Math.fround(toNumber(value)));
  if (type === CHAR) return new Numeric(type, toInt(value) & 0xffff);
  const unused = type === BYTE ? 24 : 16;
  return new Numeric(type, (toInt(value) << unused) >> unused);
}

export function defaultValue(type: JavaClass | undefined): Value {
  if (type === BOOLEAN) return false;
  return type && isNumericType(type) ? toNumeric(type, 0) : null;
}

const primitiveOf = (type: JavaClass): JavaClass | undefined => (type.kind === 'primitive' ? type : type.counterpart);

/** Assignment as Java has it without boxing. */
export function fitsExactly(from: JavaClass, to: JavaClass): boolean {
  if (to.kind === 'primitive') return widens(from, to);
  return from === NULL || from.isA(to);
}

/** Assignment as Java has it. */
export function fitsBoxed(from: JavaClass, to: JavaClass): boolean {
  return fitsExactly(from, to) || (from.counterpart !== undefined && fitsExactly(from.counterpart, to));
}

/** Assignment as BeanShell has it: any number fits any numeric box, and a scripted object any interface. */
export function fitsLoosely(from: JavaClass, to: JavaClass): boolean {
  if (fitsBoxed(from, to)) return true;
  if (to.kind === 'primitive') return false;
  if (to.kind === 'missing') return from.kind !== 'primitive';
  if (to.kind === 'interface') return from.isA(THIS);
  return isNumericType(to.counterpart) && isNumericType(primitiveOf(from));
}

/** Refuses `void`, which can be tested for but not kept. */
export function present(value: Value): Value {
  if (value === undefined)
    throw mistake('there is no value here: a variable is undefined, or a method returned nothing');
  return value;
}

/** Converts a value for an assignment, a parameter or a `return`. */
export function convert(type: JavaClass | undefined, value: Value): Value {
  return type === undefined ? present(value) : classOf(value) === type ? value : convertOther(type, present(value));
}

function convertOther(type: JavaClass, value: Value): Value {
  const from = classOf(value);
  if (fitsLoosely(from, type) || isSmallEnough(type, value)) return cast(type, value);
  if (type.kind === 'missing') throw lacking(type.name);
  const advice = isNumericType(type) && isNumericType(primitiveOf(from)) ? `. Cast it with (${type.name})` : '';
  throw mistake(`${from.simpleName} cannot be used as ${type.simpleName}${advice}`);
}

/** Java lets `b = 5` narrow an int that fits. */
function isSmallEnough(type: JavaClass, value: Value): boolean {
  return typeof value === 'number' && isNumericType(type) && toNumber(toNumeric(type, value)) === value;
}

/** `(type) value`. BeanShell also treats a variable's first value this way, so `int n = 3.7` is 3. */
export function cast(type: JavaClass, value: Value): Value {
  return classOf(value) === type ? value : castOther(type, present(value));
}

function castOther(type: JavaClass, value: Value): Value {
  const from = classOf(value);
  const primitive = primitiveOf(type);
  if (primitive && primitive !== VOID) {
    const plain = unbox(value);
    const isNumber = isNumericType(primitive) && isNumericType(classOf(plain));
    const converted = isNumber ? toNumeric(primitive, plain) : plain;
    if (classOf(converted) === primitive) return type === primitive ? converted : box(converted);
  }
  if (type.kind === 'interface' && value instanceof ScriptedObject && !from.isA(type)) return faceOf(value, type);
  if (type.kind !== 'primitive' && fitsLoosely(from, type)) return isPrimitive(value) ? box(value) : value;
  if (type.kind === 'missing') throw lacking(type.name);
  throw exception('ClassCastException', `Cannot cast ${from.name} to ${type.name}`);
}

function faceOf({ scope }: ScriptedObject, type: JavaClass): ScriptedObject {
  const { faces } = scope.object;
  const face = faces.get(type) ?? new ScriptedObject(scope, new JavaClass(THIS.name, 'class', THIS, [type]));
  faces.set(type, face);
  return face;
}
