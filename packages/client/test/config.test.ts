import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll, playWith } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';

afterEach(closeAll);

const greeter = (name, word = 'hello') =>
  `export default { name: '${name}', setup(mud, options) { mud.print('${word} ' + (options.to ?? 'you')); } };`;
const start = (config, files = {}, more = {}) =>
  playWith({
    files: {
      'config.json':
        typeof config === 'object' && !Buffer.isBuffer(config) ? JSON.stringify({ plugins: config }) : config,
      ...files,
    },
    ...more,
  });
const stateOf = (game, name) => game.mud.plugins.list().find(plugin => plugin.name === name)?.state;
const configOf = game => readFileSync(join(game.profile, 'config.json'), 'utf8');

describe('plugins in config.json', () => {
  it('load by path, folder and package, with their options', async () => {
    const game = await start(
      { './mä plugin.mjs': { to: 'file' }, './folder': { to: 'folder' }, '@some/thing': { to: 'package' } },
      {
        'mä plugin.mjs': greeter('a'),
        'folder/package.json': '{ "name": "b", "type": "module", "exports": "./main.js" }',
        'folder/main.js': greeter('b'),
        'node_modules/@some/thing/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
        'node_modules/@some/thing/main.js': greeter('c'),
      },
    );
    expect([game.printed, game.notices]).toEqual([['hello file', 'hello folder', 'hello package'], []]);
  });

  it("may import the build's packages without installing them", async () => {
    const source = `import { definePlugin } from '@mudlark/kernel'; ${greeter('a').replace(/\{.*\}/, 'definePlugin($&)')}`;
    expect((await start({ './a.mjs': true }, { 'a.mjs': source })).printed).toEqual(['hello you']);
  });

  it.each(['utf16le', 'latin1'])('may be saved as %s', async encoding => {
    const source = Buffer.from(greeter('a', 'hyvää'), encoding);
    expect((await start({ './a.mjs': {} }, { 'a.mjs': source })).printed).toEqual(['hyvää you']);
  });

  it('turn a built-in off, or take its place', async () => {
    const game = await start({ ansi: false, './s.mjs': {} }, { 's.mjs': greeter('styles') });
    expect([stateOf(game, 'ansi'), game.mud.styles, game.printed]).toEqual(['disabled', undefined, ['hello you']]);
  });

  it('are told that a service is off, while built-ins wait for it quietly', async () => {
    const source = "export default { name: 'a', needs: [{ kind: 'service', name: 'routes' }], setup() {} };";
    const plugins = [{ name: 'built-in', needs: [{ kind: 'service', name: 'routes' }], setup() {} }];
    const game = await start({ routes: false, './a.mjs': {} }, { 'a.mjs': source }, { plugins });
    expect(game.notices).toEqual([expect.stringMatching(/^"a" needs "routes"/)]);
    expect(stateOf(game, 'built-in')).toBe('waiting');
  });

  it('are reported and skipped when broken', async () => {
    const game = await start(
      { './syntax.mjs': {}, './empty.mjs': {}, './gone.mjs': {}, './throws.mjs': {}, './good.mjs': {} },
      {
        'syntax.mjs': '\nexport default {{',
        'empty.mjs': '',
        'throws.mjs': "export default { name: 'thrower',\nsetup() { throw new Error('oops'); } };",
        'good.mjs': greeter('good'),
      },
    );
    expect(game.printed).toEqual(['hello you']);
    expect(game.notices).toEqual([
      expect.stringContaining('syntax.mjs:2: SyntaxError'),
      expect.stringContaining('skipped "./empty.mjs": A plugin is an object'),
      expect.stringContaining('there is no file "./gone.mjs"'),
      'throws.mjs:2: oops [thrower]',
    ]);
  });

  it('reload with the files that they import', async () => {
    const files = { 'a.mjs': "export { default } from './b.mjs';", 'b.mjs': greeter('a') };
    const game = await start({ './a.mjs': {} }, files);
    writeFileSync(join(game.profile, 'b.mjs'), greeter('a', 'hei'));
    await game.mud.plugins.reload('a');
    expect(game.printed).toEqual(['hello you', 'hei you']);
  });

  it('are left out of a safe start, which has every built-in', async () => {
    const game = await start({ ansi: false, './a.mjs': {} }, { 'a.mjs': greeter('a') }, { safe: true });
    expect([stateOf(game, 'ansi'), game.printed, game.notices]).toEqual(['running', [], []]);
  });
});

describe('mistakes in config.json', () => {
  it.each([
    ['{ "plugin": {} }', 'config.json:1:3: unknown key "plugin". Did you mean "plugins"?'],
    ['{ "plugins": { "anis": false } }', 'config.json:1:16: there is no plugin "anis". Did you mean "ansi"?'],
    [
      '{ "plugins": {\n"pipeline": { "ecoh": false } } }',
      'config.json:2:15: in "pipeline", unknown key "ecoh". Did you mean "echo"?',
    ],
    ['{ "plugins": { "pipeline": { "echo": "no" } } }', 'expected boolean'],
    ['{ "plugins": { "ansi": "off" } }', '"ansi" must be true, false or an object'],
    ['{\n"plugins": {', 'config.json:2:13: close brace expected.'],
    ['{ "version": 2 }', 'reads only version 1'],
  ])('%s is named, and play goes on', async (config, message) => {
    const game = await start(config);
    await game.says('hello');
    expect([game.notices, game.texts]).toEqual([[expect.stringContaining(message)], ['hello']]);
  });

  it.each(['utf8', 'utf16le'])('do not include a mark, comments or trailing commas in %s', async encoding => {
    const game = await start(Buffer.from('\ufeff// mine\r\n{ "plugins": { "ansi": false, }, }\r\n', encoding));
    expect([stateOf(game, 'ansi'), game.notices]).toEqual(['disabled', []]);
  });
});

describe('saving a choice', () => {
  it('keeps comments and options, and holds for the next start', async () => {
    const config = '{\n  // mine\n  "plugins": { "./a.mjs": { "to": "Arvo" } }\n}';
    const game = await start(config, { 'a.mjs': greeter('a') });
    for (const name of ['a', 'ansi']) game.mud.profile.savePlugin(name, false);
    const off = await playWith({ profile: game.profile });
    expect([stateOf(off, 'a'), stateOf(off, 'ansi')]).toEqual(['disabled', 'disabled']);
    for (const name of ['a', 'ansi']) off.mud.profile.savePlugin(name, true);
    const on = await playWith({ profile: game.profile });
    expect([on.printed, stateOf(on, 'ansi')]).toEqual([['hello Arvo'], 'running']);
    expect(configOf(on)).toContain('// mine');
  });

  it('never overwrites a damaged file', async () => {
    const game = await start('{ "plugins": ');
    expect(() => game.mud.profile.savePlugin('ansi', false)).toThrow('Nothing was saved');
    expect(configOf(game)).toBe('{ "plugins": ');
  });
});
