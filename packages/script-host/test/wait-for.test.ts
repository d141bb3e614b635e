import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { said, withScripts } from './rig.ts';

afterEach(closeAll);

it('follows a sequence of lines wherever the reads end', async () => {
  const game = await withScripts({
    'a.ts': `const next = async word => (await mud.waitFor(new RegExp(word + ' (.)', 'g')))[1];
      export async function run() { mud.print(await next('one') + await next('two') + await next('one')); }`,
  });
  const text = 'two x\r\none a\r\nnoise\r\ntwo b\r\none c\r\none d\r\n';
  const property = fc.asyncProperty(fc.nat(text.length), async cut => {
    const before = game.printed.length;
    await game.types('$a');
    await game.sends(text.slice(0, cut));
    await game.sends(text.slice(cut));
    expect(game.printed.slice(before)).toEqual(['abc']);
  });
  await fc.assert(property, fuzz);
});

it('misses no line of a flood', async () => {
  const game = await withScripts({
    'a.ts': `export async function connect() { for (let n = 0; n < 1500; n++) await mud.waitFor('line ' + n + '.'); mud.print('all'); }`,
  });
  await game.says(...Array.from({ length: 1500 }, (_, n) => `line ${n}.`));
  await expect.poll(() => game.printed).toEqual(['all']);
});

it('takes a string as plain text, and gives the line', async () => {
  const game = await withScripts({});
  const waiting = game.mud.waitFor('a.c (');
  await game.says('abc (', 'see a.c (here)');
  expect((await waiting).line.text).toBe('see a.c (here)');
});

it('rejects when the time is up', async () => {
  const game = await withScripts({
    'a.ts': `mud.waitFor('x', { timeout: 500 }).catch(error => mud.print(error.name));`,
  });
  await game.advance(499);
  expect(game.printed).toEqual([]);
  await game.advance(1);
  expect(game.printed).toEqual(['TimeoutError']);
});

it('answers prompts that have no line end, each once', async () => {
  const game = await withScripts({
    'a.ts': `export async function connect() { for (const word of ['tim', 'yes']) { await mud.waitFor(/: $/); mud.send(word); } }`,
  });
  await game.sends('Name: ');
  await game.advance(200);
  expect(game.sent).toEqual(['tim']);
  await game.sends('Sure: ');
  await game.advance(200);
  expect([game.sent, game.texts]).toEqual([
    ['tim', 'yes'],
    ['Name: ', 'Sure: '],
  ]);
});

it('is not fooled by a line that lag has cut', async () => {
  const game = await withScripts({});
  const waiting = game.mud.waitFor(/You get (\d+)/);
  await game.sends('You get 1');
  await game.advance(200);
  await game.says('00 coins.');
  expect((await waiting)[1]).toBe('100');
});

it('starts a wait that a hook begins with the line after', async () => {
  const game = await withScripts({
    'a.ts': `mud.waitFor('1'); export async function trigger(line) { if (line.text === '3') mud.print((await mud.waitFor(/\\d/))[0]); }`,
  });
  await game.says('1', '2', '3', '4');
  expect(game.printed).toEqual(['4']);
});

it('is paused by the loop guard, and goes on when the player types', async () => {
  const game = await withScripts({
    'a.ts': `export async function connect() { for (;;) { await mud.waitFor('Huh?'); mud.send('oops'); } }`,
  });
  await game.says(...Array(60).fill('Huh?'));
  expect([game.sent.length, said(game)]).toEqual([50, expect.stringContaining('Paused async function (scripts/a.ts)')]);
  await game.types('look');
  await game.says('Huh?');
  expect(game.sent.slice(50)).toEqual(['look', 'oops']);
});
