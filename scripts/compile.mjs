// Type-checks the package in the current folder, and compiles it into a fresh dist/.
// Arguments name the modules of src/ that something other than an import loads, beyond the package's exports.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const tsc = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));
// Node takes about a millisecond for each module that it loads, so a library's modules are joined into a few.
const joined = ['packages', 'plugins'].includes(basename(dirname(process.cwd())));

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
// Each package is published alone, and the licence must go with every copy.
copyFileSync(new URL('../LICENSE', import.meta.url), 'dist/LICENSE');

const { status } = spawnSync(process.execPath, [tsc, ...(joined ? ['--emitDeclarationOnly'] : [])], {
  stdio: 'inherit',
});
if (status !== 0) process.exit(status ?? 1);

if (joined) {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const sources = Object.values(exports).map(entry => entry.default.replace(/^\.\/dist\/(.*)\.js$/, 'src/$1.ts'));
  await build({
    entryPoints: [...sources.filter(existsSync), ...process.argv.slice(2)],
    outbase: 'src',
    outdir: 'dist',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  });
}
