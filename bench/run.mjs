// Prints the table in docs/performance.md, which also gives the method.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { bcs } from './beanshell.mjs';
import { browser } from './browser.mjs';
import { peers } from './clients.mjs';
import { flood } from './flood.mjs';
import { change, latency } from './latency.mjs';
import { memory } from './memory.mjs';
import { parts } from './parts.mjs';
import { HEADING, whole, writeRow } from './report.mjs';
import { start } from './start.mjs';

/** Each measure takes the settings, and yields rows of the table. */
const MEASURES = { flood, change, latency, start, memory, browser, bcs };

const NAMES = [...Object.keys(MEASURES), 'parts'];
const USAGE = `npm run bench -- [${NAMES.join('] [')}] [--lines N] [--runs N] [--alone] [--write]`;

const PAGE = new URL('../docs/performance.md', import.meta.url);
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;

function readSettings() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      lines: { type: 'string', default: '100000' },
      runs: { type: 'string', default: '3' },
      alone: { type: 'boolean' },
      write: { type: 'boolean' },
    },
  });
  const [lines, runs] = [Number(values.lines), Number(values.runs)];
  const unknown = positionals.find(name => !NAMES.includes(name));
  if (unknown) throw new Error(`There is no measure "${unknown}". Usage: ${USAGE}`);
  if (![lines, runs].every(count => Number.isInteger(count) && count > 0))
    throw new Error('--lines and --runs take whole numbers above 0.');
  if (values.write && positionals.length) throw new Error('--write replaces all the figures, so name no measure.');
  if (process.platform === 'win32') throw new Error('The benchmark needs the Unix program "script". Run it under WSL.');
  const names = positionals.length ? positionals : NAMES;
  return { names, lines, runs, peers: values.alone ? [] : peers, write: values.write };
}

/** Yields the figures as lines of Markdown. */
async function* measure(settings) {
  const { names, lines, runs } = settings;
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}`;
  yield `${machine}, Node ${process.versions.node}, load average ${loadavg()[0].toFixed(1)} at the start.`;
  yield `Each flood has ${whole(lines)} lines, and its rate is the median of ${runs}.\n`;
  const tabled = names.filter(name => name !== 'parts');
  if (tabled.length) yield HEADING;
  for (const name of tabled) for await (const row of MEASURES[name](settings)) yield writeRow(row);
  yield '';
  if (names.includes('parts')) yield* parts();
}

try {
  const settings = readSettings();
  let figures = '';
  for await (const text of measure(settings)) {
    console.log(text);
    figures += `${text}\n`;
  }
  if (settings.write)
    writeFileSync(
      PAGE,
      readFileSync(PAGE, 'utf8').replace(FIGURES, () => `\n${figures}\n`),
    );
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
}
