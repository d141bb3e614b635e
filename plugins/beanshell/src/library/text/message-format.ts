import { join, plain, slice, type Text } from '../../runtime/captured.ts';
import { declareClass, NUMBER } from '../../runtime/java-class.ts';
import { toText } from '../../runtime/objects.ts';
import { exception, lacking } from '../../runtime/throwable.ts';
import { classOf, type Value } from '../../runtime/values.ts';
import { defineStatic } from '../define.ts';
import { Moment } from '../util/date.ts';
import { formatDate } from './date-pattern.ts';
import { DEFAULT_LOCALE } from './locale.ts';
import { DecimalFormat } from './number-format.ts';

const NUMBER_STYLES = new Map([
  ['', '#,##0.###'],
  ['integer', '#,##0'],
  ['percent', '#,##0%'],
]);

/** A doubled quote, a quote, the text between braces, or a run of other text. */
const PIECE = /''|'|\{([^{}]*)\}|[^'{]+|\{/g;

/** Fills in one place, such as `0` or `1,number,#.#`. */
function filled(place: string, values: Value[]): Text {
  const [, index, kind, style = ''] = /^(\d+)(?:, *(\w+) *(?:,(.*))?)?$/.exec(place) ?? [];
  if (!index) throw exception('IllegalArgumentException', `can't parse argument number: ${place}`);
  const value = values[Number(index)];
  if (value === undefined) return `{${index}}`;
  if (value === null) return 'null';
  if (kind === 'number' || (!kind && classOf(value).isA(NUMBER)))
    return new DecimalFormat(NUMBER_STYLES.get(style.trim()) ?? style, DEFAULT_LOCALE.signs).format(value);
  if (kind) throw lacking('java.text.MessageFormat', `MessageFormat has no {${place}} in Mudlark`);
  return value instanceof Moment ? formatDate('M/d/yy, h:mm a', value.time, value.zone) : toText(value);
}

defineStatic(declareClass('java.text.MessageFormat'), {
  'static format(Text, Object...)'(template, values) {
    const parts: Text[] = [];
    let isQuoted = false;
    for (const { 0: piece, 1: place, index } of plain(template).matchAll(PIECE)) {
      if (piece === "'") isQuoted = !isQuoted;
      else if (place !== undefined && !isQuoted) parts.push(filled(place, values));
      else parts.push(slice(template, index, index + (piece === "''" ? 1 : piece.length)));
    }
    return join(parts);
  },
});
