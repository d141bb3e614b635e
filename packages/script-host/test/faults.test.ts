import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { impatient, said, save, withScripts } from './rig.ts';

afterEach(closeAll);

const TYPES = 'interface Padding {\n  a: 1;\n}\n';

it.each([
  ['a hook', `export function trigger() { throw new Error('oops'); }`],
  ['a timer', `setTimeout(() => { throw new Error('oops'); }, 5);`],
  ['an async function', `export async function trigger() { await 0; throw new Error('oops'); }`],
  ['a wrong use of mud', `export function trigger() { mud.hooks.on('sent', () => {}); }`],
  ['a wait that times out', `export const trigger = () => mud.waitFor('never', { timeout: 5 });`],
  [
    'a rejection from Node',
    `export async function trigger() { await require('fs/promises').readFile(__filename + 'x'); }`,
  ],
])('gives the file and line of %s', async (_, body) => {
  const game = await withScripts({ 'my (old) script.ts': TYPES + body });
  await game.says('ping');
  await game.advance(10);
  await expect.poll(() => game.notices).toEqual([expect.stringMatching(/^scripts\/my \(old\) script.ts:4: /)]);
});

it('names the library in which an error arose', async () => {
  const game = await withScripts({ 'a.ts': `import './lib/x.ts';`, 'lib/x.ts': `${TYPES}null.x;` });
  expect(said(game)).toMatch(/^scripts\/lib\/x.ts:4: TypeError.*\nscripts\/a.ts did not start.$/);
});

it('folds an error that repeats', async () => {
  const game = await withScripts({ 'a.ts': `export function trigger() { throw new Error('oops'); }` });
  await game.says(...Array(50).fill('ping'));
  expect([game.texts.length, game.notices.length]).toEqual([50, 2]);
});

it('stops a hook that hangs, and shows each line once', async () => {
  const game = await withScripts({ 'a.ts': `export function trigger(line) { while (line.text === 'b'); }` }, impatient);
  await game.says('a', 'b', 'b', 'c');
  expect(game.texts).toEqual(['a', 'b', 'b', 'c']);
  expect(game.notices).toEqual([
    expect.stringMatching(/Stopped match hook "trigger" \(scripts\/a.ts\).*0.9 s.*switched off/),
  ]);
});

it.each(['typed', 'send'])('still sends a command whose %s hook hangs, past the later hooks', async stage => {
  const hooks = `mud.hooks.on('${stage}', () => { for (;;); }); mud.hooks.on('send', c => { c.text += '!'; });`;
  const game = await withScripts({ 'a.ts': hooks }, impatient);
  await game.types('north', 'east');
  expect(game.sent).toEqual(['north!', 'east!']);
});

it('stops a load that hangs, and starts the other scripts', async () => {
  const scripts = {
    'a.ts': `import './lib/x.ts';`,
    'lib/x.ts': `mud.hooks.on('match', l => l.gag()); for (;;);`,
    'b.ts': `mud.print('b')`,
  };
  const game = await withScripts(scripts, impatient);
  await game.says('seen');
  expect([game.printed, game.texts]).toEqual([['b'], ['seen']]);
  expect(said(game)).toMatch(/Stopped load \(scripts\/lib\/x.ts\)[\s\S]*scripts\/a.ts did not start/);
});

it('stops a function that hangs after an await', async () => {
  const body = `export async function run() { await mud.waitFor('go'); for (;;); } export async function ok() { await 0; mud.send('ok'); }`;
  const game = await withScripts({ 'a.ts': body }, impatient);
  await game.types('$a');
  await game.says('go', 'after');
  await game.types('$a.ok');
  expect([game.texts, game.sent]).toEqual([['go', 'after'], ['ok']]);
  expect(said(game)).toContain('Stopped async function (scripts/a.ts)');
});

it('plays on beside a loop that awaits nothing, and ends it with its script', async () => {
  const body = `export const count = { n: 0 }; export async function run() { for (;;) await count.n++; }`;
  const game = await withScripts({ 'a.ts': body });
  const { count } = game.mud.scripts.get('a');
  await game.types('$a');
  await save(game, 'a.ts', '');
  await game.says('one');
  const { n } = count;
  await game.says('two');
  expect([game.texts, count.n]).toEqual([['one', 'two'], n]);
});

it('keeps a stopped function off until its script is saved', async () => {
  const game = await withScripts({ 'a.ts': 'export function run() { for (;;); }' }, impatient);
  await game.types('$a', '$a');
  expect(game.notices.at(-1)).toContain('$a.run is switched off');
  await save(game, 'a.ts', `export const run = () => mud.send('fine');`);
  await game.types('$a');
  expect(game.sent).toEqual(['fine']);
});

it('runs async methods, generators and finally blocks as the language says', async () => {
  const game = await withScripts({
    'a.ts': `class A { n = 1; async *count(to = 2) { while (this.n <= to) yield await this.n++; } }
      class B extends A { async all() { const seen = []; for await (const n of super.count(arguments[0])) seen.push(n); return seen; } }
      export async function run() { try { mud.print(await new B().all(3)); await Promise.reject('x'); } catch (e) { mud.print(e); } finally { mud.print('end'); } }`,
  });
  await game.types('$a');
  expect(game.printed).toEqual(['[ 1, 2, 3 ]', 'x', 'end']);
});

it('refuses a script that is too large', async () => {
  const game = await withScripts({ 'a.ts': ' '.repeat(5e6) });
  expect(said(game)).toContain('a.ts is larger than 5 MB');
});

it('either runs or explains whatever is saved', async () => {
  const game = await withScripts({});
  const words = [
    'await ',
    'for ',
    '(',
    ')',
    '1',
    ';',
    '\n',
    '"ä"',
    '~+~-~',
    'import("fs")',
    '`',
    '/',
    'export ',
    '{',
    '}',
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...words), { maxLength: 6 }), async parts => {
    await save(game, 'a.ts', parts.join(''));
    const [{ state, error }] = game.mud.scripts.list();
    expect(error?.file ?? state).toMatch(/^(?:running|scripts\/a.ts)$/);
  });
  await fc.assert(property, fuzz);
});

it.each([
  ['is missing', `mud.print('hi');`, `Begin the file with: import { mud } from 'mudlark/script';`],
  ['is wrong', `import { mud } from 'mudlark'; mud.print('hi');`, 'A script imports from "mudlark/script".'],
])('says how to get mud when its import %s', async (_, source, hint) => {
  expect(said(await withScripts({}, { files: { 'scripts/a.ts': source } }))).toContain(hint);
});
