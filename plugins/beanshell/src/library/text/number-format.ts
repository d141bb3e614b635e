import { toNumber } from '../../runtime/conversions.ts';
import { declareClass, NUMBER } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { box, char, classOf, double, JavaObject, unbox, type Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { BigDecimal } from './big-decimal.ts';
import { Decimal, grouped, type Rounding } from './decimal.ts';
import { DEFAULT_LOCALE, type Signs } from './locale.ts';

const NUMBER_FORMAT = declareClass('java.text.NumberFormat', [], 'abstract');
const DECIMAL_FORMAT = declareClass('java.text.DecimalFormat', [NUMBER_FORMAT]);
const SYMBOLS = declareClass('java.text.DecimalFormatSymbols');

const AFFIX = "((?:'[^']*'|[^'#0,.;])*)";
const PATTERN = new RegExp(`^${AFFIX}([#,]*[0,]*)(\\.0*#*)?(?:E(0+))?${AFFIX}(?:;${AFFIX}[#0,.E]*${AFFIX})?$`);

const unquoted = (affix: string): string => affix.replace(/'([^']*)'/g, (_, inside: string) => inside || "'");

class Symbols extends JavaObject {
  constructor(readonly signs: Signs) {
    super(SYMBOLS);
  }
}

export class DecimalFormat extends JavaObject {
  pattern = '';
  leastWhole = 1;
  leastFraction = 0;
  mostFraction = 3;
  groupWidth = 3;
  isGrouped = true;
  exponentWidth = 0;
  /** The power of ten that a percent sign multiplies by. */
  shift = 0;
  positive = ['', ''];
  negative = ['-', ''];
  rounding: Rounding = 'HALF_EVEN';
  parsesWholeOnly = false;

  constructor(
    pattern: string,
    public signs: Signs,
  ) {
    super(DECIMAL_FORMAT);
    this.apply(pattern);
  }

  apply(pattern: string): void {
    const parts = PATTERN.exec(pattern);
    if (!parts) throw exception('IllegalArgumentException', `Malformed pattern "${pattern}"`);
    const [, prefix = '', whole = '', fraction = '', exponent = '', suffix = '', minusPrefix, minusSuffix = ''] = parts;
    const zeros = (digits: string): number => digits.split('0').length - 1;
    this.pattern = pattern;
    // In a pattern with no 0 at all, such as "#.##", Java takes the # next to the point for one.
    const borrowed = Number(fraction !== '' && zeros(whole + fraction) === 0);
    this.leastWhole = zeros(whole) + (whole ? borrowed : 0);
    this.leastFraction = zeros(fraction) + (whole ? 0 : borrowed);
    this.mostFraction = Math.max(fraction.length - 1, 0);
    this.isGrouped = whole.includes(',');
    this.groupWidth = this.isGrouped ? whole.length - whole.lastIndexOf(',') - 1 : 0;
    this.exponentWidth = exponent.length;
    this.shift = (prefix + suffix).replace(/'[^']*'/g, '').includes('%') ? 2 : 0;
    this.positive = [prefix, suffix].map(unquoted);
    this.negative = (minusPrefix === undefined ? [`-${prefix}`, suffix] : [minusPrefix, minusSuffix]).map(unquoted);
  }

  format(value: Value): string {
    if (value === null || !classOf(value).isA(NUMBER))
      throw exception('IllegalArgumentException', 'Cannot format given Object as a Number');
    const number = value instanceof BigDecimal ? Number(value.value.units) : toNumber(value);
    if (Number.isNaN(number)) return 'NaN';
    const [prefix, suffix] = number < 0 || Object.is(number, -0) ? this.negative : this.positive;
    return `${prefix}${Number.isFinite(number * 10 ** this.shift) ? this.digits(this.decimalOf(value)) : '∞'}${suffix}`;
  }

  parse(written: string): Value {
    const [minus = '', plus = ''] = [this.negative[0], this.positive[0]];
    const isNegative = minus !== plus && written.startsWith(minus);
    const bare = written
      .slice((isNegative ? minus : plus).length)
      .replaceAll(this.signs.group, this.isGrouped ? '' : ' ');
    const digits = (this.parsesWholeOnly ? /^\d+/ : /^(?:\d+(?:\.\d*)?|\.\d+)/).exec(
      bare.replace(this.signs.decimal, '.'),
    )?.[0];
    if (!digits) throw exception('ParseException', `Unparseable number: "${written}"`);
    const number = (isNegative ? -Number(digits) : Number(digits)) / 10 ** this.shift;
    return box(Number.isSafeInteger(number) ? BigInt(number) : double(number));
  }

