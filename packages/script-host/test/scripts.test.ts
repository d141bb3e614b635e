import { Phrase, phrase } from '@mudlark/pipeline';
import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { said, script, withScripts } from './rig.ts';

afterEach(closeAll);

const echo = `export const run = text => mud.send('run ' + text); export const greet = text => mud.send('hi ' + text);`;

describe('the life of a script', () => {
  it('runs every top level, then every bootup, then connect, by file name', async () => {
    const body = (name: string) =>
      `mud.print('top ${name}');${['bootup', 'connect', 'disconnect'].map(fn => `export const ${fn} = () => mud.print('${fn} ${name}');`).join('')}`;
    const game = await withScripts({ 'B.js': body('b'), 'a.ts': body('a') });
    await game.hangUp();
    expect(game.printed).toEqual(['top', 'bootup', 'connect', 'disconnect'].flatMap(fn => [`${fn} a`, `${fn} b`]));
  });

  it('leaves subfolders, typings and the droppings of editors alone', async () => {
    const loud = `mud.print('ran')`;
    const game = await withScripts({ 'lib/a.ts': loud, 'a.d.ts': loud, '.#a.ts': loud, 'a.ts~': loud, 'a.txt': loud });
    expect([game.printed, game.mud.scripts.list()]).toEqual([[], []]);
  });

  it('gives each script its own scope', async () => {
    const game = await withScripts({ 'a.js': 'var n = 1; const setTimeout = 2;', 'b.js': 'mud.print(typeof n)' });
    expect([game.printed, game.notices]).toEqual([['undefined'], []]);
  });

  it('runs a script only in the worlds that it names', async () => {
    const limited = (worlds: string) => `\n// @worlds ${worlds}\nmud.print('${worlds}')`;
    const scripts = { 'a.ts': limited('other, BatMUD'), 'b.ts': limited('other'), 'c.ts': limited('test') };
    const game = await withScripts(scripts, { world: { game: 'batmud' } });
    expect(game.printed).toEqual(['other, BatMUD', 'test']);
    expect(game.mud.scripts.list().map(status => status.state)).toEqual(['running', 'off', 'running']);
  });

  it('loads nothing without autoload, until the player asks', async () => {
    const game = await withScripts({ 'a.ts': `mud.print('up')` }, { options: { scripts: { autoload: false } } });
    expect(game.printed).toEqual([]);
    await game.types('/scriptreload');
    await expect.poll(() => game.printed).toEqual(['up']);
  });

  it('waits for an await at the top level, but not for the game', async () => {
    const scripts = {
      'a.ts': `import { n } from './lib/n.ts'; const é = 'é', m = -await Promise.resolve(n)\nmud.print(m)`,
      'lib/n.ts': 'export const n = (await { n: 2 }).n;',
      'b.ts': `await mud.waitFor('Name'); mud.send('tim'); export const run = () => mud.send('late');`,
    };
    const game = await withScripts(scripts, { options: { scripts: { awaitMs: 50 } } });
    await game.says('Name?');
    await game.types('$b');
    expect([game.printed, game.sent, game.notices]).toEqual([['-2'], ['tim', 'late'], []]);
  });

  it('reads CommonJS, and files as Notepad saves them', async () => {
    const text = script(`mud.print('päivää')\r\n`);
    const files = {
      'scripts/a.js': `const { mud } = require('mudlark/script'); exports.bootup = () => mud.print('common');`,
      'scripts/Hyvää Yötä.TS': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'scripts/latin.ts': Buffer.from(text, 'latin1'),
    };
    expect((await withScripts({}, { files })).printed).toEqual(['päivää', 'päivää', 'common']);
  });

  it('prints what the console is given', async () => {
    expect((await withScripts({ 'a.ts': `console.log('%d orcs', 3, [1])` })).printed).toEqual(['3 orcs [ 1 ]']);
  });

  it('lets scripts call and hear each other', async () => {
    const game = await withScripts({
      'a.ts': `mud.events.on('sum', n => mud.print(n)); export const twice = text => text + text;`,
      'b.ts': `export const run = () => mud.events.emit('sum', mud.scripts.call('a', 'twice', 'x') + mud.scripts.get('a').twice(2));`,
    });
    await game.types('$b');
    expect(game.printed).toEqual(['xx4']);
  });
});

