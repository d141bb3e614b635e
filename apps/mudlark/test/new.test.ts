import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bin, makeProfile, start } from './cli.ts';

// What is scaffolded is installed, built, tested and published by test/release.

async function scaffold(cwd, ...args) {
  const run = start(process.execPath, [bin, 'new', ...args], { cwd });
  return { status: await run.status, stderr: run.stderr };
}

it('names a plugin after its package, and links it to a Mudlark that came from a clone', async () => {
  const cwd = makeProfile();
  await scaffold(cwd, 'plugin', '@me/mudlark-plugin-dice');
  const dir = join(cwd, 'mudlark-plugin-dice');
  const { name, devDependencies } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
  expect(name).toBe('@me/mudlark-plugin-dice');
  expect(readFileSync(join(dir, 'src/index.ts'), 'utf8')).toContain("name: 'dice'");
  expect(realpathSync(join(dir, devDependencies.mudlark.replace('file:', '')))).toBe(realpathSync(join(bin, '../..')));
});

it.each([
  ['taken', 'already exists'],
  ["Bob's dice", 'cannot name your package'],
  ['mudlark', 'cannot name your package'],
])('writes nothing for the name %j', async (name, message) => {
  const cwd = makeProfile({ 'taken/notes.txt': 'mine' });
  expect(await scaffold(cwd, 'build', name)).toEqual({ status: 1, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd, { recursive: true })).toEqual(['taken', join('taken', 'notes.txt')]);
});
