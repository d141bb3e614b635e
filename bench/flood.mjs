import { mudlark } from './clients.mjs';
import { makeLoad } from './load.mjs';
import { median, rough } from './report.mjs';
import { withClient } from './stage.mjs';

/** Floods a fresh client, and returns its lines per second from the first byte until its last trigger answers. */
async function floodOnce(client, load) {
  const { ms, hits } = await withClient(client, client.files(load.patterns), game => game.ask(load.text));
  if (hits !== load.hits) throw new Error(`${client.name} counted ${hits} hits, but there are ${load.hits}.`);
  return (load.lines.length * 1000) / ms;
}

/** Returns each client's median rate. They take turns, so that a busy spell of the machine falls on all alike. */
async function rates(clients, load, runs) {
  const samples = clients.map(() => []);
  for (let run = 0; run < runs; run++)
    for (const [index, client] of clients.entries()) samples[index].push(await floodOnce(client, load));
  return samples.map(median);
}

function race(measure, [rate, ...others], peers, factor) {
  const lead = peers.length ? rate / Math.max(...others) : undefined;
  return {
    measure,
    result: `${rough(rate)} lines/s${lead ? `, ${lead.toFixed(1)} times` : ''}`,
    beside: peers.map((peer, index) => `${peer.name} ${rough(others[index])}`).join(', '),
    target: `${factor} times the faster peer`,
    met: lead && lead >= factor,
  };
}

export async function* flood({ lines, runs, peers }) {
  const clients = [mudlark, ...peers];
  yield race('No triggers', await rates(clients, makeLoad(0, lines), runs), peers, 2);
  // The first flood is over in well under a second, much of which V8 spends compiling.
  yield race('No triggers, ten times the lines', await rates(clients, makeLoad(0, 10 * lines), runs), peers, 2);
  const thousand = await rates(clients, makeLoad(1000, lines), runs);
  yield race('1,000 triggers', thousand, peers, 20);
  const [rate] = await rates([mudlark], makeLoad(10_000, lines), runs);
  yield {
    measure: '10,000 triggers',
    result: `${rough(rate)} lines/s, ${(thousand[0] / rate).toFixed(1)} times slower`,
    beside: '1,000 triggers',
    target: 'At most 3 times slower',
    met: thousand[0] / rate <= 3,
  };
}
