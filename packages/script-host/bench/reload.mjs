// Saves a script and its library 1,000 times, each time with new text, and measures what the heap keeps.
// Run it with `node --expose-gc packages/script-host/bench/reload.mjs`, after a build.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import scriptHost from '@mudlark/script-host';
import { closeAll, playWith } from '@mudlark/testkit';

const RELOADS = 1000;
const WARM_UP = 50;
const LIMIT_MB = 5;

// Each version holds 80 kB, so that keeping even one in ten would pass the limit.
const library = version => `export const version = ${version}, ballast = new Array(10_000).fill(${version}.5);`;
const script = version => `
  import { mud } from 'mudlark/script';
  import { ballast, version } from './lib/library.ts';
  export const trigger = () => mud.send('${version} ' + version);
  export async function bootup() { await mud.waitFor('never', { timeout: 1e6 }); }
  setInterval(() => ballast.length, 1e6);
  mud.modules.onChange(() => ballast.length);
  mud.commands.add({ name: 'weigh', run: () => ballast.length });`;

const game = await playWith({
  plugins: [scriptHost],
  options: { scripts: { watch: false } },
  files: { 'scripts/script.ts': script(0), 'scripts/lib/library.ts': library(0) },
  realTime: true,
});

async function reload(version) {
  writeFileSync(join(game.profile, 'scripts/script.ts'), script(version));
  writeFileSync(join(game.profile, 'scripts/lib/library.ts'), library(version));
  await game.mud.scripts.reload();
}

function heap() {
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  return process.memoryUsage().heapUsed / 1e6;
}

for (let version = 1; version <= WARM_UP; version++) await reload(version);
const [before, start] = [heap(), performance.now()];
const last = WARM_UP + RELOADS;
for (let version = WARM_UP + 1; version <= last; version++) await reload(version);
const each = (performance.now() - start) / RELOADS;
const growth = heap() - before;

await game.says('ping');
assert.deepEqual(game.sent, [`${last} ${last}`], 'only the last version should answer');
await closeAll();
console.log(`${RELOADS} reloads: the heap grew by ${growth.toFixed(2)} MB, and each took ${each.toFixed(1)} ms.`);
assert(growth < LIMIT_MB, `the limit is ${LIMIT_MB} MB`);
