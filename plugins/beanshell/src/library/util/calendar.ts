import { COMPARABLE, declareClass } from '../../runtime/java-class.ts';
import type { Scope } from '../../runtime/scope.ts';
import { lacking } from '../../runtime/throwable.ts';
import { define, defineConstants } from '../define.ts';
import { dayOfYear, MONTHS, WEEKDAYS, weekOfYear } from '../text/date-pattern.ts';
import { asMoment, DATE, defineComparisons, Moment } from './date.ts';
import { TimeZone } from './time-zone.ts';

const CALENDAR = declareClass('java.util.Calendar', [COMPARABLE], 'abstract');
const GREGORIAN = declareClass('java.util.GregorianCalendar', [CALENDAR]);

/** A field, and how one more of it is added: so many months, days or milliseconds. */
interface Field {
  names: string;
  get(clock: Date): number;
  unit: 'months' | 'days' | 'milliseconds';
  size: number;
  most?: number;
}

const HOUR = 3_600_000;

const FIELDS = new Map<number, Field>([
  [1, { names: 'YEAR', get: clock => clock.getUTCFullYear(), unit: 'months', size: 12 }],
  [2, { names: 'MONTH', get: clock => clock.getUTCMonth(), unit: 'months', size: 1, most: 11 }],
  [3, { names: 'WEEK_OF_YEAR', get: weekOfYear, unit: 'days', size: 7 }],
  [5, { names: 'DATE DAY_OF_MONTH', get: clock => clock.getUTCDate(), unit: 'days', size: 1 }],
  [6, { names: 'DAY_OF_YEAR', get: dayOfYear, unit: 'days', size: 1 }],
  [7, { names: 'DAY_OF_WEEK', get: clock => clock.getUTCDay() + 1, unit: 'days', size: 1, most: 7 }],
  [
    9,
    { names: 'AM_PM', get: clock => Number(clock.getUTCHours() >= 12), unit: 'milliseconds', size: 12 * HOUR, most: 1 },
  ],
  [10, { names: 'HOUR', get: clock => clock.getUTCHours() % 12, unit: 'milliseconds', size: HOUR, most: 11 }],
  [11, { names: 'HOUR_OF_DAY', get: clock => clock.getUTCHours(), unit: 'milliseconds', size: HOUR, most: 23 }],
  [12, { names: 'MINUTE', get: clock => clock.getUTCMinutes(), unit: 'milliseconds', size: 60_000, most: 59 }],
  [13, { names: 'SECOND', get: clock => clock.getUTCSeconds(), unit: 'milliseconds', size: 1000, most: 59 }],
  [14, { names: 'MILLISECOND', get: clock => clock.getUTCMilliseconds(), unit: 'milliseconds', size: 1, most: 999 }],
]);

function fieldOf(number: number): Field {
  const field = FIELDS.get(number);
  if (!field) throw lacking(`java.util.Calendar field ${number}`, `Calendar has no field ${number} in Mudlark`);
  return field;
}

const daysInMonth = (clock: Date): number =>
  new Date(Date.UTC(clock.getUTCFullYear(), clock.getUTCMonth() + 1, 0)).getUTCDate();

function maximumOf(clock: Date, { names, most }: Field): number {
  if (names === 'DAY_OF_YEAR') return dayOfYear(new Date(Date.UTC(clock.getUTCFullYear(), 11, 31)));
  if (names.includes('DAY_OF_MONTH')) return daysInMonth(clock);
  if (most === undefined) throw lacking('java.util.Calendar.getActualMaximum', `${names} has no maximum in Mudlark`);
  return most;
}

/** Moves what the clock on the wall shows. A month that is too short for the day gives its last. */
function moveClock(self: Moment, { unit, size }: Field, count: number): void {
  self.adjust(clock => {
    const day = clock.getUTCDate();
    if (unit === 'milliseconds') clock.setTime(clock.getTime() + size * count);
    else if (unit === 'days') clock.setUTCDate(day + size * count);
    else {
      clock.setUTCMonth(clock.getUTCMonth() + size * count, 1);
      clock.setUTCDate(Math.min(day, daysInMonth(clock)));
    }
  });
}

function setDate(
  self: Moment,
  year: number,
  month: number,
  day: number,
  hour?: number,
  minute?: number,
  second?: number,
): Moment {
  self.adjust(clock => {
    clock.setUTCFullYear(year, month, day);
    clock.setUTCHours(hour ?? clock.getUTCHours(), minute ?? clock.getUTCMinutes(), second ?? clock.getUTCSeconds());
  });
  return self;
}

function now(zone: unknown, { environment }: Scope): Moment {
  return new Moment(GREGORIAN, Math.floor(environment.host.now()), zone instanceof TimeZone ? zone : undefined);
}

const numbered = (names: readonly string[], first: number): Record<string, number> =>
  Object.fromEntries(names.map((name, index) => [name.toUpperCase(), first + index]));

defineConstants(CALENDAR, { ...numbered(MONTHS, 0), ...numbered(WEEKDAYS, 1), AM: 0, PM: 1 });
for (const [number, { names }] of FIELDS)
  for (const name of names.split(' ')) defineConstants(CALENDAR, { [name]: number });
defineComparisons(CALENDAR);

define(GREGORIAN, asMoment).with({
  'isLeapYear(int)': (_, year) => daysInMonth(new Date(Date.UTC(year, 1))) === 29,
  'new(Object=, caller)': now,
  'new(int, int, int, int=, int=, int=)': (year, month, day, hour = 0, minute = 0, second = 0) =>
    setDate(new Moment(GREGORIAN, 0), year, month, day, hour, minute, second),
});

define(CALENDAR, asMoment).with({
  'static getInstance(Object=, caller)': now,
  'get(int)': (self, field) => fieldOf(field).get(self.clock),
  'set(int, int)': (self, field, value) => moveClock(self, fieldOf(field), value - fieldOf(field).get(self.clock)),
  'set(int, int, int, int=, int=, int=)': (...fields) => void setDate(...fields),
  'add(int, int)'(self, number, count) {
    const field = fieldOf(number);
    if (field.unit === 'milliseconds') self.time += field.size * count;
    else moveClock(self, field, count);
  },
  'roll(int, int)'(self, number, count) {
    const field = fieldOf(number);
    const now = field.get(self.clock);
    if (field.names === 'YEAR') return moveClock(self, field, count);
    const least = Number(field.unit === 'days');
    const span = maximumOf(self.clock, field) + 1 - least;
    moveClock(self, field, ((((now - least + count) % span) + span) % span) + least - now);
  },
  'clear()': self => void Object.assign(self, { time: self.zone.timeOf(new Date(0)) }),
  'getActualMaximum(int)': ({ clock }, field) => maximumOf(clock, fieldOf(field)),
  'getTime()': self => new Moment(DATE, self.time),
  'setTime(Date)': (self, { time }) => void Object.assign(self, { time }),
  'getTimeInMillis()': self => BigInt(self.time),
  'setTimeInMillis(long)': (self, time) => void Object.assign(self, { time: Number(time) }),
  'getTimeZone()': self => self.zone,
  'setTimeZone(TimeZone)': (self, zone) => void Object.assign(self, { zone }),
});
