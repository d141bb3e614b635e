import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

const root = join(import.meta.dirname, '..');

/** Each is a page, a public name on it, and what the record is made to say in its place. */
const RENAMED = [
  ['kernel.md', 'const definePlugin', 'const anExport'],
  ['kernel.md', 'interface Token<', 'interface AnUnexportedType<'],
  ['kernel.md', '"plugins-changed"', '"an-event"'],
  ['pipeline.md', 'readonly hooks: Hooks', 'readonly anAddition: Hooks'],
  ['pipeline.md', '`quietMs`', '`anOption`'],
  ['pipeline.md', '`/help ', '`/acommand '],
  ['ansi.md', '| `ansi` |', '| `a-plugin` |'],
];

it('fails on each kind of name that differs from the record, and shows it', { timeout: 180_000 }, () => {
  const dir = mkdtempSync(join(tmpdir(), 'mudlark-api-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  cpSync(join(root, 'api'), dir, { recursive: true });
  const read = page => readFileSync(join(dir, page), 'utf8');
  for (const [page, is, was] of RENAMED) writeFileSync(join(dir, page), read(page).replace(is, was));
  writeFileSync(join(dir, 'gone.md'), '# @mudlark/gone\n');

  const args = [join(root, 'scripts/api.mjs'), '--check', '--dir', dir];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const marked = sign => stderr.match(new RegExp(`^[${sign}].*`, 'gm')).join('\n');

  expect(status).toBe(1);
  expect(stderr).toContain('run `npm run api`');
  expect(marked('-')).toContain('@mudlark/gone');
  for (const [page, is, was] of RENAMED) {
    expect(marked('-')).toContain(was);
    expect(marked('+')).toContain(is);
    expect(read(page)).toContain(was);
  }
});
