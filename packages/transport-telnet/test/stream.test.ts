import { createHash } from 'node:crypto';
import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { bytes, compressed, connect, DO, DONT, flushed, GA, listen, sub, WILL } from './wire.ts';

afterEach(closeAll);

async function outcome(reads, encoding?) {
  const game = await connect({ world: { encoding } });
  const { heard } = listen(game);
  const wire = await game.hear(...reads);
  await game.hangUp();
  const lines = game.lines.filter(line => line.origin === 'game');
  const result = { texts: game.texts, notices: game.notices, lines, heard, wire };
  await closeAll();
  return result;
}

describe('encodings', () => {
  it.each([
    [undefined, 'h\xc3\xa4r h\xe4r \xe2\x82\xac \xed\xa0', 'här här € í\xa0'],
    ['utf-8', 'h\xe4r', 'h\ufffdr'],
    ['gb18030', '\x94\x39\xfc\x36\xc4\xe3', '😀你'],
    ['euc-jp', '\x8f\xb0\xa1 \xa4\xa2', '丂 あ'],
    ['shift_jis', '\xb1\x95\x5c', 'ｱ表'],
    ['big5', '\xa7\x81 ok', '\ufffd\ufffd ok'],
    ['cp437', '\xc9\xcd\xbb', '╔═╗'],
    ['windows-1251', '\xff\xff \xff\xe4', 'я яд'],
  ])('reads %s', async (encoding, sent, text) => {
    expect((await outcome([...sent], encoding)).texts).toEqual([text]);
  });

  it.each([
    ['latin1', 'öÿ€', '\xf6\xff\xff?'],
    ['gbk', '你好', '\xc4\xe3\xba\xc3'],
    [undefined, 'ö', '\xc3\xb6'],
  ])('writes %s', async (encoding, typed, sent) => {
    const game = await connect({ world: { encoding } });
    await game.types(typed);
    expect(game.wire).toEqual(bytes(`${sent}\r\n`));
  });

  it.each([
    ['gbk', '\xc4\x1b[1m\x1b[31m\xe3\xba\xc3'],
    ['big5', '\xa7\x1b[1;31mA\xa6n'],
  ])('mends a %s character with a colour code inside', async (encoding, sent) => {
    expect((await outcome([...sent], encoding)).lines).toMatchObject([
      { text: '你好', spans: [{ start: 1, end: 2, fg: 1 }] },
    ]);
  });
});

describe('compression', () => {
  it.each([
    ['ends and starts again', `one\r\n${compressed('two\r\n')}three\r\n${compressed('four\r\n')}`],
    ['is offered and never started', `${WILL}Vone\r\ntwo\r\nthree\r\nfour`],
    ['is announced and never started', `one\r\n${sub('V')}two\r\n${sub('V')}\r\r${sub('V')}three\r\nfour`],
    ['is cut off by a hang-up', flushed('one\r\ntwo\r\nthree\r\nfour')],
    ['is left unfinished by a reboot', `${flushed('one\r\n')}two\r\n${flushed('three\r\n')}${compressed('four\r\n')}`],
  ])('loses no text when it %s', async (_, stream) => {
    for (const reads of [[stream], [...stream]])
      expect((await outcome(reads)).texts).toEqual(['one', 'two', 'three', 'four']);
  });

  it('shows what came before a drop in mid-block', async () => {
    const text = Array.from({ length: 200 }, (_, index) => `line ${index}`).join('\n');
    const shown = (await outcome([compressed(text).slice(0, -40)])).texts.join('\n');
    expect(shown.length).toBeGreaterThan(1000);
    expect(text.startsWith(shown)).toBe(true);
  });

  it('is turned off when it is damaged, and shows no rubbish', async () => {
    const noise = createHash('sha512').update('noise').digest().toString('latin1');
    const { texts, notices, wire } = await outcome([`${WILL}V${flushed('before\r\n')}\x07${noise}\x80`, 'after\r\n']);
    expect([texts, wire]).toEqual([['before', 'after'], `${DO}V${DONT}V`]);
    expect(notices).toEqual([expect.stringContaining('damaged')]);
  });

  it('works through a bomb in turns, with one notice, and keeps the order of what follows', async () => {
    const game = await connect();
    await game.hear(compressed(`${'\0'.repeat(50e6)}inside\r\n`), 'after\r\n');
    expect(game.texts).toEqual([]);
    await vi.waitFor(() => expect(game.texts).toEqual(['inside', 'after']), 20_000);
    expect(game.notices).toEqual([expect.stringContaining('over 32 MB')]);
  }, 30_000);

  it('takes far fewer bytes for a bomb when they are all line ends', async () => {
    const game = await connect();
    game.mud.hooks.on('stream', chunk => chunk.replaceWith([{ text: chunk.text.replace(/\n{2,}/g, '') }]));
    await game.hear(compressed('\n'.repeat(2e6)), 'after\r\n');
    await vi.waitFor(() => expect(game.last?.text).toBe('after'), 20_000);
    expect(game.notices).toEqual([expect.stringContaining('half a million lines')]);
  }, 30_000);

  it('can be refused', async () => {
    const game = await connect({ options: { telnet: { compression: false } } });
    expect(await game.hear(`${WILL}V`)).toBe(`${DONT}V`);
  });
});

