import { declareClass } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, defineStatic, instancesOf } from '../define.ts';
import { DATE, Moment } from '../util/date.ts';
import { LOCAL_ZONE } from '../util/time-zone.ts';
import { formatDate, parseDate, piecesOf } from './date-pattern.ts';

const DATE_FORMAT = declareClass('java.text.DateFormat', [], 'abstract');
const SIMPLE_DATE_FORMAT = declareClass('java.text.SimpleDateFormat', [DATE_FORMAT]);

const STYLES = { FULL: 0, LONG: 1, MEDIUM: 2, DEFAULT: 2, SHORT: 3 };
const DATE_STYLES = ['EEEE, MMMM d, y', 'MMMM d, y', 'MMM d, y', 'M/d/yy'];
const TIME_STYLES = ['h:mm:ss a z', 'h:mm:ss a z', 'h:mm:ss a', 'h:mm a'];

class DateFormat extends JavaObject {
  zone = LOCAL_ZONE;
  pattern = '';

  constructor(pattern = 'M/d/yy, h:mm a') {
    super(SIMPLE_DATE_FORMAT);
    this.apply(pattern);
  }

  apply(pattern: string): void {
    piecesOf(pattern);
    this.pattern = pattern;
  }
}

defineConstants(DATE_FORMAT, STYLES);
defineStatic(SIMPLE_DATE_FORMAT, { 'new(String=, Locale=)': pattern => new DateFormat(pattern) });

define(DATE_FORMAT, instancesOf(DateFormat)).with({
  'static getInstance()': () => new DateFormat(),
  'static getDateInstance(int=, Locale=)': (style = STYLES.DEFAULT) => new DateFormat(DATE_STYLES[style]),
  'static getTimeInstance(int=, Locale=)': (style = STYLES.DEFAULT) => new DateFormat(TIME_STYLES[style]),
  'static getDateTimeInstance(int=, int=, Locale=)': (date = STYLES.DEFAULT, time = STYLES.DEFAULT) =>
    new DateFormat(`${DATE_STYLES[date]}${date < STYLES.MEDIUM ? " 'at'" : ','} ${TIME_STYLES[time]}`),
  'format(Date)': (self, date) => formatDate(self.pattern, date.time, self.zone),
  'format(long)': (self, time) => formatDate(self.pattern, Number(time), self.zone),
  'parse(String, caller)'(self, written, caller) {
    const time = parseDate(self.pattern, written, self.zone, caller.environment.host.now());
    if (time === undefined) throw exception('ParseException', `Unparseable date: "${written}"`);
    return new Moment(DATE, time);
  },
  'applyPattern(String)': (self, pattern) => self.apply(pattern),
  'toPattern()': self => self.pattern,
  'getTimeZone()': self => self.zone,
  'setTimeZone(TimeZone)': (self, zone) => void Object.assign(self, { zone }),
});
