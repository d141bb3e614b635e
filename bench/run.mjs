// Prints the table in docs/performance.md, which also gives the method.
import { availableParallelism, cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { peers } from './clients.mjs';
import { flood } from './flood.mjs';
import { change, latency } from './latency.mjs';
import { memory } from './memory.mjs';
import { HEADING, whole, writeRow } from './report.mjs';
import { start } from './start.mjs';

/** Each measure takes the settings, and yields rows of the table. */
const MEASURES = { flood, change, latency, start, memory };

const USAGE = `npm run bench -- [${Object.keys(MEASURES).join('] [')}] [--lines N] [--runs N] [--alone]`;

function readSettings() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      lines: { type: 'string', default: '100000' },
      runs: { type: 'string', default: '3' },
      alone: { type: 'boolean' },
    },
  });
  const [lines, runs] = [Number(values.lines), Number(values.runs)];
  const unknown = positionals.find(name => !Object.hasOwn(MEASURES, name));
  if (unknown) throw new Error(`There is no measure "${unknown}". Usage: ${USAGE}`);
  if (![lines, runs].every(count => Number.isInteger(count) && count > 0))
    throw new Error('--lines and --runs take whole numbers above 0.');
  if (process.platform === 'win32') throw new Error('The benchmark needs the Unix program "script". Run it under WSL.');
  return {
    names: positionals.length ? positionals : Object.keys(MEASURES),
    lines,
    runs,
    peers: values.alone ? [] : peers,
  };
}

try {
  const settings = readSettings();
  console.log(
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node},`,
    `load average ${loadavg()[0].toFixed(1)} at the start. Floods: ${whole(settings.lines)} lines, median of ${settings.runs}.`,
  );
  console.log(`\n${HEADING}`);
  for (const name of settings.names) for await (const row of MEASURES[name](settings)) console.log(writeRow(row));
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
}
