import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { pathOf, said, save, script, watching, withScripts, write } from './rig.ts';

afterEach(closeAll);

const answering = (word: string) => `mud.hooks.on('match', () => mud.send('${word}'));`;
const user = (name: string) => `import { word } from './lib/word.ts'; mud.print('${name} ' + word.trim());
  mud.hooks.on('match', () => mud.send('${name} ' + word));`;
const library = { 'a.ts': user('a'), 'b.ts': user('b'), 'lib/word.ts': `export const word = 'old';` };

describe('reloading', () => {
  it('reloads a library and its dependents, and only those', async () => {
    const game = await withScripts({ ...library, 'c.ts': `mud.print('c')` });
    await save(game, 'lib/word.ts', `export const word = 'new';`);
    await game.says('ping');
    expect(game.printed).toEqual(['a old', 'b old', 'c', 'a new', 'b new']);
    expect(game.sent).toEqual(['a new', 'b new']);
  });

  it('keeps the state of a library when only its user is saved', async () => {
    const counter = `import { next } from './lib/count.ts'; mud.print(next());`;
    const game = await withScripts({ 'a.ts': counter, 'lib/count.ts': 'let n = 0; export const next = () => ++n;' });
    await save(game, 'a.ts', counter);
    expect(game.printed).toEqual(['1', '2']);
  });

  it('keeps the place of a script in the order', async () => {
    const game = await withScripts({ 'a.ts': answering('a'), 'b.ts': answering('b') });
    await save(game, 'a.ts', answering('A'));
    await game.says('ping');
    expect(game.sent).toEqual(['A', 'b']);
  });

  it('leaves nothing of the old version', async () => {
    const game = await withScripts({
      'a.ts': `import { setTimeout as sleep } from 'node:timers/promises'; import timers from 'timers';
        const ghost = () => mud.variables.set('ghost', true);
        setTimeout(ghost, 50); setInterval(ghost, 50); timers.setInterval(ghost, 50); mud.timers.every(50, ghost);
        sleep(50).then(ghost); mud.waitFor('ping', { timeout: 50 }).then(ghost, ghost);
        mud.events.on('boo', ghost); mud.modules.onChange(ghost); export const trigger = ghost;`,
    });
    game.mud.variables.delete('ghost');
    await save(game, 'a.ts', '');
    await game.says('ping');
    await game.advance(1000);
    game.mud.events.emit('boo');
    expect(game.mud.variables.list()).toEqual([]);
  });

  it('clears timers by handle or number', async () => {
    const game = await withScripts({
      'a.ts': `clearTimeout(setTimeout(mud.send, 5, 'a')); clearInterval(+setInterval(mud.send, 5, 'b')); setTimeout(mud.send, 5, 'c').unref();`,
    });
    await game.advance(20);
    expect(game.sent).toEqual(['c']);
  });

  it.each([
    ['compile', 'const = 1;'],
    ['start', `throw new Error('no');`],
    ['boot up', `export function bootup() { throw new Error('no'); }`],
    ['find an import', `import './missing.ts';`],
    ['finish what it awaits', `await Promise.reject(new Error('no'));`],
    ['make a pattern', 'mud.print(/(?<a/);'],
  ])('keeps the last good version when a save fails to %s', async (_, mistake) => {
    const game = await withScripts({ 'a.ts': `let n = 0; export const trigger = () => mud.send('old ' + ++n);` });
    await game.says('ping');
    await save(game, 'a.ts', `${answering('new')}\n${mistake}`);
    await game.says('ping');
    expect(game.sent).toEqual(['old 1', 'old 2']);
    expect(said(game)).toMatch(/^scripts\/a.ts:2: .*\nThe last good version of scripts\/a.ts is still running/);
    await save(game, 'a.ts', '');
    expect(game.mud.scripts.list()).toMatchObject([{ state: 'running', error: undefined }]);
  });

  it('takes a library back when a dependent cannot start with it', async () => {
    const game = await withScripts(library);
    await save(game, 'lib/word.ts', `export const other = 1; ${answering('library')}`);
    await game.says('ping');
    expect(game.sent).toEqual(['a old', 'b old']);
  });

  it.each([
    ['lib/word.ts', 'a.ts'],
    ['a.ts', 'lib/word.ts'],
  ])('takes up a change across two files, saved as %s and then %s', async (...order) => {
    const game = await withScripts({ 'a.ts': user('a'), 'lib/word.ts': library['lib/word.ts'] });
    const renamed = {
      'a.ts': user('a').replace('{ word }', '{ term as word }'),
      'lib/word.ts': `export const term = 'new';`,
    };
    for (const name of order) await save(game, name, renamed[name]);
    await game.says('ping');
    expect([game.sent, game.mud.scripts.list()[0].error]).toEqual([['a new'], undefined]);
  });

  it('gives a new library to the last good version of a broken script', async () => {
    const game = await withScripts(library);
    await save(game, 'a.ts', `${user('broken')} throw 1;`);
    await save(game, 'lib/word.ts', `export const word = 'new';`);
    await game.says('ping');
    expect(game.sent).toEqual(['a new', 'b new']);
  });

  it('runs a library once even if its first importer fails', async () => {
    const game = await withScripts({
      'a.ts': `import './lib/x.ts'; throw 1;`,
      'b.ts': `import './lib/x.ts';`,
      'lib/x.ts': `mud.print('x')`,
    });
    expect(game.printed).toEqual(['x']);
  });

  it('starts a script once its missing or broken library is mended', async () => {
    const game = await withScripts({ 'a.ts': user('a') });
    await save(game, 'lib/word.ts', 'export const = ;');
    await save(game, 'lib/word.ts', `export const word = 'here';`);
    expect(game.printed).toEqual(['a here']);
  });

  it('unloads a library that nothing imports any more', async () => {
    const game = await withScripts({ 'a.ts': `import './lib/x.ts';`, 'lib/x.ts': answering('x') });
    await game.says('ping');
    await save(game, 'a.ts', '');
    await game.says('ping');
    expect([game.sent, game.mud.modules.list()]).toEqual([['x'], ['scripts/a.ts']]);
  });

  it('is a plugin that can be turned off and on, and restarts with a service it uses', async () => {
    const game = await withScripts({ 'a.ts': `mud.variables.list(); mud.print('up'); ${answering('a')}` });
    await game.mud.plugins.disable('scripts/a.ts');
    await save(game, 'a.ts', `mud.variables.list(); mud.print('again'); ${answering('b')}`);
    await game.says('ping');
    expect(game.mud.scripts.list()[0].state).toBe('off');
    await game.mud.plugins.enable('scripts/a.ts');
    await expect.poll(() => game.printed).toEqual(['up', 'again']);
    await game.mud.plugins.reload('variables');
    await expect.poll(() => game.printed).toEqual(['up', 'again', 'again']);
    await game.says('ping');
    expect([game.sent, game.mud.connection.state]).toEqual([['b'], 'connected']);
  });

  it('compiles again when its cache is damaged', async () => {
    const { profile } = await withScripts({ 'a.ts': `mud.print('up')` });
    const cache = join(profile, '.mudlark/compiled');
    expect(readdirSync(cache)).toHaveLength(1);
    writeFileSync(join(cache, readdirSync(cache)[0]), '{"key":');
    expect((await withScripts({}, { profile })).printed).toEqual(['up']);
  });
});

