import { join, plain, type Text } from '../../runtime/captured.ts';
import { cast, toNumber, toNumeric } from '../../runtime/conversions.ts';
import {
  BOOLEAN,
  BYTE,
  CHAR,
  DOUBLE,
  declareClass,
  FLOAT,
  INT,
  type JavaClass,
  LONG,
  type Method,
  NUMBER,
  SHORT,
  VOID,
} from '../../runtime/java-class.ts';
import { compare, doubleBits, equals, hashCode, toText } from '../../runtime/objects.ts';
import { arithmetic } from '../../runtime/operators.ts';
import { exception } from '../../runtime/throwable.ts';
import { Box, box, classObject, double, float, type Primitive, type Value } from '../../runtime/values.ts';
import { define, defineConstants, defineStatic } from '../define.ts';

const boxOf = (type: JavaClass): JavaClass => type.counterpart as JavaClass;

function badNumber(written: Text, radix = 10): Error {
  return exception(
    'NumberFormatException',
    join(['For input string: "', written, radix === 10 ? '"' : `" under radix ${radix}`]),
  );
}

/** Scripts parse a number from nearly every line that they match, and it is nearly always just a few digits. */
function shortNumber(written: string): number | undefined {
  if (written.length === 0 || written.length > 9) return undefined;
  let number = 0;
  for (let index = 0; index < written.length; index++) {
    const digit = written.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    number = number * 10 + digit;
  }
  return number;
}

function parseWhole(type: JavaClass, bits: number, written: Text | null, radix = 10): Primitive {
  if (written === null) throw exception('NumberFormatException', 'Cannot parse null string');
  const quick = type === INT && radix === 10 ? shortNumber(plain(written)) : undefined;
  if (quick !== undefined) return quick;
  const [, sign, digits] = /^([-+]?)([\da-z]+)$/i.exec(plain(written)) ?? [];
  // Java reads a byte or a short as an int first, and has other words for one that then does not fit.
  const limit = 1n << (type === LONG ? 63n : 31n);
  let size = 0n;
  for (const letter of digits ?? '?') {
    const digit = Number.parseInt(letter, radix);
    if (Number.isNaN(digit) || size > limit) throw badNumber(written, radix);
    size = size * BigInt(radix) + BigInt(digit);
  }
  const value = sign === '-' ? -size : size;
  if (value < -limit || value >= limit) throw badNumber(written, radix);
  if (BigInt.asIntN(bits, value) === value) return toNumeric(type, value);
  throw exception('NumberFormatException', `Value out of range. Value:"${plain(written)}" Radix:${radix}`);
}

function parseFloating(type: JavaClass, written: Text | null): Primitive {
  if (written === null) throw exception('NullPointerException');
  const letters = plain(written).trim();
  if (!letters) throw exception('NumberFormatException', 'empty String');
  if (/^[-+]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?[fFdD]?)$/.test(letters))
    return toNumeric(type, double(Number.parseFloat(letters)));
  throw /^[-+]?\d*\.\d*\./.test(letters) ? exception('NumberFormatException', 'multiple points') : badNumber(written);
}

/** Adds a static method or a constructor that takes `count` values of the box's own primitive type. */
function addTaking(type: JavaClass, name: string, count: number, run: (...values: Primitive[]) => Value): void {
  const method: Method = {
    parameters: new Array<JavaClass>(count).fill(type),
    varargs: false,
    isStatic: true,
    run: (_, args) => run(...args.map(arg => cast(type, arg) as Primitive)),
  };
  if (name === 'new') boxOf(type).constructors.push(method);
  else boxOf(type).addMethod(name, method);
}

const order = (left: Primitive, right: Primitive): number => compare(box(left), box(right));

for (const type of [BOOLEAN, CHAR, BYTE, SHORT, INT, LONG, FLOAT, DOUBLE]) {
  defineConstants(boxOf(type), { TYPE: classObject(type) });
  define(boxOf(type), self => self).with({
    'toString()': toText,
    'hashCode()': hashCode,
    'equals(Object)': equals,
    'compareTo(Object)': compare,
  });
  addTaking(type, 'new', 1, value => new Box(value));
  addTaking(type, 'valueOf', 1, box);
  addTaking(type, 'toString', 1, toText);
  addTaking(type, 'hashCode', 1, hashCode);
  addTaking(type, 'compare', 2, order);
  const holder = type === BOOLEAN || type === CHAR ? boxOf(type) : NUMBER;
  holder.addMethod(`${type.name}Value`, {
    parameters: [],
    varargs: false,
    isStatic: false,
    run: self => cast(type, self),
  });
}