describe('subnegotiations', () => {
  it.each([
    ['another command', `\xff\xfa\xc9A {}${GA}Hello\r\n`, ['A {}']],
    ['text and then a command', `\xff\xfa\xc9A {}Hello\r\n${sub('\xc9', 'B')}`, ['A {}', 'B']],
    ['text and then a hang-up', '\xff\xfa\xc9A {}Hello\r\n', ['A {}']],
    ['text, for an option of one length', '\xff\xfa\x18\x01Hello', []],
  ])('left unclosed before %s lose nothing', async (_, stream, heard) => {
    expect(await outcome([stream])).toMatchObject({ texts: ['Hello'], heard });
  });

  it('left unclosed give up their text after a while', async () => {
    const game = await connect();
    await game.hear('\xff\xfa\xc9A {}Hello\r\n');
    await vi.waitFor(() => expect(game.texts).toEqual(['Hello']), 20_000);
  }, 30_000);

  it('may hold line ends and be a megabyte long', async () => {
    const payload = `{\r\n${'x'.repeat((1 << 20) - 4)}}`;
    const { heard, texts } = await outcome([sub('\xc9', payload)]);
    expect([heard[0] === payload, texts]).toEqual([true, []]);
  });

  it.each(['\xff\xf0', '\r\n'])('over the limit and ended by %j are skipped with one notice', async end => {
    const huge = `\xff\xfa\xc9${'x'.repeat(3e6)}${end}`;
    const notices = [expect.stringContaining('over 1 MB')];
    expect(await outcome([huge, huge, 'after\r\n'])).toMatchObject({ texts: ['after'], heard: [], notices });
  });
});

describe('any stream', () => {
  const atoms = [
    'text',
    '\r\n',
    '\n\r',
    '\r\0',
    '\x1b[31m',
    '\x1b[0m',
    '\xe2\x82\xac',
    '\xe4',
    '\xc4',
    '\xff\xff',
    GA,
    '}',
  ];
  const commands = [
    `${WILL}\xc9`,
    `${DO}\x18`,
    sub('\x18', '\x01'),
    sub('\xc9', 'A\xff\xffB'),
    '\xff\xfa\xc9',
    sub('*', '\x01;GBK'),
  ];
  const plain = fc.array(fc.constantFrom(...atoms, ...commands), { maxLength: 12 }).map(parts => parts.join(''));
  const noise = fc.uint8Array({ maxLength: 12 }).map(array => Buffer.from(array).toString('latin1'));
  const stream = fc
    .array(fc.oneof(plain, plain.map(compressed), plain.map(flushed), noise, fc.constantFrom('\xff', sub('V'))), {
      maxLength: 6,
    })
    .map(parts => parts.join(''));

  it('gives the same result wherever it is cut', { timeout: 0 }, async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
    const property = fc.asyncProperty(
      stream,
      sizes,
      fc.constantFrom(undefined, 'utf8', 'big5'),
      async (whole, cuts, encoding) => {
        const reads = [];
        for (let at = 0; at < whole.length; at += reads.at(-1).length)
          reads.push(whole.slice(at, at + cuts[reads.length % cuts.length]));
        expect(await outcome(reads, encoding)).toEqual(await outcome([whole], encoding));
      },
    );
    await fc.assert(property, fuzz);
  });
});
