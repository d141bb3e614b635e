import { declareClass } from '../../runtime/java-class.ts';
import { text } from '../../runtime/objects.ts';
import type { Value } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';
import { textSource } from '../io/readers.ts';
import { sinkOf } from '../io/writers.ts';
import { HASHTABLE, JavaMap } from './maps.ts';
import { BucketTable } from './tables.ts';

const PROPERTIES = declareClass('java.util.Properties', [HASHTABLE]);

const CONTROLS = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));
const LETTERS = new Map([...CONTROLS].map(([letter, control]) => [control, letter]));

export function propertiesOf(entries: Iterable<[string, string]>): JavaMap {
  const properties = new JavaMap(PROPERTIES, new BucketTable(), 'concurrent');
  for (const [key, value] of entries) properties.put(key, value);
  return properties;
}

function unescaped(written: string): string {
  return written.replace(/\\(?:u([\da-fA-F]{4})|(.?))/g, (_, hex?: string, letter = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (CONTROLS.get(letter) ?? letter),
  );
}

function escaped(value: Value, spaces: RegExp): string {
  return text(value)
    .replace(/[\\=:#!\t\n\r\f]/g, sign => `\\${LETTERS.get(sign) ?? sign}`)
    .replace(/[^ -~]/g, letter => `\\u${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`)
    .replace(spaces, '\\ ');
}

function load(self: JavaMap, source: string): void {
  // A backslash at the end of a line joins it to the next, unless it is itself escaped.
  const joined = source.replace(/\\(?:(?:\r\n?|\n)[ \t]*|(.))/g, (whole, other?: string) => (other ? whole : ''));
  for (const line of joined.split(/[\r\n]+/)) {
    const [, key, value = ''] = /^(?![#!])((?:\\.|[^\\\s=:])+)\s*[=:]?\s*(.*)/.exec(line.trimStart()) ?? [];
    if (key) self.put(unescaped(key), unescaped(value));
  }
}

define(PROPERTIES, instancesOf(JavaMap)).with({
  'new()': () => propertiesOf([]),
  'getProperty(String, Text?=)': (self, key, fallback) => self.get(key) ?? fallback ?? null,
  'setProperty(Text, Text)': (self, key, value) => self.put(key, value),
  'stringPropertyNames()': self => self.view('key'),
  'propertyNames()': self => self.view('key').iterator(),
  'load(Closeable)': (self, source) => load(self, text(textSource(source).take(Number.POSITIVE_INFINITY))),
  'store(Closeable, String?, caller)'({ table }, target, comment, caller) {
    const rows = table.entries.map(({ key, value }) => `${escaped(key, / /g)}=${escaped(value, /^ /)}\n`);
    sinkOf(target).write((comment === null ? '' : `#${comment.replaceAll('\n', '\n#')}\n`) + rows.join(''), caller);
  },
});
