import { setTimeout as sleep } from 'node:timers/promises';
import { mudlark } from './clients.mjs';
import { makeLoad } from './load.mjs';
import { median, percentile } from './report.mjs';
import { withClient } from './stage.mjs';

const SAMPLES = 2000;
const CHANGES = 200;
/** A wait that is shorter than a frame on a screen is no stall. */
const FRAME_MS = 16;

/** Each CHANGE line adds one trigger and switches another. */
const CHANGER = `
  import { mud } from 'mudlark/script';
  mud.triggers.add({ match: /^CHANGE (\\d+)$/, action(line, [, n]) {
    mud.triggers.add({ match: new RegExp('^(\\\\w+) rolls a die and gets ' + n + '!'), gag: true });
    mud.triggers[n % 2 ? 'enable' : 'disable']('t1');
  } });`;

/** Sends each text by itself, with a pause between as in play, and returns how long each took to be answered. */
async function timeEach(game, texts) {
  const times = [];
  for (const text of texts) {
    times.push((await game.ask(text)).ms);
    await sleep(2);
  }
  return times;
}

export async function* latency({ peers }) {
  const { patterns, lines } = makeLoad(1000, SAMPLES);
  const texts = lines.map(line => `${line}\r\n`);
  const times = [];
  for (const client of [mudlark, ...peers])
    times.push(await withClient(client, client.files(patterns), game => timeEach(game, texts)));
  const show = samples => `${percentile(samples, 0.99).toFixed(2)} ms (${median(samples).toFixed(2)})`;
  yield {
    measure: 'Line in to command out, 1,000 triggers: 99th percentile (median)',
    result: show(times[0]),
    beside: peers.map((peer, index) => `${peer.name} ${show(times[index + 1])}`).join(', '),
    target: 'Under 2 ms',
    met: percentile(times[0], 0.99) < 2,
  };
}

export async function* change() {
  const { patterns, lines } = makeLoad(10_000, CHANGES * 10);
  const files = { ...mudlark.files(patterns), 'scripts/changer.ts': CHANGER };
  const texts = Array.from({ length: CHANGES }, (_, n) => [`CHANGE ${n}`, ...lines.splice(0, 10), ''].join('\r\n'));
  const times = await withClient(mudlark, files, game => timeEach(game, texts));
  const worst = percentile(times, 0.99);
  yield {
    measure: 'Adding one of 10,000 triggers and switching another, then 10 lines: 99th percentile (median)',
    result: `${worst.toFixed(2)} ms (${median(times).toFixed(2)})`,
    target: `No stall: under ${FRAME_MS} ms`,
    met: worst < FRAME_MS,
  };
}
