import { JavaPattern, Prefilter } from '@mudlark/patterns';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

const r = String.raw;

const letters = ['ab', 'ba', 'a', 'B', 'k', 'K', 'ſ', 's', 'ß', 'ẞ', 'σ', 'ς', '1', '-', ' ', '\n', '𐐀', '𐐨', '\ud801'];
const oddities = r`. \d \w \b \B ^ $ \1 \x61 \u0062 \u{61} \141 \k \c [ab] [^a] [a-b1] [] [\q{ab|k}] [[ab]--b] \p{L} {`;
const { pattern: source } = fc.letrec(tie => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: fc.constantFrom(...letters) },
    fc.constantFrom(...oddities.split(' ')),
    fc
      .tuple(fc.constantFrom('', '?:', '?=', '?!', '?<=', '?<!'), tie('pattern'))
      .map(([kind, body]) => `(${kind}${body})`),
  ),
  term: fc
    .tuple(tie('atom'), fc.constantFrom('', '', '', '', '', '?', '*', '+', '{2}', '{0}', '+?'))
    .map(p => p.join('')),
  branch: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map(terms => terms.join('')),
  pattern: fc.array(tie('branch'), { minLength: 1, maxLength: 2 }).map(branches => branches.join('|')),
}));

function compiled([text, flags]) {
  try {
    return [new RegExp(text, flags)];
  } catch {
    return [];
  }
}

const patterns = fc
  .array(fc.tuple(source, fc.constantFrom('', 'i', 'u', 'iu', 'v', 'iv', 'g', 'y', 'ms')), { size: 'medium' })
  .map(pairs => pairs.flatMap(compiled));
const texts = fc.array(fc.string({ unit: fc.constantFrom(...letters) }), { minLength: 20, maxLength: 30 });

function filterOf(...list) {
  const filter = new Prefilter();
  for (const pattern of list) expect(filter.add(pattern, pattern)).toBe(true);
  return filter;
}

describe('the prefilter', () => {
  it('finds the same matches as trying every pattern, while patterns come and go', () => {
    const check = (first, second, lines) => {
      const filter = new Prefilter();
      let filed = [];
      for (const batch of [first, second]) {
        for (const pattern of filed.splice(0, filed.length / 2)) filter.delete(pattern);
        filed = [...filed, ...batch.filter(pattern => filter.add(pattern, pattern))];
        for (const line of lines) {
          const matching = list => list.filter(pattern => line.search(pattern) >= 0).map(String);
          expect(matching(filter.candidates(line)).sort()).toEqual(matching(filed).sort());
        }
      }
    };
    fc.assert(fc.property(patterns, patterns, texts, check), fuzz);
  });

  it('finds literals that overlap, repeat and contain each other', () => {
    const word = fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 2, maxLength: 20 });
    const check = (words, parts) => {
      const line = [...parts, words[0]].join('');
      const found = filterOf(...words).candidates(line);
      expect(found.filter(one => line.includes(one)).sort()).toEqual(words.filter(one => line.includes(one)).sort());
    };
    fc.assert(fc.property(fc.uniqueArray(word, { minLength: 1 }), fc.array(word), check), fuzz);
  });

  it('equates every pair of characters that the i flag does', () => {
    const all = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code));
    const cased = all.filter(char => char.toLowerCase() !== char || char.toUpperCase() !== char).join('');
    const missed = [...cased].flatMap(char =>
      ['gi', 'giu'].flatMap(flags => {
        const filter = new Prefilter();
        filter.add(char, new RegExp(`${char}!`, flags));
        return cased.match(new RegExp(char, flags)).filter(other => filter.candidates(`${other}!`).length === 0);
      }),
    );
    expect(missed).toEqual([]);
  });

  it.each([
    [/^(\w+) tells you/i, 'Arvo TELLS you'],
    [/orc|troll|(?:red|blue) dragon/, 'a blue dragon'],
    [/(\d+)\s(\d+)/, '3 4'],
    [/(?<=gold: )\w+/, 'gold: lots'],
    [new JavaPattern('(?i)(?>meteor)s*+').regexp, 'METEOR'],
    ['a.b', 'xa.b'],
  ])('passes %s only the lines with its text', (pattern, line) => {
    const filter = filterOf(pattern);
    expect([filter.candidates(line), filter.candidates('Nothing happens here')]).toEqual([[pattern], []]);
  });

  it('declines a pattern that requires no text', () => {
    expect([/^\w+$/, /orc|/, /(?!orc)/, ''].map(pattern => new Prefilter().add(1, pattern))).not.toContain(true);
  });

  it('tells apart a thousand patterns that share their longest phrase', () => {
    const filter = filterOf(...Array.from({ length: 1000 }, (_, n) => new RegExp(`You feel the power of \\w+ r${n}x`)));
    expect(filter.candidates('You feel the power of the r500x').length).toBeLessThan(20);
  });
});
