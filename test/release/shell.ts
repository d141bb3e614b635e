import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

export const root = join(import.meta.dirname, '../..');

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}, 120_000);

/** Makes a folder outside the checkout, with a space in its path, that lasts until the last test. */
export function makeFolder(files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'mudlark release-')));
  folders.push(dir);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  return dir;
}

/** A stranger's environment, with none of the checkout's tools. The build cache alone is shared, to save time. */
const STRANGER = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:VITEST|NODE_ENV$|NODE_PATH$)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter(dir => !dir.includes('node_modules'))
    .join(delimiter),
  TURBO_CACHE_DIR: process.env.TURBO_CACHE_DIR ?? join(root, '.turbo/cache'),
  NO_COLOR: '1',
  FORCE_COLOR: undefined,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

/** Returns a function that runs a command line in a folder, and resolves to its output. */
export const shellIn =
  (cwd, env = {}) =>
  line =>
    promisify(execFile)(line, { cwd, shell: true, env: { ...STRANGER, ...env }, maxBuffer: 64 << 20 }).then(
      ({ stdout }) => stdout.trim(),
      ({ stdout, stderr }) => Promise.reject(new Error(`${line} failed in ${cwd}:\n${stdout}\n${stderr}`)),
    );

/** Makes a repository of the working tree, as a fresh clone would be: nothing is installed and nothing is built. */
export async function freshClone() {
  const dir = makeFolder();
  const files = await shellIn(root)('git ls-files -z --cached --others --exclude-standard');
  for (const file of files.split('\0').filter(file => file && existsSync(join(root, file))))
    cpSync(join(root, file), join(dir, file));
  const git = 'git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  await shellIn(dir)(`git init --quiet --initial-branch main && git add . && ${git} commit --quiet --message Copy`);
  return dir;
}
