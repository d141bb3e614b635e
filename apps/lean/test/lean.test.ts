import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { listen, makeProfile, start } from '../../mudlark/test/cli.ts';

const read = path => readFileSync(join(import.meta.dirname, '..', path), 'utf8');
const lean = (...args) => start(process.execPath, [join(import.meta.dirname, '../dist/main.js'), ...args]);
const { packages } = JSON.parse(read('../../package-lock.json'));

/** Names every package that installing a workspace would bring, however indirectly. */
function dependenciesOf(workspace) {
  const find = (name, dir) => {
    const path = posix.join(dir, 'node_modules', name);
    if (packages[path]) return packages[path].link ? packages[path].resolved : path;
    return dir === '.' ? undefined : find(name, posix.dirname(dir));
  };
  const [paths, names] = [new Set([workspace]), new Set()];
  for (const path of paths) {
    const { dependencies, optionalDependencies, peerDependencies } = packages[path] ?? {};
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })) {
      names.add(name);
      paths.add(find(name, path));
    }
  }
  return [...names];
}

it('is under 20 lines', () => {
  expect(read('src/main.ts').trimEnd().split('\n').length).toBeLessThan(20);
});

it('depends on no web code, however indirectly', () => {
  const isWeb = name => /^ws$|web|preact|xterm|dockview|codemirror|^@mudlark\/(?:panels|editors)$/.test(name);
  expect(dependenciesOf('apps/mudlark').filter(isWeb)).toEqual(expect.arrayContaining(['preact', 'ws']));
  expect(dependenciesOf('apps/lean')).toContain('tsyringe');
  expect(dependenciesOf('apps/lean').filter(isWeb)).toEqual([]);
});

it('plays a game with the scripts of a profile', async () => {
  const game = await listen();
  const script = `import { mud } from 'mudlark/script'; mud.triggers.add({ match: 'hungry', command: 'eat' });`;
  const run = lean(game.address, makeProfile({ 'scripts/eat.ts': script }));
  const socket = await game.peer;
  socket.write('You are hungry.\r\n');
  await expect.poll(() => game.heard).toContain('eat\r\n');
  socket.end();
  expect(await run.status).toBe(0);
  expect(run.stdout).toContain('You are hungry.');
});

it('fails with the cause if it is given no address', async () => {
  const run = lean('', makeProfile());
  expect(await run.status).toBe(1);
  expect(run.stderr).toMatch(/address/i);
});
