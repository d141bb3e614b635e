import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { type Loader, Loaders, ScriptStarters, SourceError } from '@mudlark/script-host';
import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { said, save, withScripts, write } from './rig.ts';

afterEach(closeAll);

const from = (place: string) => `export const from = '${place}';`;
const supplying = (loader: Loader) => ({ name: 'supplier', setup: mud => mud.contribute(Loaders, loader) });

describe('imports', () => {
  it('takes paths in any spelling, JSON, cycles and Node', async () => {
    const scripts = {
      'a.ts': `import { b } from './lib/b.js'; import { c } from './lib/c'; import data from './data.json'; import { sep } from 'path';
        export const a = () => 'a'; mud.print(b() + c + data.n + sep.length + import.meta.url.slice(-4));`,
      'lib/b.ts': `import { a } from '../a.ts'; export const b = () => a() + 'b';`,
      'lib/c/index.ts': `export const c = 'c';`,
    };
    expect((await withScripts(scripts, { files: { 'scripts/data.json': '{ "n": 7 }' } })).printed).toEqual([
      'abc71a.ts',
    ]);
  });

  it('takes npm packages of every kind from the profile', async () => {
    const files = {
      'node_modules/old/index.js': `module.exports = () => 'old';`,
      'node_modules/@new/only/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
      'node_modules/@new/only/main.js': `export default await 'new';`,
    };
    const game = await withScripts(
      { 'old.ts': `import old from 'old'; import only from '@new/only'; mud.print(old() + only);` },
      { files },
    );
    expect([game.printed, game.notices]).toEqual([['oldnew'], []]);
  });

  it('imports a computed name, once, and follows its saves', async () => {
    const body = `const [x, y] = await Promise.all([1, 2].map(() => import('./lib/' + 'x.ts'))); mud.print(x.from + (x === y));`;
    const game = await withScripts({ 'a.ts': body, 'lib/x.ts': from('one') });
    await save(game, 'lib/x.ts', from('two'));
    expect(game.printed).toEqual(['onetrue', 'twotrue']);
  });

  it('finds a short name anywhere on the path, and lists the candidates of an ambiguous one', async () => {
    const game = await withScripts({
      'a.ts': `import { from } from 'spells'; import * as two from 'two/map'; mud.print(from + two.from);`,
      'b.ts': `\nimport 'map';`,
      'lib/deep/spells.ts': from('deep'),
      'lib/one/map.ts': from('one'),
      'lib/two/map.ts': from('two'),
    });
    expect(game.printed).toEqual(['deeptwo']);
    expect(said(game)).toContain(
      'scripts/b.ts:2: "map" could be any of scripts/lib/one/map.ts, scripts/lib/two/map.ts.',
    );
  });

  it('suggests the name that was meant', async () => {
    expect(said(await withScripts({ 'a.ts': `import 'spels';`, 'lib/spells.ts': '' }))).toContain(
      'Did you mean "spells"?',
    );
  });
});

