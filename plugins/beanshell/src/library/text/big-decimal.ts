import { toInt } from '../../runtime/conversions.ts';
import { COMPARABLE, declareClass, NUMBER } from '../../runtime/java-class.ts';
import { floatingText } from '../../runtime/number-text.ts';
import { hashCode } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { double, float, JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';
import { Decimal, ROUNDINGS, type Rounding, roundedQuotient, tenTo } from './decimal.ts';

const BIG_DECIMAL = declareClass('java.math.BigDecimal', [NUMBER, COMPARABLE]);

export class BigDecimal extends JavaObject {
  constructor(readonly value: Decimal) {
    super(BIG_DECIMAL);
  }
}

declare module '../signature.ts' {
  interface Natives {
    BigDecimal: BigDecimal;
  }
}

const big = (units: bigint, scale = 0): BigDecimal => new BigDecimal(new Decimal(units, scale));
const numbered = (mode: number): Rounding => ROUNDINGS[mode] ?? 'UNNECESSARY';

function parse(written: string): BigDecimal {
  const [, whole, fraction = '', power = 0] =
    /^([-+]?(?=\.?\d)\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i.exec(written) ?? [];
  if (whole === undefined) throw exception('NumberFormatException');
  return big(BigInt(whole + fraction), fraction.length - Number(power));
}

function sum(left: Decimal, right: Decimal, sign: bigint): BigDecimal {
  const scale = Math.max(left.scale, right.scale);
  return big(left.rounded(scale).units + sign * right.rounded(scale).units, scale);
}

function divide(left: Decimal, { value: right }: BigDecimal, scale: number, rounding: Rounding): BigDecimal {
  if (!right.units) throw exception('ArithmeticException', '/ by zero');
  const power = scale + right.scale - left.scale;
  return big(
    roundedQuotient(left.units * tenTo(Math.max(power, 0)), right.units * tenTo(Math.max(-power, 0)), rounding),
    scale,
  );
}

function stripped({ units, scale }: Decimal, leastScale = Number.NEGATIVE_INFINITY): BigDecimal {
  const zeros = units ? String(units).length - String(units).search(/0*$/) : scale;
  const dropped = Math.min(zeros, scale - leastScale);
  return big(units && units / tenTo(dropped), scale - dropped);
}

function scientific(value: Decimal): string {
  const power = value.magnitude - 1;
  return value.scale >= 0 && power >= -6 ? String(value) : `${value.shifted(-power)}E${power < 0 ? '' : '+'}${power}`;
}

defineConstants(BIG_DECIMAL, { ZERO: big(0n), ONE: big(1n), TEN: big(10n) });
defineConstants(BIG_DECIMAL, Object.fromEntries(ROUNDINGS.map((name, number) => [`ROUND_${name}`, number])));

define(BIG_DECIMAL, self => instancesOf(BigDecimal)(self).value).with({
  'new(String)': parse,
  'new(long)': big,
  'new(double)': value => (Number.isFinite(value) ? new BigDecimal(Decimal.exact(value)) : parse('')),
  'static valueOf(long, int=)': big,
  'static valueOf(double)': value => parse(floatingText(value, false)),
  'add(BigDecimal)': (self, { value }) => sum(self, value, 1n),
  'subtract(BigDecimal)': (self, { value }) => sum(self, value, -1n),
  'multiply(BigDecimal)': (self, { value }) => big(self.units * value.units, self.scale + value.scale),
  'divide(BigDecimal)'(self, other) {
    // A quotient that ends at all does so within as many more places as the divisor has bits.
    const scale = self.scale - other.value.scale;
    return stripped(divide(self, other, scale + other.value.units.toString(2).length, 'UNNECESSARY').value, scale);
  },
  'divide(BigDecimal, RoundingMode)': (self, other, mode) => divide(self, other, self.scale, mode.name),
  'divide(BigDecimal, int, RoundingMode)': (self, other, scale, mode) => divide(self, other, scale, mode.name),
  'divide(BigDecimal, int, int)': (self, other, scale, mode) => divide(self, other, scale, numbered(mode)),
  'setScale(int, RoundingMode=)': (self, scale, mode) => new BigDecimal(self.rounded(scale, mode?.name)),
  'setScale(int, int)': (self, scale, mode) => new BigDecimal(self.rounded(scale, numbered(mode))),
  'stripTrailingZeros()': self => stripped(self),
  'negate()': ({ units, scale }) => big(-units, scale),
  'abs()': ({ units, scale }) => big(units < 0 ? -units : units, scale),
  'scale()': self => self.scale,
  'signum()': self => Math.sign(Number(self.units)),
  'compareTo(BigDecimal)': (self, { value }) => Math.sign(Number(sum(self, value, -1n).value.units)),
  'equals(Object)': (self, other) => other instanceof BigDecimal && scientific(self) === scientific(other.value),
  'hashCode()': self => hashCode(scientific(self)),
  'intValue()': self => toInt(self.rounded(0, 'DOWN').units),
  'longValue()': self => BigInt.asIntN(64, self.rounded(0, 'DOWN').units),
  'floatValue()': self => float(Number(String(self))),
  'doubleValue()': self => double(Number(String(self))),
  'toPlainString()': String,
  'toString()': scientific,
});
