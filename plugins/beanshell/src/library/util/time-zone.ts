import { declareClass } from '../../runtime/java-class.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';

const TIME_ZONE = declareClass('java.util.TimeZone');

export const MINUTE = 60_000;
export const DAY = 86_400_000;

/** Reads an offset such as `GMT+2`, `-0530` or `GMT+01:00`, in milliseconds. */
export function parseOffset(written: string): number {
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d\d?):?(\d\d)?/.exec(written) ?? [];
  return (sign === '-' ? -MINUTE : MINUTE) * (Number(hours) * 60 + Number(minutes));
}

export class TimeZone extends JavaObject {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();

  /** With no `id`, it is the computer's own zone. */
  constructor(readonly id?: string) {
    super(TIME_ZONE);
  }

  offsetAt(time: number): number {
    if (this.id === undefined) return -new Date(time).getTimezoneOffset() * MINUTE;
    return parseOffset(this.isFixed ? this.id : this.written(time, 'longOffset', 'en-US'));
  }

  /** An abbreviation such as EET. Each English locale knows only those of its own part of the world. */
  nameAt(time: number): string {
    if (this.isFixed) return this.id as string;
    const name = this.written(time, 'short', 'en-US');
    return name.startsWith('GMT') ? this.written(time, 'short', 'en-GB') : name;
  }

  /** A date whose UTC fields are what this zone's clocks show at `time`. */
  clockAt(time: number): Date {
    return new Date(time + this.offsetAt(time));
  }

  /** The inverse of `clockAt`. */
  timeOf(clock: Date): number {
    const shown = clock.getTime();
    const guess = this.offsetAt(shown - this.offsetAt(shown));
    // A time that is skipped in spring is read with the offset from before the change.
    return shown - Math.min(guess, this.offsetAt(shown - guess));
  }

  private get isFixed(): boolean {
    return /^(?:UTC$|GMT)/.test(this.id ?? '');
  }

  private written(time: number, timeZoneName: 'short' | 'longOffset', locale: string): string {
    const format =
      this.formats.get(timeZoneName + locale) ?? new Intl.DateTimeFormat(locale, { timeZone: this.id, timeZoneName });
    this.formats.set(timeZoneName + locale, format);
    return format.formatToParts(time).find(part => part.type === 'timeZoneName')?.value ?? 'GMT';
  }
}

declare module '../signature.ts' {
  interface Natives {
    TimeZone: TimeZone;
  }
}

export const LOCAL_ZONE = new TimeZone();

/** Java takes a name that it does not know for GMT. */
function zoneNamed(id: string): TimeZone {
  const [, sign, hours = '', minutes = '00'] = /^GMT([-+])(\d\d?):?(\d\d)?$/.exec(id) ?? [];
  if (sign) return new TimeZone(`GMT${sign}${hours.padStart(2, '0')}:${minutes}`);
  try {
    const zone = new TimeZone(id);
    zone.offsetAt(0);
    return zone;
  } catch {
    return new TimeZone('GMT');
  }
}

define(TIME_ZONE, instancesOf(TimeZone)).with({
  'static getDefault()': () => LOCAL_ZONE,
  'static getTimeZone(String)': zoneNamed,
  'getID()': self => self.id ?? new Intl.DateTimeFormat().resolvedOptions().timeZone,
  // Summer time puts the clocks forward, in January or in July.
  'getRawOffset()': self => Math.min(...[0, 6].map(month => self.offsetAt(new Date().setMonth(month)))) | 0,
  'getOffset(long)': (self, time) => self.offsetAt(Number(time)) | 0,
});
