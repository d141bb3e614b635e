// Times pasting many rules, starting with them, and saving one more: node plugins/commands/bench/saved-rules.mjs
import commands from '@mudlark/commands';
import { closeAll, playWith } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';

const plugins = [triggers, commands];
const KINDS = [
  n => `/trig t${n} '^(\\w+) casts spell${n}' say %1`,
  n => `/alias a${n} = go ${n}`,
  n => `/macro m${n} = do ${n}`,
];

async function timed(task) {
  const start = performance.now();
  await task();
  return Math.round(performance.now() - start);
}

const rows = {};
for (const count of [30, 1000, 3000, 9000]) {
  const game = await playWith({ plugins });
  const paste = Array.from({ length: count }, (_, n) => KINDS[n % KINDS.length](n)).join('\n');
  rows[`${count} rules`] = {
    'paste (ms)': await timed(() => game.types(paste)),
    'save one (ms)': await timed(() => game.types('/alias one = more')),
    'start (ms)': await timed(() => playWith({ plugins, profile: game.profile })),
  };
  await closeAll();
}
console.table(rows);
