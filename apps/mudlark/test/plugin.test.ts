import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { closeAll, playWith } from 'mudlark/testkit';
import { afterEach, expect, it } from 'vitest';
import { bin, makeProfile, start } from './cli.ts';

afterEach(closeAll);

const saying = text => `import { definePlugin } from '@mudlark/kernel';
  export default definePlugin({ name: 'dice', setup: mud => mud.ready(() => mud.print('${text}')) });`;

const makePackage = (manifest = {}, code = saying('rolled')) =>
  makeProfile({
    'package.json': JSON.stringify({ name: 'dice', version: '1.0.0', type: 'module', main: 'main.js', ...manifest }),
    'main.js': code,
  });

/** Scripts that would each leave a file in `dir`. */
const tattling = dir =>
  Object.fromEntries(
    ['preinstall', 'install', 'postinstall', 'prepare', 'prepack'].map(name => [name, `echo > "${join(dir, name)}"`]),
  );

function commit(dir) {
  const git = (...args) => execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@t', ...args], { cwd: dir });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--message', 'Roll');
  return { url: `git+${pathToFileURL(dir)}`, git };
}

/** Runs `mudlark plugin` with npm offline, since these packages need no registry. */
async function plugin(profile, ...args) {
  const env = { npm_config_offline: 'true' };
  const run = start(process.execPath, [bin, 'plugin', ...args, '--profile', profile], { env });
  return { status: await run.status, stdout: run.stdout, stderr: run.stderr };
}

const DONE = { status: 0, stderr: '' };

const contentsOf = dir =>
  readdirSync(dir, { recursive: true }).map(file => [
    file,
    statSync(join(dir, file)).isFile() && readFileSync(join(dir, file), 'latin1'),
  ]);

it('adds, lists, updates and removes a folder, and runs none of its scripts', async () => {
  const [profile, marks] = [makeProfile({ 'config.json': '// mine\n{}' }), makeProfile()];
  const folder = makePackage({ scripts: tattling(marks), dependencies: { '@mudlark/kernel': '*' } });
  expect(await plugin(profile, 'add', folder)).toMatchObject(DONE);
  expect((await plugin(profile, 'list')).stdout).toMatch(/^dice +1\.0\.0 +.*mudlärk/);
  expect((await playWith({ profile })).printed).toEqual(['rolled']);

  writeFileSync(join(folder, 'main.js'), saying('rolled again'));
  expect(await plugin(profile, 'update')).toMatchObject(DONE);
  expect((await playWith({ profile })).printed).toEqual(['rolled again']);
  expect(readdirSync(join(profile, 'plugin-tarballs'))).toHaveLength(1);

  expect(await plugin(profile, 'remove', 'dice')).toMatchObject(DONE);
  expect(await playWith({ profile })).toMatchObject({ printed: [], notices: [] });
  expect(existsSync(join(profile, 'node_modules/dice'))).toBe(false);
  expect(readFileSync(join(profile, 'config.json'), 'utf8')).toContain('// mine');
  expect(readdirSync(marks)).toEqual([]);
}, 120_000);

it('adds a tarball, which the profile then holds', async () => {
  const [profile, marks, folder] = [join(makeProfile(), 'new'), makeProfile(), makeProfile()];
  cpSync(makePackage({ scripts: tattling(marks) }), join(folder, 'package'), { recursive: true });
  execFileSync('tar', ['czf', 'dice #1.tgz', 'package'], { cwd: folder });
  expect(await plugin(profile, 'add', join(folder, 'dice #1.tgz'))).toMatchObject(DONE);
  rmSync(folder, { recursive: true });
  expect((await playWith({ profile })).printed).toEqual(['rolled']);
  expect(readdirSync(marks)).toEqual([]);
});

it('lets a package with the name of a built-in take its place', async () => {
  const profile = makeProfile();
  const folder = makePackage({ name: 'logging' }, saying('logged').replace('dice', 'logging'));
  expect((await plugin(profile, 'add', folder)).stdout).toContain('in place of the built-in logging');
  expect((await playWith({ profile })).printed).toEqual(['logged']);
});

it('adds a tag of a git repository without running prepare', async () => {
  const [profile, marks] = [makeProfile(), makeProfile()];
  const folder = makePackage({ scripts: tattling(marks) });
  const { url, git } = commit(folder);
  git('tag', 'v1');
  writeFileSync(join(folder, 'main.js'), saying('too new'));
  commit(folder);
  expect(await plugin(profile, 'add', `${url}#v1`)).toMatchObject(DONE);
  expect((await playWith({ profile })).printed).toEqual(['rolled']);
  expect(readdirSync(marks)).toEqual([]);
});

it("never runs the prepare script of a plugin's git dependency", async () => {
  const marks = makeProfile();
  const { url } = commit(makePackage({ name: 'sides', scripts: tattling(marks) }));
  const { status, stderr } = await plugin(makeProfile(), 'add', makePackage({ dependencies: { sides: url } }));
  expect(status === 0 || stderr.includes('Install npm 11'), stderr).toBe(true);
  expect(readdirSync(marks)).toEqual([]);
});

it.each([
  ['peerDependencies', /dice 1\.0\.0 needs mudlark >=99, and this is \d/],
  ['engines', /needs mudlark >=99/],
])('refuses a plugin whose %s ask for another Mudlark', async (key, message) => {
  const profile = makeProfile();
  const run = await plugin(profile, 'add', makePackage({ [key]: { mudlark: '>=99' } }));
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(readdirSync(profile)).toEqual([]);
});

it('keeps the installed version, byte for byte, when a new one does not load', async () => {
  const profile = makeProfile();
  await plugin(profile, 'add', makePackage());
  const before = contentsOf(profile);
  const run = await plugin(profile, 'add', makePackage({ version: '2.0.0', main: 'dist/unbuilt.js' }));
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('must be built first') });
  expect(contentsOf(profile)).toEqual(before);
});

it.each([
  ['config.json', '{ "plugins": ', /config\.json:1:\d+/],
  ['package.json', '{ "mudlark": { "version": 2 } }', /reads only 1/],
])('changes nothing if %s cannot be used', async (file, text, message) => {
  const profile = makeProfile({ [file]: text });
  expect((await plugin(profile, 'add', makePackage())).stderr).toMatch(message);
  expect(contentsOf(profile)).toEqual([[file, text]]);
});

it('undoes an install that was killed, and waits for one that is running', async () => {
  const manifest = JSON.stringify({ mudlark: { plugins: { dice: 'dice' } } });
  const backup = { '.plugin-backup/index': 'package.json', '.plugin-backup/package.json': '{ "name": "whole" }' };
  const profile = makeProfile({ ...backup, 'package.json': manifest });
  mkdirSync(join(profile, `.plugin-backup/${process.pid}`));
  expect((await plugin(profile, 'remove', 'dice')).stderr).toContain(`Process ${process.pid} is changing`);
  rmSync(join(profile, `.plugin-backup/${process.pid}`), { recursive: true });
  expect(await plugin(profile, 'remove', 'dice')).toMatchObject(DONE);
  expect(JSON.parse(readFileSync(join(profile, 'package.json'), 'utf8')).name).toBe('whole');
});

it.each([
  [['add', './no/such/folder'], 'There is no file or folder'],
  [['add', bin], 'is not a tarball'],
  [['remove', 'dice'], 'No plugin package "dice" is installed'],
])('names the mistake in %j', async (args, message) => {
  expect(await plugin(makeProfile(), ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
