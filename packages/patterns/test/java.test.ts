import { JavaFlags, JavaPattern, PatternError, withFlags } from '@mudlark/patterns';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

const r = String.raw;
const groups = (pattern, text, flags = 0) => new JavaPattern(pattern, flags).find(text)?.slice() ?? null;

describe('a Java pattern', () => {
  it.each([
    [r`\[([^]]+)]`, 'x [bat] y', ['[bat]', 'bat']],
    ['a(?i)b|c', 'AB C', ['C']],
    ['(a(?i)b)c', 'aBC aBc', ['aBc', 'aB']],
    ['(?i)a(?-i:b)', 'AB Ab', ['Ab']],
    ['(?i)ä', 'Ä', null],
    ['(?iu)[ä-ö]', 'Ä', ['Ä']],
    [r`\p{Alpha}+\p{Punct}`, 'äiti!', ['iti!']],
    [r`(?U)\w+`, 'äiti!', ['äiti']],
    [r`\biti`, 'äiti', null],
    [r`\p{IsCyrillic}+`, 'a да', ['да']],
    [r`\Q(a+\E+`, '(a++', ['(a++']],
    ['[a-z&&[^aeiou]]+', 'aebcdi', ['bcd']],
    ['[a-c[x-z]]+', 'dazd', ['az']],
    ['[^a[b]]', 'abc', ['c']],
    ['a++a', 'aaa', null],
    ['(?>a|ab)(c)', 'abc ac', ['ac', 'c']],
    [r`(\w++) (\d*+)\1`, 'ab 12ab', ['ab 12ab', 'ab', '12']],
    ['end$', 'end\n', ['end']],
    [r`end\z`, 'end\n', null],
    ['(?m)^b$', 'a\r\nb\r\n', ['b']],
    ['(?s)a.b', 'a\nb', ['a\nb']],
    ['(?x) a \\  b # comment\n c', 'a bc', ['a bc']],
    [r`\0101\x42\u0043\x{1F600}\e\h\R`, 'ABC😀\x1b\t\r\n', ['ABC😀\x1b\t\r\n']],
    [r`a(\d*)?`, 'a', ['a', '']],
    [r`(")?a\1`, 'a "a"', ['"a"', '"']],
    [r`(?i)(a)\1`, 'aA', ['aA', 'a']],
    [r`(a)\11`, 'aa1', ['aa1', 'a']],
    [r`\'\-\:}]`, "'-:}]", ["'-:}]"]],
  ])('%s finds in %j what Java does', (pattern, text, expected) => {
    expect(groups(pattern, text)).toEqual(expected);
  });

  it('takes flags as an argument', () => {
    expect(groups('a.b', 'axb A.B', JavaFlags.LITERAL | JavaFlags.CASE_INSENSITIVE)).toEqual(['A.B']);
  });

  it('keeps group numbers, names and offsets around an atomic group', () => {
    const pattern = new JavaPattern(r`(?>\w+) (?<verb>\w++) (you)`);
    const match = pattern.find('orc hits you');
    expect([pattern.groupCount, pattern.names.get('verb'), match.groups.verb]).toEqual([2, 1, 'hits']);
    expect(match.indices.slice(1)).toEqual([
      [4, 8],
      [9, 12],
    ]);
  });

  it('keeps group numbers in every use of its RegExp', () => {
    const regexp = withFlags(new JavaPattern(r`a++(\d)`).regexp, 'gu');
    expect('a1 aa2'.replace(regexp, '$1')).toBe('1 2');
    expect([...'a1 aa2'.matchAll(regexp)].map(match => match[1])).toEqual(['1', '2']);
    expect('xa1y'.split(regexp)).toEqual(['x', '1', 'y']);
  });

  it('matches the whole text, a prefix, or from an offset', () => {
    const pattern = new JavaPattern('a|ab');
    expect([pattern.matches('ab')?.[0], pattern.matches('ab\n')]).toEqual(['ab', null]);
    expect([pattern.lookingAt('ba'), pattern.find('aba', 1)?.index]).toEqual([null, 2]);
  });

  it.each([
    ['a(b', /character 2: this \( is never closed/],
    ['*a', /nothing for \* to repeat/],
    ['a{', /write \\\{/],
    ['[z-a]', /range/],
    [r`\y`, /\\y means nothing/],
    [r`\Ga`, /no JavaScript equivalent/],
    [r`\p{Nope}`, /Nope/],
    ['(?<=a++)b', /lookbehind/],
    [r`(a)(?i)\1`, /whole pattern/],
    ['('.repeat(5000), /nest more than/],
  ])('is refused with a reason: %#', (pattern, reason) => {
    expect(() => new JavaPattern(pattern)).toThrow(reason);
  });

  it('is either translated or refused, whatever is in it', () => {
    const unit = fc.constantFrom(
      ...r`a b ( ) ) (? (?< > = ! : i x [ ] ^ & - \ \Q \E \p \1 { } , 1 * + ? | $ 😀`.split(' '),
    );
    const outcome = source => {
      try {
        return (new JavaPattern(source).find('ab1')?.length ?? 1) > 0;
      } catch (error) {
        // "Too large" is what an invalid translation would be reported as.
        return error instanceof PatternError && !error.reason.includes('too large');
      }
    };
    fc.assert(fc.property(fc.string({ unit }), outcome), fuzz);
  });
});