describe('$calls', () => {
  it('finds a script by its exported name, or a file name with spaces and dots', async () => {
    const game = await withScripts({ 'a.ts': `export const name = 'heal'; ${echo}`, 'My v1.2.ts': echo });
    await game.types('$heal  a  b', '$HEAL.greet', '$My v1.2.greet tim', '$5 each');
    expect(game.sent).toEqual(['run a  b', 'hi ', 'hi tim', '$5 each']);
  });

  it('reports a clash, and calls the first', async () => {
    const game = await withScripts({ 'a.ts': echo, 'b.ts': `export const name = 'a', run = () => mud.send('b');` });
    await game.types('$a');
    expect(game.sent).toEqual(['run ']);
    expect(said(game)).toContain('scripts/a.ts and scripts/b.ts are both named "a"');
  });

  it.each([
    ['$hael', 'There is no script "hael". Did you mean "heal"?'],
    ['$heal.gret', 'exports no function "gret". Did you mean "greet"?'],
    ['$heal.constructor', 'It exports greet, run.'],
    ['$broken', 'The script "broken" did not start: Error here'],
  ])('explains %s, and sends nothing', async (typed, message) => {
    const game = await withScripts({ 'heal.ts': echo, 'broken.ts': `throw new Error('Error here')` });
    await game.types(typed);
    expect([game.notices.at(-1), game.sent]).toEqual([expect.stringContaining(message), []]);
  });

  it('takes captured text as an argument, never as a call', async () => {
    const game = await withScripts({ 'a.ts': echo });
    game.mud.command(phrase`${'$a.greet'}`);
    game.mud.command(phrase`$${'a'}`);
    game.mud.command(phrase`$a.${'greet'}`);
    game.mud.command(phrase`$a.greet ${'$a x'}`);
    expect(game.sent).toEqual(['$a.greet', '$a', 'hi $a x']);
  });
});

describe('commands', () => {
  it('lists scripts with their state, functions and error', async () => {
    const game = await withScripts({ 'a.ts': echo, 'bad.ts': '\nconst = 1' });
    await game.types('/scriptlist');
    expect(game.notices.slice(-3)).toEqual([
      'a    scripts/a.ts    running  greet, run',
      'bad  scripts/bad.ts  failed',
      expect.stringMatching(/^ {2}scripts\/bad.ts:2: Expected identifier/),
    ]);
    expect(game.mud.scripts.list()[1].error).toMatchObject({ file: 'scripts/bad.ts', line: 2, column: 7 });
  });

  it('boots up and reloads one script or all', async () => {
    const body = (name: string) => `export const bootup = () => mud.print('${name}');`;
    const game = await withScripts({ 'a.ts': body('a'), 'b.ts': body('b') });
    await game.types('/scriptbootup', '/scriptbootup b', '/scriptreload a');
    await expect.poll(() => game.printed.join('')).toBe('ababba');
    await game.types('/scriptreload nothing');
    await expect.poll(() => said(game)).toContain('There is no script "nothing"');
  });

  it('evaluates expressions, statements and awaits', async () => {
    const game = await withScripts({});
    await game.types(
      '/eval let n = 1; n + 1',
      `/eval const a = 'x'; mud.send(a);`,
      '/eval await Promise.resolve({ a: 1 })',
      '/eval nope',
    );
    expect([game.printed, game.sent]).toEqual([['2', '{ a: 1 }'], ['x']]);
    expect(said(game)).toContain('nope is not defined');
  });

  it('undoes what /eval registered on /scriptreload', async () => {
    const game = await withScripts({});
    await game.types(`/eval void setInterval(() => mud.send('tick'), 10)`);
    await game.advance(10);
    await game.types('/scriptreload');
    await game.advance(100);
    expect(game.sent).toEqual(['tick']);
  });

  it('keeps captured text a string in /eval, whatever it holds', async () => {
    const game = await withScripts({});
    const hostile = fc.string({ unit: fc.constantFrom(...`'"\`\\\${}();a\nä€`), minLength: 1 });
    const property = fc.property(hostile, fc.constantFrom('', "'", '"', '`'), (text, quote) => {
      game.mud.command(Phrase.join([`/eval mud.variables.set('got', ${quote}`, Phrase.data(text), `${quote})`]));
      expect(game.mud.variables.get('got')).toBe(text);
    });
    fc.assert(property, fuzz);
  });
});
