import { closeAll, playWith } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { answer, plugins, typing } from './typing.ts';

afterEach(closeAll);

const signs = [';;', '%;', ';', '%1', '%0', '%%1', '%<1>', '%{1}', '@v', '@{v}', '/quit', '/', '\\', '#2 ', '.2n'];
const words = [' ', 'boom', '/boom', '$s.f', '${print} a', '=', "'", '"', '--all', '->', '$&', '(', ')', '\ufffc'];
const hostile = fc
  .array(fc.constantFrom(...signs, ...words), { minLength: 1, maxLength: 8 })
  .map(parts => parts.join(''));

const SETUP = [
  '/set v = EXPANDED',
  '/alias boom = OBEYED',
  '/macro boom = OBEYED',
  '/alias bare = %1',
  '/alias tail = say',
  '/macro inner = bare %0',
  '/macro outer = /inner %1',
  '/macro heir = %1',
];

it.each([
  ['nothing', '%1', text => [text]],
  ['an alias', 'bare %1;;tail %1', text => [text, `say ${text}`]],
  ['two macros and an alias', '/outer %1', text => [text]],
  ['a macro that inherits it', '/heir', text => [text]],
  ['a variable', '/set w = %1;;@w;;/outer @w', text => [text, text]],
  ['a repeat', '#2 %1;;/repeat 1 /outer %1', text => [text, text, text]],
  ['a speedwalk', '/walk 2(%1);;/walk %1;;.%1', text => [text, text, `.${text}`]],
  ['a delay', '/delay 0.5 %1', text => [text]],
  ['a saved timer', '/timer t 0.6 = %1;;/untimer t', text => [text]],
  ['a saved alias', '/alias made = %1;;/unalias made', text => [text]],
  ['a saved trigger', "/trig --once made '^go' %1.", text => [`${text}.`]],
])('keeps captured text as data through %s', async (path, body, expected) => {
  const game = await typing(...SETUP, `/trig hear '^Eve: <(.*)>$' ${body}`);
  await fc.assert(
    fc.asyncProperty(hostile, async text => {
      await game.types('/set turn = next');
      const before = game.sent.length;
      await game.says(`Eve: <${text}>`);
      await game.says('go');
      if (path === 'a saved alias') await game.types('made');
      await game.advance(1000);
      expect(game.sent.slice(before)).toEqual(expected(text));
    }),
    // Saving a rule writes a file.
    { ...fuzz, numRuns: path.includes('saved') ? fuzz.numRuns / 4 : fuzz.numRuns },
  );
});

it('still treats it as data after a restart', async () => {
  const first = await typing("/trig hear '^Eve: (.*)' /alias reply = tell eve %1");
  await first.says('Eve: a;;/quit %1 %<1>');
  const second = await playWith({ plugins, profile: first.profile });
  await second.types('reply');
  expect(second.sent).toEqual(['tell eve a;;/quit %1 %<1>']);
});

it('matches it literally in a pattern', async () => {
  const game = await typing("/trig hear '^Eve: (.*)' /trig made '^%1$' seen");
  await game.says("Eve: .*' quit (", 'anything', ".*' quit (");
  expect(game.sent).toEqual(['seen']);
});

it('does not read it as a reference in a substitution', async () => {
  const game = await typing("/trig hear '^Eve: (.*)' /sub made '(orc)' = %1");
  await game.says('Eve: <%0 %%1 %{a} $& 5%>', 'an orc');
  expect(game.last.text).toBe('an <%0 %%1 %{a} $& 5%>');
});

it('does not read it as all timers', async () => {
  const game = await typing('/timer t 1 = tick', "/trig hear '^Eve: (.*)' /timerdisable %1");
  await game.says('Eve: *');
  await game.advance(1000);
  await game.types('/timerdisable *');
  await game.advance(1000);
  expect(game.sent).toEqual(['tick']);
});

it('answers any mistyped command with a plain message, and sends none of it', async () => {
  const game = await typing();
  const names = [
    'trig',
    'gag',
    'hilite',
    'tag',
    'sub',
    'alias',
    'route',
    'style',
    'timer',
    'priority',
    'untrig',
    'why',
  ];
  const pieces = [' ', 'a ', '1', "'", "'(a'", "'b' ", '=', '->', '--all ', '--tag', '--x', 'match ', 'red', '(', '\\'];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...names), fc.array(fc.constantFrom(...pieces)), async (name, parts) => {
      expect(await answer(game, `/${name} ${parts.join('')}`)).toMatch(/^(?!.*(?:\[command|Error|undefined))./s);
    }),
    { ...fuzz, numRuns: fuzz.numRuns * 4 },
  );
  expect(game.sent).toEqual([]);
});