describe('watching', () => {
  it('notices a save by renaming, again and again', async () => {
    const game = await withScripts(library, watching);
    for (const word of ['one', 'two']) {
      write(game, 'lib/word.ts.tmp', `export const word = '${word}';`);
      renameSync(pathOf(game, 'lib/word.ts.tmp'), pathOf(game, 'lib/word.ts'));
      await expect.poll(() => game.printed.at(-1)).toBe(`b ${word}`);
    }
  });

  it('notices new and deleted files, and a folder that is made anew', async () => {
    const game = await withScripts({}, watching);
    const names = () => game.mud.scripts.list().map(status => `${status.name} ${status.state}`);
    for (const name of ['a', 'b', 'c']) {
      rmSync(pathOf(game, ''), { recursive: true, force: true });
      write(game, `${name}.ts`, answering(name));
      await expect.poll(names).toEqual([`${name} running`]);
    }
    rmSync(pathOf(game, 'c.ts'));
    await expect.poll(() => said(game)).toMatch(/Unloaded scripts\/c.ts.$/);
    await game.says('ping');
    expect(game.sent).toEqual([]);
  });

  it.skipIf(process.platform === 'win32')('follows a link to a script that is kept elsewhere', async () => {
    const game = await withScripts({}, { ...watching, files: { 'kept/a.ts': script(`mud.print('one')`) } });
    mkdirSync(pathOf(game, ''));
    symlinkSync(join(game.profile, 'kept/a.ts'), pathOf(game, 'a.ts'));
    await expect.poll(() => game.printed).toEqual(['one']);
    writeFileSync(join(game.profile, 'kept/a.ts'), script(`mud.print('second')`));
    await expect.poll(() => game.printed).toEqual(['one', 'second']);
  });
});
