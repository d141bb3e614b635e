import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { executablePath, NO_BROWSER } from '../test/chrome.mjs';
import { MUDLARK, mudlark } from './clients.mjs';
import { makeLoad } from './load.mjs';
import { memoryOf } from './memory.mjs';
import { median, whole } from './report.mjs';
import { withClient } from './stage.mjs';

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

const shows = (page, text) =>
  page.waitForFunction(end => document.querySelector('[data-tab=main] .xterm-rows')?.textContent.includes(end), text);

/** Floods the page, and types one command after another until it shows the last line. */
async function typeInFlood(game, page, text, end) {
  const keys = [];
  let caughtUp;
  await page.keyboard.insertText('PING');
  const start = performance.now();
  const shown = shows(page, end).then(() => {
    caughtUp = performance.now() - start;
  });
  for (let flood = Buffer.concat([Buffer.from(text), Buffer.from(`${end}\r\n`)]); !caughtUp; flood = '') {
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
  const floods = await withPage(mudlark.files(load.patterns), async (game, page) => {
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
    measure: 'The same flood: its first byte until the page shows its last line',
    result: `${whole(caughtUp)} ms`,
    target: 'Under 2 s from its end',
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