  private decimalOf(value: Value): Decimal {
    if (value instanceof BigDecimal) return value.value.shifted(this.shift);
    const plain = unbox(value);
    if (typeof plain === 'bigint') return new Decimal(plain, -this.shift);
    const number = toNumber(plain) * 10 ** this.shift;
    const shortest = Decimal.shortest(number);
    // What looks like a tie, such as 0.15, is settled by the side of it that the double really lies on.
    return shortest.scale > this.mostFraction && this.rounding.startsWith('HALF') ? Decimal.exact(number) : shortest;
  }

  private digits(number: Decimal): string {
    if (!this.exponentWidth) return this.pointed(number);
    const wholeDigits = Math.max(this.leastWhole, 1);
    const rounded = number.rounded(wholeDigits + this.mostFraction - number.magnitude, this.rounding);
    const power = rounded.magnitude - wholeDigits;
    return `${this.pointed(rounded.shifted(-power))}E${power < 0 ? '-' : ''}${String(Math.abs(power)).padStart(this.exponentWidth, '0')}`;
  }

  private pointed(number: Decimal): string {
    const [allWhole, allFraction] = number.rounded(this.mostFraction, this.rounding).parts;
    const fraction = allFraction.replace(/0+$/, '').padEnd(this.leastFraction, '0');
    const whole = (allWhole === '0' && fraction ? '' : allWhole).padStart(this.leastWhole, '0');
    const shown = this.isGrouped && this.groupWidth > 0 ? grouped(whole, this.signs.group, this.groupWidth) : whole;
    return shown + (fraction && this.signs.decimal + fraction);
  }
}

declare module '../signature.ts' {
  interface Natives {
    DecimalFormatSymbols: Symbols;
  }
}

const set = (self: DecimalFormat, settings: Partial<DecimalFormat>): void => void Object.assign(self, settings);
/** Java shows no more digits than this for a double. */
const places = (count: number): number => Math.max(0, Math.min(count, 340));

defineStatic(DECIMAL_FORMAT, {
  'new(String=, DecimalFormatSymbols=)': (pattern = '#,##0.###', symbols) =>
    new DecimalFormat(pattern, { ...(symbols ?? DEFAULT_LOCALE).signs }),
});

define(NUMBER_FORMAT, instancesOf(DecimalFormat)).with({
  'static getInstance|getNumberInstance(Locale=)': ({ signs } = DEFAULT_LOCALE) =>
    new DecimalFormat('#,##0.###', signs),
  'static getPercentInstance(Locale=)': ({ signs } = DEFAULT_LOCALE) => new DecimalFormat('#,##0%', signs),
  'static getIntegerInstance(Locale=)': ({ signs } = DEFAULT_LOCALE) =>
    Object.assign(new DecimalFormat('#,##0', signs), { parsesWholeOnly: true }),
  'format(Object)': (self, value) => self.format(value),
  'parse(String)': (self, written) => self.parse(written),
  'applyPattern(String)': (self, pattern) => self.apply(pattern),
  'toPattern()': self => self.pattern,
  'getMinimumFractionDigits()': self => self.leastFraction,
  'getMaximumFractionDigits()': self => self.mostFraction,
  'setMinimumFractionDigits(int)': (self, count) =>
    set(self, { leastFraction: places(count), mostFraction: Math.max(self.mostFraction, places(count)) }),
  'setMaximumFractionDigits(int)': (self, count) =>
    set(self, { mostFraction: places(count), leastFraction: Math.min(self.leastFraction, places(count)) }),
  'setMinimumIntegerDigits(int)': (self, count) => set(self, { leastWhole: places(count) }),
  'setGroupingUsed(boolean)': (self, isGrouped) => set(self, { isGrouped }),
  'setGroupingSize(int)': (self, groupWidth) => set(self, { groupWidth }),
  'setParseIntegerOnly(boolean)': (self, parsesWholeOnly) => set(self, { parsesWholeOnly }),
  'setRoundingMode(RoundingMode)': (self, mode) => set(self, { rounding: mode.name }),
  'setPositivePrefix(String)': (self, prefix) => set(self, { positive: self.positive.with(0, prefix) }),
  'getDecimalFormatSymbols()': self => new Symbols({ ...self.signs }),
  'setDecimalFormatSymbols(DecimalFormatSymbols)': (self, { signs }) => set(self, { signs: { ...signs } }),
});

define(SYMBOLS, self => instancesOf(Symbols)(self).signs).with({
  'new(Locale=)': ({ signs } = DEFAULT_LOCALE) => new Symbols(signs),
  'static getInstance(Locale=)': ({ signs } = DEFAULT_LOCALE) => new Symbols(signs),
  'getDecimalSeparator()': signs => char(signs.decimal.charCodeAt(0)),
  'getGroupingSeparator()': signs => char(signs.group.charCodeAt(0)),
  'setDecimalSeparator(char)': (signs, code) => void Object.assign(signs, { decimal: String.fromCharCode(code) }),
  'setGroupingSeparator(char)': (signs, code) => void Object.assign(signs, { group: String.fromCharCode(code) }),
});
