// Runs every property test for longer, from a new seed. Set FUZZ_SEED to repeat a run, and FUZZ_RUNS for its length.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createVitest } from 'vitest/node';

const { FUZZ_SEED = String(randomInt(2 ** 31)), FUZZ_RUNS = '5000' } = process.env;

const vitest = await createVitest('test', { watch: false });
const tests = await vitest.globTestSpecifications(process.argv.slice(2));
await vitest.close();
const files = tests.map(test => test.moduleId).filter(file => readFileSync(file, 'utf8').includes("'fast-check'"));

console.error(`FUZZ_SEED=${FUZZ_SEED} FUZZ_RUNS=${FUZZ_RUNS}`);
const { status } = spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', ...files], {
  env: { ...process.env, FUZZ_SEED, FUZZ_RUNS },
  stdio: 'inherit',
});
process.exit(status ?? 1);
