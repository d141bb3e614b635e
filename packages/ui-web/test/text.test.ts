import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { encodeRows } from '../browser/text/escapes.ts';
import { columnAt, wrap } from '../browser/text/wrap.ts';

const measure = code => (code < 32 || code === 0x301 ? 0 : code > 0x2e80 ? 2 : 1);
const rowsOf = (text, columns) => wrap(text, columns, true, measure).map(row => text.slice(...row));
const texts = fc.string({ unit: fc.constantFrom('a', 'bc', ' ', '\t', '漢', '😀', '\u0301', '\x1b', '\x9b', '\n') });

it.each([
  ['one two three', 7, ['one two', 'three']],
  ['a verylongword', 5, ['a', 'veryl', 'ongwo', 'rd']],
  ['   indented', 6, ['   ind', 'ented']],
  ['a 你好世界', 7, ['a 你好', '世界']],
  ['', 5, ['']],
])('wraps %j at %i cells', (text, columns, rows) => expect(rowsOf(text, columns)).toEqual(rows));

it('loses nothing but the spaces at a break, and overfills no row', () => {
  const property = fc.property(texts, fc.integer({ min: 8, max: 20 }), (text, columns) => {
    expect(rowsOf(text, columns).join('').replace(/[ \t]/g, '')).toBe(text.replace(/[ \t]/g, ''));
    for (const row of wrap(text, columns, true, measure))
      expect(columnAt(text, row, row[1], measure)).toBeLessThanOrEqual(columns);
  });
  fc.assert(property, fuzz);
});

it('carries a colour over a break', () => {
  const line = { text: 'one two', spans: [{ start: 2, end: 5, fg: 1 }] };
  expect(encodeRows(line, wrap(line.text, 4, true, measure), measure)).toEqual([
    'on\x1b[0;38;5;1me\x1b[0m',
    '\x1b[0;38;5;1mt\x1b[0mwo',
  ]);
});

it('lets no control character of the text through to xterm', () => {
  const property = fc.property(texts, text => {
    expect(encodeRows({ text, spans: [] }, wrap(text, 10, true, measure), measure).join('')).not.toMatch(/\p{Cc}/u);
  });
  fc.assert(property, fuzz);
});
