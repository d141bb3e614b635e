// Installs and builds whatever is out of date. It runs before any install, so it uses only Node's own modules.
// Arguments go to `turbo run build`. All output goes to stderr, which leaves stdout to the client.
// With --quiet, the build's own output is shown only if it fails.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const env = { ...process.env, DO_NOT_TRACK: '1', TURBO_TELEMETRY_DISABLED: '1' };
const modified = path => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: ['ignore', 2, 2], ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

async function runQuietly(command, args) {
  const child = spawn(command, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', data => output.push(data));
  const slow = setTimeout(() => console.error('Building…'), 1500);
  const [status] = await once(child, 'close');
  clearTimeout(slow);
  if (status === 0) return;
  process.stderr.write(Buffer.concat(output));
  process.exitCode = status ?? 1;
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing dependencies…');
  // On Windows npm is a batch file, which only a shell can start.
  run('npm', ['ci', '--include=dev', '--ignore-scripts'], { shell: process.platform === 'win32' });
}

const turbo = fileURLToPath(new URL('node_modules/turbo/bin/turbo', root));
const flags = process.argv.slice(2);
const args = [turbo, 'run', 'build', '--output-logs=errors-only', ...flags.filter(flag => flag !== '--quiet')];
if (flags.includes('--quiet')) await runQuietly(process.execPath, args);
else run(process.execPath, args);
