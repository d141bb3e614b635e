/** The digits of a positive number, and how many of them stand before the decimal point. */
export interface Decimal {
  digits: string;
  point: number;
}

function shortestText(size: number, isFloat: boolean): string {
  // Java never stops at one digit, which shows in the smallest float: 1.4E-45.
  for (let fraction = 1; isFloat && fraction < 9; fraction++) {
    const text = size.toExponential(fraction);
    if (Math.fround(Number(text)) === size) return text;
  }
  return size.toExponential();
}

/** Up to version 18, Java gives a large whole number more digits than it needs: 123456789f is 1.23456792E8. */
function wholeText(size: number, precision: number): string | undefined {
  if (size < 2 ** precision || size >= 2 ** 63) return undefined;
  const whole = BigInt(size);
  const dropped = Math.floor(Math.max(whole.toString(2).length - precision - 2, 0) * Math.log10(2));
  const unit = 10n ** BigInt(dropped);
  const digits = String((whole + unit / 2n) / unit);
  return `${digits}e${digits.length + dropped - 1}`;
}

/** The digits that Java prints for the size of `value`: enough to tell it from every other double, or float. */
export function shortestDecimal(value: number, isFloat = false): Decimal {
  const size = Math.abs(value);
  const text = wholeText(size, isFloat ? 24 : 53) ?? shortestText(size, isFloat);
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

const SMALL = Array.from({ length: 1000 }, (_, number) => String(number));
const PADDED = SMALL.map(digits => digits.padStart(3, '0'));

/** The engine caches the text of each number that it writes. For a counter, which never repeats, a table is quicker. */
export function intText(value: number): string {
  if (value < 0) return String(value);
  return value < 1000 ? (SMALL[value] as string) : intText((value / 1000) | 0) + PADDED[value % 1000];
}
