import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { survey } from '@mudlark/beanshell/survey';
import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { playScript } from './rig.ts';

afterEach(closeAll);

const PATIENT = { watchdog: { limitMs: 60_000 } };
const TOKENS =
  `a b int String List . , ; ( ) { } [ ] < > = == + ++ - ! ? : && new class if else switch case default try catch finally
  return break this super null void 1 2L 'c' "s" static final import instanceof ... /* */ // \\ ' " @`.split(/\s+/);
const soup = fc.array(fc.constantFrom(...TOKENS), { maxLength: 30 }).map(tokens => tokens.join(' '));

/** Working cases with a few tokens dropped or swapped, which get much further than random ones. None has a loop. */
const mutant = fc
  .tuple(
    fc.constantFrom(
      ...['language', 'strings', 'collections', 'numbers', 'formats']
        .flatMap(name => readFileSync(join(import.meta.dirname, `cases/${name}.txt`), 'utf8').split('\n'))
        .filter(row => !/\b(?:for|while)\b/.test(row))
        .map(row => row.split(' // => ')[0].match(/"(?:\\.|[^"])*"|[\w.]+|\S/g) ?? []),
    ),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom('', 'null', '-1', '"s"', '2.5', 'this', ...TOKENS)), { maxLength: 2 }),
  )
  .map(([tokens, edits]) =>
    tokens.map((token, index) => edits.find(([at]) => at % tokens.length === index)?.[1] ?? token),
  )
  .map(tokens => tokens.join(' ').replace(/(?<=[-+<>=!&|*/%]) (?=[-+<>=&|])/g, ''));

describe('the parser', () => {
  it('accepts any text or names a line in it', () => {
    fc.assert(
      fc.property(fc.oneof(soup, mutant, fc.string({ unit: 'binary' })), text =>
        survey(text).every(({ line }) => line >= 1 && line <= text.split(/\r\n|[\r\n]/).length),
      ),
      { ...fuzz, numRuns: fuzz.numRuns * 10 },
    );
  });

  it('hands on nothing that fails as JavaScript rather than as BeanShell', async () => {
    const source = 'run() { i = new bsh.Interpreter(); i.eval("show(x) { \\"\\" + x; }"); i.eval(argument); }';
    const game = await playScript(source, { options: PATIENT });
    const outcome = text => {
      try {
        return String(game.mud.scripts.call('t', 'run', `;${text}`));
      } catch (error) {
        return error.message;
      }
    };
    fc.assert(
      fc.property(fc.oneof(soup, mutant), text => void expect(outcome(text)).not.toContain('fault in Mudlark')),
      { ...fuzz, numRuns: fuzz.numRuns * 10 },
    );
  });

  it.each([
    ['x = "open;', 'the closing " is missing'],
    ['x = "\\d";', 'For a backslash, write \\\\d'],
    ['x = 3000000000;', 'End it with L'],
    ['f() {\n x = 1;', 'this "{" is never closed'],
    ['r = x -> x;', 'no lambdas'],
  ])('explains %j', (text, message) => {
    expect(survey(text)).toEqual([{ kind: 'mistake', line: 1, message: expect.stringContaining(message) }]);
  });
});

describe('limits', () => {
  it.each([
    ['brackets', `x = ${'('.repeat(50_000)}1;`],
    ['blocks', '{'.repeat(50_000)],
    ['calls', `x${'.f()'.repeat(50_000)};`],
    ['signs', `x = ${'!'.repeat(50_000)}y;`],
    ['array items', `x = new int${'[1]'.repeat(50_000)};`],
    ['dotted names', `x = a${'.b'.repeat(50_000)};`],
  ])('refuse %s that nest too deep', (_, text) => {
    expect(survey(text)[0].message).toContain('nests over 400 levels');
  });

  it('refuse a script that is too long', () => {
    expect(survey(' '.repeat(2_000_001))[0].message).toContain('over 2000000 characters');
  });

  it.each([
    ['sums', `n = 0${' + 1'.repeat(5000)};`],
    ['joins', `n = (""${' + "x"'.repeat(5000)}).length();`],
    ['branches', `x = 5000; ${Array.from({ length: 5001 }, (_, n) => `if (x == ${n}) n = ${n};`).join(' else ')}`],
    ['statements', `l = new ArrayList(); ${'l.add("x");'.repeat(5000)} n = l.size();`],
    ['array items', `n = new int[] { ${'1, '.repeat(5000)} }.length;`],
    ['nesting', `n = ${'(1 + '.repeat(100)}4900${')'.repeat(100)};`],
  ])('allow long runs of %s', async (_, source) => {
    const game = await playScript(`${source} show(n);`, { options: PATIENT });
    expect(game.printed).toEqual(['5000']);
  });
});
