// `String.format` and `printf`.
import { concat, join, plain, respell, slice, type Text } from '../../runtime/captured.ts';
import { toLong, toNumber } from '../../runtime/conversions.ts';
import { BYTE, CHAR, DOUBLE, FLOAT, INT, type JavaClass, LONG, SHORT } from '../../runtime/java-class.ts';
import { hashCode, toText } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { classOf, unbox, type Value } from '../../runtime/values.ts';
import { Moment } from '../util/date.ts';
import { LOCAL_ZONE } from '../util/time-zone.ts';
import { BigDecimal } from './big-decimal.ts';
import { formatDate } from './date-pattern.ts';
import { Decimal, grouped } from './decimal.ts';
import { DEFAULT_LOCALE, type Signs } from './locale.ts';

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d{0,5})?(?:\.(\d{1,3}))?([tT]?.?)/gs;
const BITS = new Map<JavaClass, number>([
  [BYTE, 8],
  [SHORT, 16],
  [INT, 32],
  [LONG, 64],
]);

/** What each `%t` conversion is as a pattern of `SimpleDateFormat`. */
const DATE_PATTERNS = new Map(
  Object.entries({
    H: 'HH',
    I: 'hh',
    k: 'H',
    l: 'h',
    M: 'mm',
    S: 'ss',
    L: 'SSS',
    p: 'a',
    z: 'Z',
    Z: 'z',
    B: 'MMMM',
    b: 'MMM',
    h: 'MMM',
    A: 'EEEE',
    a: 'EEE',
    Y: 'yyyy',
    y: 'yy',
    j: 'DDD',
    m: 'MM',
    d: 'dd',
    e: 'd',
    R: 'HH:mm',
    T: 'HH:mm:ss',
    r: 'hh:mm:ss a',
    D: 'MM/dd/yy',
    F: 'yyyy-MM-dd',
    c: 'EEE MMM dd HH:mm:ss z yyyy',
  }),
);

interface Specifier {
  conversion: string;
  flags: string;
  width: number;
  precision: number | undefined;
  signs: Signs;
}

function mismatch({ conversion }: Specifier, value: Value): Error {
  return exception('IllegalFormatConversionException', `${conversion.slice(-1)} != ${classOf(value).name}`);
}

const unknown = (conversion: string): Error =>
  exception('UnknownFormatConversionException', `Conversion = '${conversion || '%'}'`);

/** Adds the sign, and any zeros between it and the digits. */
function signed({ flags, width }: Specifier, isNegative: boolean, digits: string, prefix = ''): string {
  const positive = ['+', ' '].find(flag => flags.includes(flag)) ?? '';
  const [before, after] = isNegative ? (flags.includes('(') ? ['(', ')'] : ['-', '']) : [positive, ''];
  const room = flags.includes('0') ? width - (before + prefix + after).length : 0;
  return before + prefix + digits.padStart(room, '0') + after;
}

function pointed({ flags, signs }: Specifier, number: Decimal): string {
  const [whole, fraction] = number.parts;
  return (flags.includes(',') ? grouped(whole, signs.group) : whole) + (fraction && signs.decimal + fraction);
}

function whole(specifier: Specifier, value: Value): string {
  const bits = BITS.get(classOf(unbox(value)));
  if (!bits) throw mismatch(specifier, value);
  const number = toLong(value);
  if (specifier.conversion === 'd') return signed(specifier, number < 0, pointed(specifier, new Decimal(number)));
  const [radix, prefix] = specifier.conversion === 'o' ? [8, '0'] : [16, '0x'];
  return signed(
    specifier,
    false,
    BigInt.asUintN(bits, number).toString(radix),
    specifier.flags.includes('#') ? prefix : '',
  );
}

function digitsOf(specifier: Specifier, number: Decimal): string {
  const { conversion, precision = 6 } = specifier;
  if (conversion === 'f') return pointed(specifier, number.rounded(precision, 'HALF_UP'));
  const significant = conversion === 'g' ? precision || 1 : precision + 1;
  const rounded = number.rounded(significant - number.magnitude, 'HALF_UP');
  const power = rounded.magnitude - 1;
  if (conversion === 'g' && power >= -4 && power < significant)
    return pointed(specifier, rounded.rounded(significant - power - 1));
  const exponent = `e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
  return pointed(specifier, rounded.shifted(-power).rounded(significant - 1)) + exponent;
}

function floating(specifier: Specifier, value: Value): string {
  if (value instanceof BigDecimal) return signed(specifier, value.value.units < 0, digitsOf(specifier, value.value));
  if (![FLOAT, DOUBLE].includes(classOf(unbox(value)))) throw mismatch(specifier, value);
  const number = toNumber(value);
  if (!Number.isFinite(number)) return String(number);
  return signed(specifier, number < 0 || Object.is(number, -0), digitsOf(specifier, Decimal.shortest(number)));
}

function date(specifier: Specifier, value: Value): string {
  const letter = specifier.conversion.slice(1);
  const pattern = DATE_PATTERNS.get(letter);
  if (!pattern) throw unknown(specifier.conversion);
  if (!(value instanceof Moment) && typeof unbox(value) !== 'bigint') throw mismatch(specifier, value);
  const written =
    value instanceof Moment
      ? formatDate(pattern, value.time, value.zone)
      : formatDate(pattern, toNumber(value), LOCAL_ZONE);
  return letter === 'p' ? written.toLowerCase() : written;
}

function converted(specifier: Specifier, value: Value): Text {
  const { conversion, precision } = specifier;
  if (conversion === 'b') return String(value !== null && unbox(value) !== false);
  if (value === null || conversion === 's') return slice(toText(value), 0, precision);
  if (conversion === 'h') return (hashCode(value) >>> 0).toString(16);
  if (conversion.startsWith('t')) return date(specifier, value);
  if (conversion !== 'c') return 'dox'.includes(conversion) ? whole(specifier, value) : floating(specifier, value);
  if (classOf(unbox(value)) === CHAR) return toText(value);
  if (typeof unbox(value) !== 'number') throw mismatch(specifier, value);
  return String.fromCodePoint(toNumber(value));
}

export function format(template: Text, values: readonly Value[], { signs } = DEFAULT_LOCALE): Text {
  const parts: Text[] = [];
  let [done, next, current] = [0, 0, -1];
  for (const match of plain(template).matchAll(SPECIFIER)) {
    const [written, position, flags = '', width = '0', precision, letters = ''] = match;
    parts.push(slice(template, done, match.index));
    done = match.index + written.length;
    let piece: Text = letters === 'n' ? '\n' : slice(template, done - 1, done);
    if (letters !== 'n' && letters !== '%') {
      if (!/^(?:[bBhHsScCdoxXeEfgG]|[tT].)$/.test(letters)) throw unknown(letters);
      if (!flags.includes('<')) current = position ? Number(position) - 1 : next++;
      if (!(current in values)) throw exception('MissingFormatArgumentException', `Format specifier '${written}'`);
      const conversion = letters.charAt(0).toLowerCase() + letters.slice(1);
      const specifier = {
        conversion,
        flags,
        width: Number(width),
        precision: precision ? Number(precision) : undefined,
        signs,
      };
      piece = converted(specifier, values[current]);
      if (conversion !== letters) piece = respell(piece, run => run.toUpperCase());
    }
    const padding = ' '.repeat(Math.max(Number(width) - plain(piece).length, 0));
    parts.push(flags.includes('-') ? concat(piece, padding) : concat(padding, piece));
  }
  return concat(join(parts), slice(template, done));
}
