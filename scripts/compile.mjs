// Type-checks and compiles the package in the current folder into a fresh dist/.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const tsc = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));

rmSync('dist', { recursive: true, force: true });
process.exit(spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status ?? 1);
