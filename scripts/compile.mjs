// Type-checks and compiles the package in the current folder into a fresh dist/.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const tsc = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
// Each package is published alone, and the licence must go with every copy.
copyFileSync(new URL('../LICENSE', import.meta.url), 'dist/LICENSE');
process.exit(spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status ?? 1);
