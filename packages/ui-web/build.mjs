// Type-checks the browser's half and bundles it into dist/page.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const tsc = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));
const { status } = spawnSync(process.execPath, [tsc, '--project', 'browser'], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
