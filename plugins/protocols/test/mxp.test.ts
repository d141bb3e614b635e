import protocols from '@mudlark/protocols';
import { closeAll, play } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { bytes, cut, MXP, speaking, wont } from './wire.ts';

afterEach(closeAll);

const mode = (number: number) => `\x1b[${number}z`;
const secure = mode(1);

async function shown(...lines: string[]) {
  const game = await speaking(MXP);
  for (const line of lines) await game.says(line);
  return game;
}

describe('MXP', () => {
  it('is only text until the game turns it on, and after it turns it off', async () => {
    const before = await play(protocols.filter(({ name }) => name === 'mxp'));
    const after = await speaking(MXP);
    await after.sends(wont(MXP));
    for (const game of [before, after]) await game.says('<b>&lt;');
    expect([before.texts, after.texts]).toEqual([['<b>&lt;'], ['<b>&lt;']]);
  });

  it('styles an open line, and no further', async () => {
    const game = await shown('<B>a<color Red #0000FF>b</b>c');
    expect(game.last.spans).toEqual([
      { start: 0, end: 1, bold: true },
      { start: 1, end: 2, bold: true, fg: '#ff0000', bg: '#0000ff' },
      { start: 2, end: 3, fg: '#ff0000', bg: '#0000ff' },
    ]);
    await game.says('d');
    expect(game.last.spans).toEqual([]);
  });

  it.each([
    'a < b & c > d',
    '<100hp 20mv>',
    'I <3 you &c; R&D &',
    'if a <b and c> d',
    'x <c or d> y',
    '<grin> <b',
    '<send "x">y</send>',
    '<!EN a b><br>',
  ])('shows %j as typed', async text => expect((await shown(text, 'next')).texts).toEqual([text, 'next']));

  it('lets go of half a tag at a prompt and at the end', async () => {
    const game = await speaking(MXP);
    await game.sends(bytes('Pick <b\xff\xf9Q&A'));
    await game.hangUp();
    expect(game.texts).toEqual(['Pick <b', 'Q&A']);
  });

  it('reads entities, but makes no control character of one', async () => {
    expect((await shown('&lt;b&gt; &auml;&#65;&#x42;&#27;[1m&#10;&amp;lt;')).last).toMatchObject({
      text: '<b> äAB[1m&lt;',
      spans: [],
    });
  });

  it.each([
    ['<send>buy <b>hat</b></send>', { command: 'buy hat' }],
    ['<SEND "look &text;|get it" hint="a>b">hat</SEND>', { command: 'look hat' }],
    ['<a href="https://example.org/?a&amp;b">hat</a>', { link: 'https://example.org/?a&b' }],
    [`<!EL it '<send "buy &n; &text;">' ATT='n=1'><it>hat</it>`, { command: 'buy 1 hat' }],
    [`<!EL it '<send "buy &n;">'><!AT it 'n=1'><it '2" x'>hat</it>`, { command: 'buy 2" x' }],
    [`<!EN s "<em>">&s;hat`, { italic: true }],
  ])('reads %s on a secure line', async (markup, style) => {
    expect((await shown(secure + markup)).last.spans[0]).toMatchObject({ start: 0, ...style });
  });

  it.each(['<a href="javascript:alert(1)">x</a>', '<a>file:///etc/passwd</a>', '<send "tell Bo " prompt>Bo</send>'])(
    'makes no link of %s',
    async markup => expect((await shown(secure + markup)).last.spans).toEqual([]),
  );

  it('makes no command on an open line, by any road', async () => {
    const define = `${secure}<!EL x '<send>' OPEN><!EN y '<send>'><send>left open`;
    const game = await shown(define, 'a <x>quit</x> &y;quit', `${mode(4)} <send>quit</send>`);
    expect(game.lines.slice(-2).flatMap(line => line.spans)).toEqual([]);
  });

  it('keeps the text of a variable as text', async () => {
    const game = await shown(`${secure}<var v>&lt;send&gt;quit</var>`, `${secure}&v;`);
    expect(game.last).toMatchObject({ text: '<send>quit', spans: [] });
  });

  it('follows locked and temporary modes, and the reset', async () => {
    const game = await shown(
      `${mode(7)}<b>&lt;`,
      `${mode(4)}<send>n${mode(4)}</send><b>`,
      `${mode(6)}<u>a<br>b`,
      `${mode(3)}c<br>`,
    );
    expect(game.texts).toEqual(['<b>&lt;', 'n<b>', 'a', 'b', 'c<br>']);
    expect(game.lines.slice(-4).map(line => line.spans[0])).toMatchObject([
      { end: 1, command: 'n' },
      { underline: true },
      { underline: true },
      undefined,
    ]);
  });

  it('joins lines, and leaves out what it does not support', async () => {
    const game = await shown(`${mode(6)}a<nobr>`, 'b<image map.png><!-- a > b --><p>', 'c</p>');
    expect(game.texts).toEqual(['ab c']);
  });

  it('tags the lines of a room, and styles those of a defined mode', async () => {
    const game = await shown(
      `${mode(10)}Inn`,
      `${secure}<!EL x FLAG=RoomExit><!EL sale '<b>' TAG=20><x>n</x>`,
      `${mode(20)}hat`,
    );
    expect(game.lines.slice(-3)).toMatchObject([
      { tags: ['room-name'] },
      { tags: ['room-exits'] },
      { tags: [], spans: [{ bold: true }] },
    ]);
  });

  it('answers VERSION and SUPPORT on secure lines alone', async () => {
    const game = await shown('<version>', `${secure}<version><support image "color.*" send.expire>`);
    expect(game.wire.toString('latin1').split(secure).slice(1)).toEqual([
      expect.stringMatching(/^<VERSION MXP=1.0 CLIENT=Mudlark VERSION=[\d.]+>\r\n$/),
      '<SUPPORTS -image +color.fore +color.back -send.expire>\r\n',
    ]);
  });

  it.each([
    ['nesting', '<b>'.repeat(10_000), '64 deep'],
    ['an entity in a loop', '<!EN a "&a;&a;&a;&a;&a;&a;&a;&a;">&a;&a;', 'loop'],
    ['an element in a loop', `<!EL x '<x><x><x><x><x><x>'><x></x>`, 'loop'],
    ['definitions', Array.from({ length: 1100 }, (_, index) => `<!EN e${index} x>`).join(''), '1000 MXP'],
  ])('limits %s, with one notice', async (_, markup, notice) => {
    const game = await shown(secure + markup, 'after');
    expect(game.last.text).toBe('after');
    expect(game.notices.filter(text => text.includes(notice))).toHaveLength(1);
  });

  it('shows the same wherever the reads end', async () => {
    const unit = fc.constantFrom(
      ...[0, 1, 1, 2, 3, 4, 5, 6, 7, 10, 20].map(mode),
      ...'<>&;"\' /x\n',
      ...[
        '\r\n',
        '\xff\xf9',
        '\x1b[31m',
        '\x1b',
        '<b>',
        '</b>',
        '<c red>',
        '<send>',
        '<send "go &text;">',
        '</send>',
        '<send ',
        '&lt;',
        '&e;',
        '&#6',
      ],
      ...[
        '<!--',
        '-->',
        '<nobr>',
        '<p>',
        '<br>',
        '<var e>',
        '</var>',
        '<!EN e "<i>y">',
        `<!EL x '<send>&e;' TAG=20 OPEN>`,
        '<x>',
        '</x>',
      ],
    );
    const hear = async (reads: Buffer[]) => {
      const game = await speaking(MXP);
      for (const read of reads) await game.sends(read);
      await game.hangUp();
      await game.close();
      return game.lines;
    };
    const property = fc.asyncProperty(
      fc.string({ unit, maxLength: 40, size: 'max' }),
      fc.array(fc.nat(), { maxLength: 30, size: 'max' }),
      async (text, places) => {
        const whole = await hear([bytes(text)]);
        expect(await hear(cut(bytes(text), places))).toEqual(whole);
        expect(whole.filter(line => line.origin === 'client' && line.text.includes('hook'))).toEqual([]);
      },
    );
    await fc.assert(property, fuzz);
  });
});

describe('plain URLs', () => {
  it.each([
    ['See https://example.org/a?b=1.', ['https://example.org/a?b=1']],
    ["Bo says 'http://example.org/x_(y)'", ['http://example.org/x_(y)']],
    ['(at HTTP://example.org), or mailto:bo@example.org!', ['HTTP://example.org', 'mailto:bo@example.org']],
    ['https://exa\x1b[31mmple.org', ['https://example.org', 'https://example.org']],
    ['file:///etc/passwd javascript:alert(1) http:// ftp://example.org', []],
    ['\x1b]8;;https://a.example\x07https://b.example\x1b]8;;\x07', ['https://a.example']],
  ])('in %j', async (text, links) => {
    const game = await play(protocols.filter(({ name }) => name === 'links'));
    await game.says(text);
    expect(game.last.spans.map(span => span.link)).toEqual(links);
  });
});
