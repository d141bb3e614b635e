// The patterns of `SimpleDateFormat`, such as `dd.MM.yyyy HH:mm`.
import { exception } from '../../runtime/throwable.ts';
import { DAY, MINUTE, parseOffset, type TimeZone } from '../util/time-zone.ts';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const PIECE = /([A-Za-z])\1*|'((?:[^']|'')+)'|''|[^A-Za-z']+/g;

export const dayOfYear = (clock: Date): number =>
  Math.floor((clock.getTime() - Date.UTC(clock.getUTCFullYear(), 0)) / DAY) + 1;

/** As in the United States: weeks end on Saturday, and the first is the one with 1 January in it. */
export function weekOfYear(clock: Date): number {
  return Math.ceil(dayOfYear(new Date(clock.getTime() + (6 - clock.getUTCDay()) * DAY)) / 7);
}

const NUMBERS = new Map<string, (clock: Date) => number>(
  Object.entries({
    y: clock => clock.getUTCFullYear(),
    Y: clock => new Date(clock.getTime() + (6 - clock.getUTCDay()) * DAY).getUTCFullYear(),
    M: clock => clock.getUTCMonth() + 1,
    w: weekOfYear,
    D: dayOfYear,
    d: clock => clock.getUTCDate(),
    u: clock => clock.getUTCDay() || 7,
    H: clock => clock.getUTCHours(),
    k: clock => clock.getUTCHours() || 24,
    K: clock => clock.getUTCHours() % 12,
    h: clock => clock.getUTCHours() % 12 || 12,
    m: clock => clock.getUTCMinutes(),
    s: clock => clock.getUTCSeconds(),
    S: clock => clock.getUTCMilliseconds(),
  } satisfies Record<string, (clock: Date) => number>),
);

/** A letter and how often it is repeated, or text that stands for itself. */
type Piece = { letter: string; count: number } | string;

export function piecesOf(pattern: string): Piece[] {
  return [...pattern.matchAll(PIECE)].map(([written, letter, quoted]) => {
    if (!letter) return (quoted ?? written).replaceAll("''", "'");
    if (!NUMBERS.has(letter) && !'EaGzZX'.includes(letter))
      throw exception('IllegalArgumentException', `Illegal pattern character '${letter}'`);
    return { letter, count: written.length };
  });
}

const isNumber = (piece: Piece | undefined): boolean =>
  typeof piece === 'object' && NUMBERS.has(piece.letter) && (piece.letter !== 'M' || piece.count < 3);

const padded = (number: number, width: number): string => String(number).padStart(width, '0');

function offsetText(offset: number, count: number): string {
  const minutes = Math.abs(offset) / MINUTE;
  const rest = count === 1 ? '' : `${count === 3 ? ':' : ''}${padded(minutes % 60, 2)}`;
  return `${offset < 0 ? '-' : '+'}${padded(Math.floor(minutes / 60), 2)}${rest}`;
}

export function formatDate(pattern: string, time: number, zone: TimeZone): string {
  const clock = zone.clockAt(time);
  const write = (piece: Piece): string => {
    if (typeof piece === 'string') return piece;
    const { letter, count } = piece;
    const number = NUMBERS.get(letter)?.(clock) ?? 0;
    if (isNumber(piece)) return padded(count === 2 && 'yY'.includes(letter) ? number % 100 : number, count);
    if (letter === 'a') return clock.getUTCHours() < 12 ? 'AM' : 'PM';
    if (letter === 'G') return 'AD';
    if (letter === 'z') return zone.nameAt(time);
    if (letter === 'Z') return offsetText(zone.offsetAt(time), 2);
    if (letter === 'X') return zone.offsetAt(time) ? offsetText(zone.offsetAt(time), count) : 'Z';
    const name = letter === 'M' ? MONTHS[number - 1] : WEEKDAYS[clock.getUTCDay()];
    return name?.slice(0, count > 3 ? undefined : 3) ?? '';
  };
  return piecesOf(pattern).map(write).join('');
}

/** What each field of the pattern stands for in `written`, or nothing if that does not fit the pattern. */
function readFields(pattern: string, written: string): Map<string, string> | undefined {
  const pieces = piecesOf(pattern);
  const fields = new Map<string, string>();
  let rest = written;
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === 'string') {
      if (!rest.startsWith(piece)) return undefined;
      rest = rest.slice(piece.length);
      continue;
    }
    // Only its width tells where a number ends if another follows directly.
    const digits = isNumber(pieces[index + 1]) ? new RegExp(`^\\d{1,${piece.count}}`) : /^\d{1,9}/;
    const [found] = (isNumber(piece) ? digits : /^(?:(?:GMT)?[-+][\d:]+|[a-z]+)/i).exec(rest.trimStart()) ?? [];
    if (!found) return undefined;
    fields.set(piece.letter, found);
    rest = rest.trimStart().slice(found.length);
  }
  return fields;
}

/** Reads a date. As in Java, a field that is too large carries over, and text after the date is ignored. */
export function parseDate(pattern: string, written: string, zone: TimeZone, now: number): number | undefined {
  const fields = readFields(pattern, written);
  if (!fields) return undefined;
  const first = (letters: string): string | undefined => [...letters].map(letter => fields.get(letter)).find(Boolean);
  const number = (letters: string, otherwise = 0): number => Number(first(letters) ?? otherwise);
  const monthName = first('M')?.slice(0, 3).toLowerCase();
  const month = number('M', 1) || MONTHS.findIndex(name => name.slice(0, 3).toLowerCase() === monthName) + 1;
  const latestYear = new Date(now).getUTCFullYear() + 20;
  const isShortYear = first('yY')?.length === 2 && !/yyy/i.test(pattern);
  const year = isShortYear ? latestYear - ((latestYear - number('yY')) % 100) : number('yY', 1970);
  const hour = first('Hk') ? number('Hk') : (number('hK') % 12) + (first('a')?.toUpperCase() === 'PM' ? 12 : 0);
  const clock = new Date(Date.UTC(1970, 0, 1));
  clock.setUTCFullYear(year, month - 1, number('dD', 1));
  clock.setUTCHours(hour, number('m'), number('s'), number('S'));
  if (month === 0 || Number.isNaN(clock.getTime())) return undefined;
  const offset = first('zZX') ?? '';
  return /^(?:Z$|UTC|GMT|[-+])/.test(offset) ? clock.getTime() - parseOffset(offset) : zone.timeOf(clock);
}