describe('the module manager', () => {
  it('prefers definitions, the path, loaders, packages and Node, in that order', async () => {
    const files = { 'extra/os.ts': from('path'), 'node_modules/os/index.js': `exports.from = 'package';` };
    const plugins = [supplying({ find: name => (name === 'os' ? { from: 'loader' } : undefined) })];
    const game = await withScripts({ 'a.ts': `import { from } from 'os'; mud.print(from);` }, { files, plugins });
    const { modules, scripts } = game.mud;
    modules.addPath('extra');
    await scripts.refresh();
    modules.define('os', from('defined'));
    await scripts.refresh();
    expect(modules.resolve('os').map(({ tier }) => tier)).toEqual(['defined', 'path', 'loader', 'package', 'node']);
    await game.types('/module os');
    expect(said(game)).toContain('"os" shadows extra/os.ts (on the search path)');
    modules.reset();
    await scripts.refresh();
    await game.mud.plugins.unload('supplier');
    await expect.poll(() => game.printed).toEqual(['loader', 'path', 'defined', 'loader', 'package']);
  });

  it('reads, extends and replaces the path', async () => {
    const { mud, profile } = await withScripts({});
    const path = () => mud.modules.path.map(folder => folder.slice(profile.length + 1));
    const undo = mud.modules.addPath('one');
    mud.modules.addPath('two');
    expect(path()).toEqual(['one', 'two', 'scripts']);
    undo();
    expect(path()).toEqual(['two', 'scripts']);
    mud.modules.setPath(['only']);
    expect(path()).toEqual(['only']);
  });

  it('lets a script import what a later one adds, without complaint', async () => {
    const scripts = { 'a.ts': `import { from } from 'x'; mud.print(from);`, 'z.ts': `mud.modules.addPath('extra');` };
    const game = await withScripts(scripts, { files: { 'extra/x.ts': from('extra') } });
    expect([game.printed, game.notices]).toEqual([['extra'], []]);
  });

  it('gives the newest text of a defined module at once', async () => {
    const { modules } = (await withScripts({})).mud;
    for (const version of ['one', 'two']) {
      modules.define('made', from(version));
      expect((await modules.import('made')).from).toBe(version);
    }
    modules.define('made', '\nconst = 1');
    await expect(modules.import('made')).rejects.toMatchObject({ line: 2 });
  });

  it('reloads named modules, a folder or everything, and tells listeners', async () => {
    const game = await withScripts({ 'a.ts': `import 'x';`, 'b.ts': `import 'y';`, 'one/x.ts': '', 'two/y.ts': '' });
    const heard: string[] = [];
    game.mud.modules.onChange(files => heard.push(files.join(' ').replaceAll('scripts/', '')));
    await game.mud.modules.reload('x');
    await game.mud.modules.reloadFolder('scripts/two');
    await game.mud.modules.reloadAll();
    expect(heard).toEqual(['one/x.ts a.ts', 'two/y.ts b.ts', 'one/x.ts a.ts two/y.ts b.ts']);
    await expect(game.mud.modules.reload('node:fs')).rejects.toThrow('a part of Node');
  });

  it('finds resources on the same path', async () => {
    const game = await withScripts({}, { files: { 'scripts/data/mobs.txt': Buffer.from('örkki', 'latin1') } });
    const mobs = game.mud.modules.resource('mobs.txt');
    expect([mobs.text(), mobs.bytes().length, readFileSync(mobs.url).length]).toEqual(['örkki', 5, 5]);
    expect(await text(mobs.stream())).toContain('rkki');
    expect(game.mud.modules.resource('data/mobs.txt').path).toBe(join(game.profile, 'scripts/data/mobs.txt'));
    expect(game.mud.modules.resource('none.txt')).toBeUndefined();
  });

  it('gives up on a script that keeps redefining what it imports', async () => {
    const game = await withScripts({
      'a.ts': `import 'x'; mud.modules.define('x', '//' + Math.random());`,
      'lib/x.ts': '',
    });
    expect(said(game)).toContain('keep reloading each other');
  });
});

describe('loaders', () => {
  const language = supplying({
    extensions: ['.say'],
    compile({ text, label }) {
      if (text.includes('!')) throw new SourceError('no shouting', { file: label, line: 3 });
      return ({ mud, readText }) => ({
        name: 'speaker',
        run: () => mud.send(readText(text)),
        bootup: () => mud.print('up'),
      });
    },
  });

  it('makes scripts of another language, which reload with the files that they read', async () => {
    const files = { 'scripts/a.say': 'lib/words.txt', 'scripts/lib/words.txt': 'hello', 'scripts/b.say': '!' };
    const game = await withScripts({}, { files, plugins: [language] });
    await game.types('$speaker');
    await save(game, 'lib/words.txt', '');
    expect([game.sent, game.printed]).toEqual([['hello'], ['up', 'up']]);
    expect(said(game)).toContain('scripts/b.say:3: no shouting');
  });

  it('takes up a language that arrives later, and shows each script to starters', async () => {
    const game = await withScripts({});
    write(game, 'a.loud', `mud.print('quiet');`);
    game.mud.contribute(ScriptStarters, ({ mud, label }) => mud.print(label));
    await game.mud.plugins.load(
      supplying({ extensions: ['.loud'], rewrite: ({ text }) => text.replace('quiet', 'LOUD') }),
    );
    await expect.poll(() => game.printed).toEqual(['LOUD', 'scripts/a.loud']);
  });
});
