import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { executablePath, NO_BROWSER } from '../test/chrome.mjs';
import { MUDLARK, mudlark } from './clients.mjs';
import { makeLoad } from './load.mjs';
import { memoryOf } from './memory.mjs';
import { median, whole } from './report.mjs';
import { withClient } from './stage.mjs';

/** Marks the last line of a flood with the time at which the pipeline reached it. */
const STAMP = `
  import { mud } from 'mudlark/script';
  mud.triggers.add({ match: /^END OF FLOOD/, action: line => { line.text += ' at ' + Date.now(); } });`;

/** Serves the web client with `files`, opens it in a browser, and hands the game and the page to `use`. */
function withPage(files, use) {
  let printed;
  const args = (dir, port) => {
    printed = join(dir, 'url.txt');
    const words = [process.execPath, MUDLARK, `127.0.0.1:${port}`, '--profile', dir, '--port', '0', '--no-open'];
    return ['-c', 'exec "$@" > url.txt', 'sh', ...words];
  };
  return withClient({ name: 'Mudlark', program: 'sh', args }, files, async game => {
    const browser = await chromium.launch({ executablePath });
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      await page.goto(readFileSync(printed, 'utf8').trim());
      await shows(page, 'ANSWER 1');
      return await use(game, page);
    } finally {
      await browser.close();
    }
  });
}

/** Waits until the page shows some text, and returns the time then, and all that it shows. */
async function shows(page, text) {
  const look = wanted => {
    const rows = document.querySelector('[data-tab=main] .xterm-rows')?.textContent;
    return rows?.includes(wanted) && { rows, time: Date.now() };
  };
  return (await page.waitForFunction(look, text, { timeout: 120_000 })).jsonValue();
}

/** Floods the page, and types one command after another until it shows the last line. */
async function typeInFlood(game, page, text, end) {
  const keys = [];
  let caughtUp;
  await page.keyboard.insertText('PING');
  const shown = shows(page, end).then(({ rows, time }) => {
    caughtUp = time - Number(rows.split(`${end} at `)[1].slice(0, String(time).length));
  });
  for (let flood = Buffer.concat([Buffer.from(text), Buffer.from(`${end}\r\n`)]); caughtUp === undefined; flood = '') {
    const [{ ms }] = await Promise.all([game.exchange(flood, /PING/), page.keyboard.press('Enter')]);
    keys.push(ms);
    await page.keyboard.insertText('PING');
  }
  await shown;
  return { keys, caughtUp };
}

export async function* browser({ lines, runs }) {
  if (!executablePath) {
    console.error(NO_BROWSER);
    return;
  }
  const load = makeLoad(1000, lines);
  const floods = await withPage({ ...mudlark.files(load.patterns), 'scripts/stamp.ts': STAMP }, async (game, page) => {
    const results = [];
    for (let run = 0; run < runs; run++) results.push(await typeInFlood(game, page, load.text, `END OF FLOOD ${run}`));
    return results;
  });
  const slowest = median(floods.map(({ keys }) => Math.max(...keys)));
  const caughtUp = median(floods.map(flood => flood.caughtUp));
  yield {
    measure: 'Browser in a flood, 1,000 triggers: Enter until the game has the command, slowest (median)',
    result: `${whole(slowest)} ms (${whole(median(floods.flatMap(({ keys }) => keys)))})`,
    target: 'Under 100 ms',
    met: slowest < 100,
  };
  yield {
    measure: 'The same flood: from its last line until the page shows that',
    result: `${whole(caughtUp)} ms`,
    target: 'Under 2 s',
    met: caughtUp < 2000,
  };
  const withStalledPage = (files, use) =>
    withPage(files, async (game, page) => {
      const devtools = await page.context().newCDPSession(page);
      await devtools.send('Debugger.enable');
      await devtools.send('Debugger.pause');
      return use(game);
    });
  yield {
    ...(await memoryOf(withStalledPage)),
    measure: 'Peak resident memory after 5 million lines, with a stalled browser',
  };
}
