// What every Java value can do: be printed, compared and hashed.
import { Captured, charText, isText, plain, type Text } from './captured.ts';
import { toInt, toNumber } from './conversions.ts';
import { CHAR, COMPARABLE, DOUBLE, FLOAT } from './java-class.ts';
import { invoke } from './methods.ts';
import { floatingText } from './number-text.ts';
import { exception } from './throwable.ts';
import { Box, classOf, type JavaObject, Numeric, type Primitive, ScriptedObject, unbox, type Value } from './values.ts';

/** `String.valueOf`, which keeps captured text marked. */
export function toText(value: Value): Text {
  if (typeof value === 'number') return `${value}`;
  if (isText(value)) return value;
  if (typeof value !== 'object' || value === null) return value === undefined ? 'void' : String(value);
  if (value instanceof Box) return toText(value.value);
  if (!(value instanceof Numeric)) return toText(invoke(value, 'toString'));
  const type = value.javaClass;
  if (type === CHAR) return charText(value);
  return type === DOUBLE || type === FLOAT ? floatingText(value.value, type === FLOAT) : String(value.value);
}

/** `String.valueOf`, for text that will not become a command. */
export const text = (value: Value): string => plain(toText(value));

/** `Objects.equals`. */
export function equals(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (isText(left)) return isText(right) && plain(left) === plain(right);
  if (typeof left !== 'object' || left === null) return false;
  if (!(left instanceof Box)) return invoke(left, 'equals', right) === true;
  if (!(right instanceof Box) || left.javaClass !== right.javaClass) return false;
  return left.value instanceof Numeric ? Object.is(left.value.value, toNumber(right)) : left.value === right.value;
}

const bits = new DataView(new ArrayBuffer(8));

export function doubleBits(value: number): bigint {
  bits.setFloat64(0, value);
  return bits.getBigInt64(0);
}

/** `Objects.hashCode`. The order of a `HashMap` depends on these being exactly Java's. */
export function hashCode(value: Value): number {
  const bare = value instanceof Captured ? value.text : unbox(value);
  if (bare === null || bare === undefined) return 0;
  if (typeof bare === 'number') return bare;
  if (typeof bare === 'boolean') return bare ? 1231 : 1237;
  if (typeof bare === 'bigint') return toInt(bare ^ (bare >> 32n));
  if (typeof bare === 'string') {
    let hash = 0;
    for (let index = 0; index < bare.length; index++) hash = (Math.imul(hash, 31) + bare.charCodeAt(index)) | 0;
    return hash;
  }
  if (!(bare instanceof Numeric)) return toInt(invoke(bare, 'hashCode'));
  if (bare.javaClass === DOUBLE) return hashCode(doubleBits(bare.value));
  if (bare.javaClass !== FLOAT) return bare.value;
  bits.setFloat32(0, bare.value);
  return bits.getInt32(0);
}

const identities = new WeakMap<JavaObject, number>();

export function identityHash(object: JavaObject): number {
  const hash = identities.get(object) ?? Math.floor(Math.random() * 0x7fffffff);
  identities.set(object, hash);
  return hash;
}

/** `String.compareTo`, whose result is a distance and not just a sign. */
export function compareText(left: string, right: string): number {
  for (let index = 0; index < left.length && index < right.length; index++)
    if (left[index] !== right[index]) return left.charCodeAt(index) - right.charCodeAt(index);
  return left.length - right.length;
}

function comparePrimitives(left: Primitive, right: Primitive): number {
  if (!(left instanceof Numeric)) return left < right ? -1 : Number(left > right);
  const [a, b] = [left.value, toNumber(right)];
  if (left.javaClass !== DOUBLE && left.javaClass !== FLOAT) return a - b;
  // This order is total: -0.0 comes before 0.0, and NaN last.
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a === b ? Number(Object.is(b, -0)) - Number(Object.is(a, -0)) : Math.sign(a - b);
}

/** The natural order, which `compareTo` gives. */
export function compare(left: Value, right: Value): number {
  if (isText(left) && isText(right)) return compareText(plain(left), plain(right));
  if (left === null || right === null) throw exception('NullPointerException');
  if (left instanceof Box && right instanceof Box && left.javaClass === right.javaClass)
    return comparePrimitives(left.value, right.value);
  const isBuiltIn = left instanceof Box || isText(left);
  if (!isBuiltIn && (left instanceof ScriptedObject || classOf(left).isA(COMPARABLE)))
    return toInt(invoke(left, 'compareTo', right));
  const [from, to] = isBuiltIn ? [classOf(right), classOf(left)] : [classOf(left), COMPARABLE];
  throw exception('ClassCastException', `class ${from.name} cannot be cast to class ${to.name}`);
}
