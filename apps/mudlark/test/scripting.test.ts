import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { closeAll, playWith } from '@mudlark/testkit';
import { stock } from 'mudlark';
import * as typings from 'mudlark/script';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

const run = promisify(execFile);
const fromRoot = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const typeCheck = (profile: string) =>
  run(process.execPath, [fromRoot('node_modules/typescript/bin/tsc'), '-p', profile]).then(
    () => '',
    error => error.stdout || String(error),
  );

/** Runs the real command line against a game that hangs up at once. */
async function runClient(profile: string, env = {}) {
  const server = createServer(socket => socket.resume().end());
  await new Promise<void>(resolve => server.listen(0, '127.0.0.1', resolve));
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const args = [fromRoot('apps/mudlark/bin/mudlark.js'), 'run', address, '--profile', profile];
  return run(process.execPath, args, { env: { ...process.env, ...env } }).finally(() => server.close());
}

/** A block that starts with a comment is the file that the comment names. A `text` block is a game to play. */
function readPage(page: string) {
  const blocks = [...readFileSync(fromRoot(page), 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)];
  const sources = blocks.filter(([, kind]) => kind !== 'text').map(([, , text]) => text);
  const rows = blocks.flatMap(([, kind, text]) => (kind === 'text' ? text.trim().split('\n') : []));
  return {
    files: Object.fromEntries(sources.map(text => [/^\/\/ (.+)/.exec(text)[1], text])),
    steps: rows.map(row => /^(\w+) +(.*)/.exec(row).slice(1)),
  };
}

it.each(['docs/scripting.md', 'docs/modules.md'])('plays and type-checks the examples of %s', async page => {
  const { files, steps } = readPage(page);
  const game = await playWith({ plugins: stock, files });
  const sent: string[] = [];
  const actions = {
    game: text => game.says(text),
    type: text => game.types(text),
    wait: text => game.advance(Number(text)),
    shown: text => expect.poll(() => game.lines.map(line => line.text)).toContain(text),
    sent: text => sent.push(text) && expect.poll(() => game.sent.slice(0, sent.length)).toEqual(sent),
  };
  expect(steps.length).toBeGreaterThan(10);
  for (const [action, text] of steps) await actions[action](text);
  expect(game.sent).toEqual(sent);
  expect(game.lines.filter(line => line.tags.includes('error'))).toEqual([]);
  expect(await typeCheck(game.profile)).toBe('');
});

it('type-checks and loads the scripts on the other pages', async () => {
  const pages = ['commands', 'game-state', 'protocols', 'saved-rules', 'triggers', 'web-client', 'windows'];
  const text = ['README.md', ...pages.map(page => `docs/${page}.md`)].map(page => readFileSync(fromRoot(page), 'utf8'));
  const scripts = [...text.join('').matchAll(/^```ts\n(.*?)^```/gms)].map(([, source], index) => [
    `scripts/example-${index}.ts`,
    source.includes('mudlark/script') ? source : `import { mud } from 'mudlark/script';\n${source}`,
  ]);
  const game = await playWith({ plugins: stock, files: Object.fromEntries(scripts) });
  expect(scripts.length).toBeGreaterThan(pages.length);
  expect(game.lines.filter(line => line.tags.includes('error'))).toEqual([]);
  expect(await typeCheck(game.profile)).toBe('');
});

it('gives a new profile an example that works, and typings that catch mistakes', async () => {
  const game = await playWith({ plugins: stock });
  const example = join(game.profile, 'scripts/example.ts');
  const [, code] = readFileSync(example, 'utf8').split('\n\n');
  writeFileSync(example, code.replace(/^\/\/ ?/gm, ''));
  await game.mud.scripts.refresh();
  await game.says(`Arvo tells you 'hi'`);
  await game.types('$example', '$example.greet tim');
  expect([game.printed, game.sent]).toEqual([['Tells so far: 1'], ['say Hello, tim!']]);
  const wrong = `import { mud } from 'mudlark/script'; import 'node:fs'; mud.gmcp.on; mud.game.vitals; mud.sned('x');`;
  writeFileSync(join(game.profile, 'scripts/wrong.ts'), wrong);
  expect((await typeCheck(game.profile)).trim()).toMatch(/^[^\n]*wrong.ts[^\n]*'sned'[^\n]*$/);
  expect(readFileSync(join(game.profile, 'tsconfig.json'), 'utf8')).not.toContain(fromRoot(''));
});

it('does not bring back an example that was deleted', async () => {
  const { profile } = await playWith({ plugins: stock });
  rmSync(join(profile, 'scripts'), { recursive: true });
  expect((await playWith({ plugins: stock, profile })).mud.scripts.list()).toEqual([]);
});

it('gives scripts each value that the typings promise', async () => {
  const files = { 'scripts/all.ts': `export * from 'mudlark/script';` };
  const game = await playWith({ plugins: stock, files });
  expect(game.mud.scripts.get('all')).toMatchObject({ ...typings, mud: { name: 'scripts/all.ts' } });
});

it('needs no compiler for scripts that have not changed', async () => {
  const files = { 'scripts/a.ts': `import { mud } from 'mudlark/script'; mud.print('script' + ' ran');` };
  const { profile } = await playWith({ plugins: stock, files });
  const { stdout, stderr } = await runClient(profile, { NODE_DEBUG: 'child_process' });
  expect(stdout).toContain('script ran');
  expect(stderr).not.toContain('esbuild');
  rmSync(join(profile, '.mudlark/compiled'), { recursive: true });
  expect((await runClient(profile, { NODE_DEBUG: 'child_process' })).stderr).toContain('esbuild');
});

it('keeps one of each named thing through a good save and a bad one', async () => {
  const version = (word: string) => `import { mud } from 'mudlark/script';
    mud.triggers.add({ name: 'ping', match: /ping/, command: '${word}' });
    mud.commands.add({ name: 'pong', run: () => mud.send('${word}') });`;
  const game = await playWith({ plugins: stock, files: { 'scripts/a.ts': version('first') } });
  for (const text of [version('second'), `${version('third')} throw 1;`]) {
    writeFileSync(join(game.profile, 'scripts/a.ts'), text);
    await game.mud.scripts.refresh();
    await game.says('ping');
    await game.types('/pong');
  }
  expect(game.sent).toEqual(Array(4).fill('second'));
});

it('shows a rejection that a script leaves unhandled as it loads', async () => {
  const files = { 'scripts/a.ts': `type Padding = 1;\n\nPromise.reject(new Error('adrift'));`, 'scripts/b.ts': '0' };
  const { profile } = await playWith({ files });
  expect((await runClient(profile)).stdout).toContain('scripts/a.ts:3: adrift');
});