for (const type of [INT, LONG, FLOAT, DOUBLE]) {
  addTaking(type, 'min', 2, (left, right) => (order(left, right) < 0 ? left : right));
  addTaking(type, 'max', 2, (left, right) => (order(left, right) < 0 ? right : left));
  addTaking(type, 'sum', 2, (left, right) => arithmetic('+', left, right));
}

function defineParsing(type: JavaClass, parse: (written: Text | null, radix?: number) => Primitive): void {
  const title = type.name.charAt(0).toUpperCase() + type.name.slice(1);
  defineStatic(boxOf(type), { [`static parse${title}(Text?, int=)`]: parse } as Record<
    'static parse(Text?, int=)',
    typeof parse
  >);
  defineStatic(boxOf(type), {
    'new(Text?)': written => new Box(parse(written)),
    'static valueOf(Text?, int=)': (written, radix) => box(parse(written, radix)),
  });
}

for (const [type, bits] of [
  [BYTE, 8],
  [SHORT, 16],
  [INT, 32],
  [LONG, 64],
] as const) {
  const parse = (written: Text | null, radix?: number): Primitive => parseWhole(type, bits, written, radix);
  const unsigned =
    (radix: number) =>
    (value: bigint): string =>
      BigInt.asUintN(bits, value).toString(radix);
  const limit = 1n << BigInt(bits - 1);
  defineParsing(type, parse);
  defineConstants(boxOf(type), {
    MIN_VALUE: toNumeric(type, -limit),
    MAX_VALUE: toNumeric(type, limit - 1n),
    SIZE: bits,
    BYTES: bits / 8,
  });
  defineStatic(boxOf(type), {
    'static decode(String)'(written) {
      const [, sign = '', prefix, digits = ''] = /^([-+]?)(0x|#|0(?=.))?(.*)$/is.exec(written) ?? [];
      return box(parse(sign + digits, prefix === '0' ? 8 : prefix ? 16 : 10));
    },
    'static toString(long, int)': (value, radix) => value.toString(radix >= 2 && radix <= 36 ? radix : 10),
    'static toHexString(long)': unsigned(16),
    'static toOctalString(long)': unsigned(8),
    'static toBinaryString(long)': unsigned(2),
    'static bitCount(long)': value => unsigned(2)(value).replaceAll('0', '').length,
    'static signum(long)': value => Math.sign(Number(value)),
  });
}

for (const [type, make, least, most] of [
  [FLOAT, float, 1.4e-45, 3.4028235e38],
  [DOUBLE, double, Number.MIN_VALUE, Number.MAX_VALUE],
] as const) {
  const isInfinite = (value: number): boolean => Math.abs(value) === Number.POSITIVE_INFINITY;
  defineParsing(type, written => parseFloating(type, written));
  defineConstants(boxOf(type), {
    MIN_VALUE: make(least),
    MAX_VALUE: make(most),
    NaN: make(Number.NaN),
    POSITIVE_INFINITY: make(Number.POSITIVE_INFINITY),
    NEGATIVE_INFINITY: make(Number.NEGATIVE_INFINITY),
  });
  define(boxOf(type), toNumber).with({
    'isNaN()': Number.isNaN,
    'isInfinite()': isInfinite,
    'static isNaN(double)': Number.isNaN,
    'static isInfinite(double)': isInfinite,
    'static isFinite(double)': Number.isFinite,
  });
}

defineStatic(boxOf(FLOAT), { 'new(double)': value => new Box(float(value)) });
defineStatic(boxOf(DOUBLE), { 'static doubleToLongBits(double)': doubleBits });

const parseBoolean = (written: Text | null): boolean => written !== null && plain(written).toLowerCase() === 'true';

defineParsing(BOOLEAN, parseBoolean);
defineConstants(boxOf(BOOLEAN), { TRUE: box(true), FALSE: box(false) });
defineConstants(declareClass('java.lang.Void'), { TYPE: classObject(VOID) });
