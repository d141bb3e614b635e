/** The digits of a positive number, and how many of them stand before the decimal point. */
export interface Decimal {
  digits: string;
  point: number;
}

/** The fewest digits that tell the size of `value` from that of every other double, or every other float. */
export function shortestDecimal(value: number, isFloat = false): Decimal {
  const size = Math.abs(value);
  let text = size.toExponential();
  // Java never stops at one digit, which shows in the smallest float: 1.4E-45.
  for (let fraction = 1; isFloat && fraction < 9; fraction++) {
    text = size.toExponential(fraction);
    if (Math.fround(Number(text)) === size) break;
  }
  const [mantissa = '', exponent] = text.split('e');
  return { digits: mantissa.replace('.', '').replace(/(?<=.)0+$/, ''), point: Number(exponent) + 1 };
}

/** `Double.toString` and `Float.toString`. */
export function floatingText(value: number, isFloat: boolean): string {
  if (!Number.isFinite(value)) return String(value);
  if (Math.abs(value) === Number.MIN_VALUE) return value < 0 ? '-4.9E-324' : '4.9E-324';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const { digits, point } = shortestDecimal(value, isFloat);
  if (point > 7 || point < -2) return `${sign}${digits[0]}.${digits.slice(1) || 0}E${point - 1}`;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return `${sign}${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point) || 0}`;
}
