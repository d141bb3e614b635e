import { mudlark } from './clients.mjs';
import { makeLoad } from './load.mjs';
import { whole } from './report.mjs';
import { withClient } from './stage.mjs';

const MILLIONS = 5;
const BATCH = 100_000;
/** Garbage comes and goes, so memory is level if the last million lines peak within this factor of the second. */
const LEVEL = 1.1;

const GAUGE = `
  import { mud } from 'mudlark/script';
  mud.triggers.add({ match: /^How much memory$/, action: () => mud.send('PEAK ' + process.resourceUsage().maxRSS) });`;

/** Makes the row for a client that `withGame` starts with the given files. */
export async function memoryOf(withGame) {
  const load = makeLoad(1000, BATCH);
  const files = { ...mudlark.files(load.patterns), 'scripts/gauge.ts': GAUGE };
  const peaks = await withGame(files, async game => {
    const megabytes = [];
    for (let batch = 1; batch * BATCH <= MILLIONS * 1e6; batch++) {
      const { hits } = await game.ask(load.text);
      if (hits !== batch * load.hits) throw new Error(`Mudlark counted ${hits} hits, not ${batch * load.hits}.`);
      if ((batch * BATCH) % 1e6) continue;
      const { numbers } = await game.exchange('How much memory\r\n', /PEAK (\d+)\s/);
      megabytes.push((numbers[0] * 1024) / 1e6);
    }
    return megabytes;
  });
  return {
    measure: 'Peak resident memory after 5 million lines, 1,000 triggers',
    result: `${whole(peaks.at(-1))} MB`,
    beside: `After each million: ${peaks.map(whole).join(', ')}`,
    target: 'Level, and under 250 MB',
    met: peaks.at(-1) < 250 && peaks.at(-1) <= peaks[1] * LEVEL,
  };
}

export async function* memory() {
  yield memoryOf((files, use) => withClient(mudlark, files, use));
}
