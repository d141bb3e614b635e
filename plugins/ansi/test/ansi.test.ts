import { toAnsi } from '@mudlark/ansi';
import { closeAll, play } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

it.each([
  ['31;44', { fg: 1, bg: 4 }],
  ['91;107', { fg: 9, bg: 15 }],
  ['38;5;208;1', { fg: 208, bold: true }],
  ['48:5:17', { bg: 17 }],
  ['38;2;1;2;255;4', { fg: '#0102ff', underline: true }],
  ['38:2::1:2:255', { fg: '#0102ff' }],
  ['38:2:1:2:255', { fg: '#0102ff' }],
  [
    '2;3;5;7;8;9;53',
    { dim: true, italic: true, blink: true, inverse: true, conceal: true, strike: true, overline: true },
  ],
  ['1;2;3;22', { italic: true }],
  ['4:3', { underline: true }],
  ['1;4;4:0', { bold: true }],
  ['1;31;;32', { fg: 2 }],
  ['31;44;39', { bg: 4 }],
  ['58;5;1;32', { fg: 2 }],
  ['32;38;5;999', { fg: 2 }],
])('reads ESC[%sm', async (parameters, style) => {
  const game = await play();
  await game.says(`\x1b[${parameters}mx`);
  expect(game.last.spans).toEqual([{ start: 0, end: 1, ...style }]);
});

it('carries colour over game lines, but not into printed text or a new connection', async () => {
  const game = await play();
  await game.says('\x1b[34mone');
  game.mud.print('mine');
  await game.says('two');
  await game.mud.connection.connect();
  await game.says('three');
  expect(game.lines.map(line => line.spans[0]?.fg)).toEqual([4, undefined, 4, undefined]);
});

it('makes links of safe hyperlinks only', async () => {
  const game = await play();
  await game.says('\x1b]8;;https://example.org\x1b\\a\x1b]8;;\x1b\\b\x1b]8;;javascript:x\x07c');
  expect(game.last).toMatchObject({ text: 'abc', spans: [{ start: 0, end: 1, link: 'https://example.org' }] });
});

it('reads back what it writes, whatever the game sent', async () => {
  const game = await play();
  const sgr = fc
    .array(fc.constantFrom(0, 1, 2, 4, 5, 22, 31, 38, 48, 97, 200, '', '2:1:2:3'))
    .map(list => `\x1b[${list.join(';')}m`);
  const other = fc.constantFrom('x', 'y ', '\x1b', '\x1b[2J', '\x9b', '\x1b]8;;http://a\x07', '\x1b]', '\x07', '[');
  const property = fc.asyncProperty(fc.array(fc.oneof(sgr, other)), async parts => {
    await game.says(`\x1b[m${parts.join('')}`);
    const { text, spans } = game.last;
    await game.says(`\x1b[m${toAnsi(game.last)}`);
    expect(game.last).toMatchObject({ text, spans });
    expect(text).not.toMatch(/\p{Cc}/u);
  });
  await fc.assert(property, fuzz);
});
