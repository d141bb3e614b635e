import { toInt, toLong } from '../../runtime/conversions.ts';
import { declareClass } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { double, float, type Value } from '../../runtime/values.ts';
import { defineConstants, defineStatic } from '../define.ts';

const MATH = declareClass('java.lang.Math');

const real =
  (compute: (value: number) => number) =>
  (value: number): Value =>
    double(compute(value));

function floorMod(value: bigint, by: bigint): bigint {
  if (!by) throw exception('ArithmeticException', '/ by zero');
  return ((value % by) + by) % by;
}

const floorDiv = (value: bigint, by: bigint): bigint => BigInt.asIntN(64, (value - floorMod(value, by)) / by);

function exact(bits: 32 | 64, value: bigint): bigint {
  if (BigInt.asIntN(bits, value) === value) return value;
  throw exception('ArithmeticException', `${bits === 32 ? 'integer' : 'long'} overflow`);
}

/** Halves go to the even neighbour. */
function rint(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

defineConstants(MATH, { PI: double(Math.PI), E: double(Math.E) });

defineStatic(MATH, {
  'static abs(int)': value => Math.abs(value) | 0,
  'static abs(long)': value => BigInt.asIntN(64, value < 0 ? -value : value),
  'static abs(float)': value => float(Math.abs(value)),
  'static abs(double)': real(Math.abs),
  'static min(int, int)': Math.min,
  'static min(long, long)': (a, b) => (a - b < 0 ? a : b),
  'static min(float, float)': (a, b) => float(Math.min(a, b)),
  'static min(double, double)': (a, b) => double(Math.min(a, b)),
  'static max(int, int)': Math.max,
  'static max(long, long)': (a, b) => (a - b > 0 ? a : b),
  'static max(float, float)': (a, b) => float(Math.max(a, b)),
  'static max(double, double)': (a, b) => double(Math.max(a, b)),
  'static round(float)': value => toInt(double(Math.round(value))),
  'static round(double)': value => toLong(double(Math.round(value))),
  'static floorDiv(int, int)': (a, b) => toInt(floorDiv(BigInt(a), BigInt(b))),
  'static floorDiv(long, long)': floorDiv,
  'static floorMod(int, int)': (a, b) => toInt(floorMod(BigInt(a), BigInt(b))),
  'static floorMod(long, long)': floorMod,
  'static toIntExact(long)': value => toInt(exact(32, value)),
  'static addExact(int, int)': (a, b) => toInt(exact(32, BigInt(a + b))),
  'static addExact(long, long)': (a, b) => exact(64, a + b),
  'static subtractExact(int, int)': (a, b) => toInt(exact(32, BigInt(a - b))),
  'static subtractExact(long, long)': (a, b) => exact(64, a - b),
  'static multiplyExact(int, int)': (a, b) => toInt(exact(32, BigInt(a) * BigInt(b))),
  'static multiplyExact(long, long)': (a, b) => exact(64, a * b),
  'static signum(float)': value => float(Math.sign(value)),
  'static signum(double)': real(Math.sign),
  'static rint(double)': real(rint),
  'static toRadians(double)': real(degrees => degrees * (Math.PI / 180)),
  'static toDegrees(double)': real(radians => radians * (180 / Math.PI)),
  'static pow(double, double)': (base, power) => double(base ** power),
  'static atan2(double, double)': (y, x) => double(Math.atan2(y, x)),
  'static hypot(double, double)': (x, y) => double(Math.hypot(x, y)),
  'static random()': () => double(Math.random()),
});

const SAME_IN_BOTH = [
  'floor',
  'ceil',
  'sqrt',
  'cbrt',
  'exp',
  'expm1',
  'log',
  'log10',
  'log1p',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
] as const;

for (const name of SAME_IN_BOTH)
  defineStatic(MATH, { [`static ${name}(double)`]: real(Math[name]) } as Record<
    'static f(double)',
    ReturnType<typeof real>
  >);
