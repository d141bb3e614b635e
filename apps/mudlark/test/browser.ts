// Runs the stock client in a real browser. Set MUDLARK_BROWSER to a Chrome or Chromium that is not on PATH.
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { startPracticeWorld } from '@mudlark/practice-world';
import { reconnect, serve } from '@mudlark/ui-web/server';
import axe from 'axe-core';
import { createClient, stock } from 'mudlark';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeEach, expect } from 'vitest';
import { executablePath, NO_BROWSER } from '../../../test/chrome.mjs';

if (!executablePath) process.stderr.write(`\n${'!'.repeat(80)}\n${NO_BROWSER}\n${'!'.repeat(80)}\n\n`);
beforeEach(({ skip }) => {
  if (!executablePath && process.env.CI) throw new Error(NO_BROWSER);
  if (!executablePath) skip(NO_BROWSER);
});

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

const closers: (() => unknown)[] = [];
const errors: string[] = [];

/** Closes all that `openWeb` opened, and fails the test if a page logged an error. Give it to `afterEach`. */
export async function closeWeb() {
  const logged = errors.splice(0);
  for (const close of closers.splice(0).reverse()) await close();
  errors.length = 0;
  expect(logged, 'errors in the console').toEqual([]);
}

/** A game that says only what the test tells it to. */
async function scriptedGame() {
  const sockets: Socket[] = [];
  let heard = '';
  const server = createServer(socket => {
    sockets.push(socket);
    socket.on('error', () => {});
    socket.on('data', bytes => {
      heard += bytes;
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  closers.push(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    port: (server.address() as { port: number }).port,
    sockets,
    sends: (data: string | Uint8Array) => sockets.at(-1)?.write(data),
    says: (...lines: string[]) => sockets.at(-1)?.write(lines.map(line => `${line}\r\n`).join('')),
    commands: () => heard.split('\r\n').slice(0, -1),
  };
}

/** Starts the stock client on a new profile that holds `files`, and opens its page. */
export async function openWeb({
  files = {} as Record<string, string>,
  plugins = [] as Parameters<typeof createClient>[0]['plugins'],
  options = {},
  viewport = { width: 1280, height: 800 },
  colorScheme = 'dark' as 'dark' | 'light',
  phone = false,
  roundMs = 100,
} = {}) {
  const profile = mkdtempSync(join(tmpdir(), 'mudlark-web-'));
  closers.push(() => rmSync(profile, { recursive: true, force: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(profile, path)), { recursive: true });
    writeFileSync(join(profile, path), text);
  }
  const host = new URL('../dist/index.js', import.meta.url).href;
  const client = await createClient({ plugins: [stock, reconnect, ...plugins], profile, options, host });
  const world = await startPracticeWorld({ seed: 1, roundMs });
  closers.push(world.close, () => client.close());
  const practice = async () => ({ name: 'Practice world', host: world.host, port: world.port });
  const [url] = (await serve(client.mud, { practice })).urls;

  browser ??= chromium.launch({ executablePath });
  const device = phone ? { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true } : { viewport };
  const context = await (await browser).newContext({ ...device, colorScheme });
  closers.push(() => context.close());
  context.setDefaultTimeout(20_000);
  context.on('console', message => message.type() === 'error' && errors.push(message.text()));
  context.on('weberror', problem => errors.push(String(problem.error().stack)));
  const page = await context.newPage();
  await page.goto(url);

  const input = page.locator('.in-front .input-bar').locator('textarea:visible, input');
  const rows = (tab = 'main') =>
    page.locator(`.in-front [data-tab="${tab}"] > .text .xterm-rows > div`).allTextContents();
  const web = {
    page,
    url,
    profile,
    client,
    /** The command line, or the password field while that shows. */
    input,
    /** What the console has logged as errors. A test that expects some takes them out. */
    errors,
    /** The rows that a tab has on the screen. */
    rows: async (tab?: string) => (await rows(tab)).map(row => row.replaceAll('\u00a0', ' ').trimEnd()),
    /** The handle of the newest session. */
    get mud() {
      return (client.mud.sessions.list().at(-1) ?? expect.unreachable('No world is open.')).mud;
    },
    /** Waits until a tab has some text on the screen, however it is wrapped. */
    sees: (text: string | RegExp, tab?: string) =>
      expect.poll(async () => (await rows(tab)).join(' ').replace(/\s+/g, ' ')).toMatch(text),
    async type(text: string) {
      await input.fill(text);
      await input.press('Enter');
    },
    /** Enters the practice world from the connect screen, and logs in. */
    async practise(name = 'Tester') {
      await page.getByRole('button', { name: 'Practice world' }).click();
      await web.sees(/name/i);
      await web.type(name);
      await page.getByLabel('Password').fill('hunter2');
      await page.keyboard.press('Enter');
      await web.sees(/exits/i);
    },
    /** Connects to a game that the test plays the part of. */
    async connect(name = 'Test') {
      const game = await scriptedGame();
      await (await client.open({ name, host: '127.0.0.1', port: game.port })).mud.connection.connect();
      await web.sees(`Connected to ${name}`);
      return game;
    },
    scriptedGame,
    /** Returns axe's serious and critical findings. */
    async axe() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate<axe.AxeResults>('axe.run()');
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(node => `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`));
    },
  };
  return web;
}
