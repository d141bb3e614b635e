import { toLong } from '../../runtime/conversions.ts';
import { COMPARABLE, declareClass, type JavaClass } from '../../runtime/java-class.ts';
import { hashCode } from '../../runtime/objects.ts';
import type { Value } from '../../runtime/values.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, definePausing, instancesOf } from '../define.ts';
import { holdUp, sleep } from '../lang/thread.ts';
import { formatDate } from '../text/date-pattern.ts';
import { DAY, LOCAL_ZONE, MINUTE, TimeZone } from './time-zone.ts';

export const DATE = declareClass('java.util.Date', [COMPARABLE]);
const TIME_UNIT = declareClass('java.util.concurrent.TimeUnit');

/** A `Date` or a `Calendar`. */
export class Moment extends JavaObject {
  constructor(
    type: JavaClass,
    public time: number,
    public zone = LOCAL_ZONE,
  ) {
    super(type);
  }

  get clock(): Date {
    return this.zone.clockAt(this.time);
  }

  /** Moves to the time at which the clock on the wall shows what `change` makes of it. */
  adjust(change: (clock: Date) => void): void {
    const { clock } = this;
    change(clock);
    this.time = this.zone.timeOf(clock);
  }
}

class TimeUnit extends JavaObject {
  constructor(readonly nanoseconds: bigint) {
    super(TIME_UNIT);
  }
}

declare module '../signature.ts' {
  interface Natives {
    Date: Moment;
    TimeUnit: TimeUnit;
  }
}

export const asMoment = instancesOf(Moment);

/** Adds what dates and calendars both have. */
export function defineComparisons(type: JavaClass): void {
  define(type, asMoment).with({
    'before(Object)': (self, other) => self.time < asMoment(other).time,
    'after(Object)': (self, other) => self.time > asMoment(other).time,
    'compareTo(Object)': (self, other) => Math.sign(self.time - asMoment(other).time),
    'equals(Object)': (self, other) => other instanceof Moment && other.time === self.time,
    'hashCode()': self => hashCode(BigInt(self.time)),
    'clone()': self => new Moment(self.javaClass, self.time, self.zone),
  });
}

defineComparisons(DATE);

define(DATE, asMoment).with({
  'new(caller)': caller => new Moment(DATE, Math.floor(caller.environment.host.now())),
  'new(long)': time => new Moment(DATE, Number(time)),
  'new(int, int, int, int=, int=, int=)': (year, month, day, hour = 0, minute = 0, second = 0) =>
    new Moment(DATE, new Date(year + 1900, month, day, hour, minute, second).getTime()),
  'getTime()': self => BigInt(self.time),
  'setTime(long)': (self, time) => void Object.assign(self, { time: Number(time) }),
  'getYear()': ({ clock }) => clock.getUTCFullYear() - 1900,
  'getMonth()': ({ clock }) => clock.getUTCMonth(),
  'getDate()': ({ clock }) => clock.getUTCDate(),
  'getDay()': ({ clock }) => clock.getUTCDay(),
  'getHours()': ({ clock }) => clock.getUTCHours(),
  'getMinutes()': ({ clock }) => clock.getUTCMinutes(),
  'getSeconds()': ({ clock }) => clock.getUTCSeconds(),
  'setYear(int)': (self, year) => self.adjust(clock => clock.setUTCFullYear(year + 1900)),
  'setMonth(int)': (self, month) => self.adjust(clock => clock.setUTCMonth(month)),
  'setDate(int)': (self, day) => self.adjust(clock => clock.setUTCDate(day)),
  'setHours(int)': (self, hours) => self.adjust(clock => clock.setUTCHours(hours)),
  'setMinutes(int)': (self, minutes) => self.adjust(clock => clock.setUTCMinutes(minutes)),
  'setSeconds(int)': (self, seconds) => self.adjust(clock => clock.setUTCSeconds(seconds)),
  'getTimezoneOffset()': ({ time, zone }) => (-zone.offsetAt(time) / MINUTE) | 0,
  'toLocaleString()': ({ time, zone }) => formatDate('MMM d, yyyy, h:mm:ss a', time, zone),
  'toGMTString()': ({ time }) => formatDate('d MMM yyyy HH:mm:ss z', time, new TimeZone('GMT')),
  'toString()': ({ time, zone }) => formatDate('EEE MMM dd HH:mm:ss z yyyy', time, zone),
});

const lasting = (milliseconds: number): TimeUnit => new TimeUnit(BigInt(milliseconds) * 1_000_000n);

const UNITS = {
  NANOSECONDS: new TimeUnit(1n),
  MICROSECONDS: new TimeUnit(1000n),
  MILLISECONDS: lasting(1),
  SECONDS: lasting(1000),
  MINUTES: lasting(MINUTE),
  HOURS: lasting(60 * MINUTE),
  DAYS: lasting(DAY),
};

const converted = (to: TimeUnit, count: bigint, from: TimeUnit): bigint =>
  BigInt.asIntN(64, (count * from.nanoseconds) / to.nanoseconds);

const millisecondsOf = (unit: Value, count: Value): number =>
  Number(converted(UNITS.MILLISECONDS, toLong(count), instancesOf(TimeUnit)(unit)));

defineConstants(TIME_UNIT, UNITS);

define(TIME_UNIT, instancesOf(TimeUnit)).with({
  'convert(long, TimeUnit)': converted,
  'toNanos(long)': (self, count) => converted(UNITS.NANOSECONDS, count, self),
  'toMillis(long)': (self, count) => converted(UNITS.MILLISECONDS, count, self),
  'toSeconds(long)': (self, count) => converted(UNITS.SECONDS, count, self),
  'toMinutes(long)': (self, count) => converted(UNITS.MINUTES, count, self),
  'toHours(long)': (self, count) => converted(UNITS.HOURS, count, self),
  'sleep(long)': (self, count) => holdUp(millisecondsOf(self, count)),
  'toDays(long)': (self, count) => converted(UNITS.DAYS, count, self),
});

definePausing(TIME_UNIT, { sleep: (self, [count]) => sleep(millisecondsOf(self, count)) });
