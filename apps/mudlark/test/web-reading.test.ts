import { afterEach, expect, it } from 'vitest';
import { closeWeb, openWeb } from './browser.ts';

afterEach(closeWeb);

const numbered = (from, to) => Array.from({ length: to - from }, (_, index) => `line ${from + index}`);
const numbersOn = async web => (await web.rows()).flatMap(row => /^line (\d+)/.exec(row)?.[1] ?? []).map(Number);
const textIn = (web, text) => web.page.locator('[data-tab=main] > .text .xterm-rows').getByText(text).last();

async function pointAt(web, text) {
  await web.sees(text);
  let box = null;
  await expect.poll(async () => (box ??= await textIn(web, text).boundingBox())).not.toBeNull();
  await web.page.mouse.move(box.x + 2, box.y + box.height / 2);
  return box;
}

it('wraps by word, counts wide characters, loses nothing on a resize, and copies lines whole', async () => {
  const web = await openWeb();
  await web.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const game = await web.connect();
  const long = `${'wonderful '.repeat(20)}end`;
  game.sends(`${long}\r\n${'漢'.repeat(100)}\r\n<img src=x onerror=alert(1)>\x1b[2J\x1b]0;x\x07\r\nWell? `);
  for (const width of [760, 1400]) {
    await web.page.setViewportSize({ width, height: 800 });
    await expect
      .poll(async () => (await web.rows()).filter(row => row.includes('wonderful')).length)
      .toBe(width < 800 ? 3 : 2);
    await web.sees(`${long} 漢`);
    await web.sees('<img src=x onerror=alert(1)> Well?');
    expect((await web.rows()).join('').match(/漢/g)).toHaveLength(100);
  }
  const { x, y, height } = await pointAt(web, 'Connected');
  await web.page.mouse.move(x + 1, y + 1.5 * height);
  await web.page.mouse.down();
  await web.page.mouse.move(x + 1300, y + 2.5 * height);
  await web.page.mouse.up();
  await web.page.keyboard.press('ControlOrMeta+c');
  expect(await web.page.evaluate('navigator.clipboard.readText()')).toBe(long);
});

it('splits off the live tail on scrolling up, holds its place in a flood, and pages through history', async () => {
  const web = await openWeb();
  const game = await web.connect();
  game.says(...numbered(0, 700));
  await web.sees('line 699');
  await web.input.press('PageUp');
  const tail = web.page.locator('.tail .xterm-rows');
  await expect.poll(() => tail.textContent()).toContain('line 699');
  const held = await numbersOn(web);
  game.says(...numbered(700, 3000));
  await expect.poll(() => tail.textContent()).toContain('line 2999');
  expect(await numbersOn(web)).toEqual(held);

  const pageUntil = (key, done) =>
    expect
      .poll(async () => {
        for (const _ of [1, 2, 3]) await web.page.keyboard.press(key);
        return done(await numbersOn(web));
      })
      .toBe(true);
  await pageUntil('PageUp', numbers => numbers[0] < 400);
  await pageUntil('PageDown', numbers => numbers[0] > 750);
  const numbers = await numbersOn(web);
  expect(numbers[0]).toBeLessThan(1500);
  expect(numbers.at(-1) - numbers[0]).toBe(numbers.length - 1);
  await web.input.press('Escape');
  await web.sees('line 2999');
  expect(await tail.count()).toBe(0);
});

it('finds a line that the page never had, and goes to it', async () => {
  const web = await openWeb();
  const game = await web.connect();
  game.says(...numbered(0, 500), 'The password is Swordfish.', ...numbered(500, 5000));
  await web.sees('line 4999');
  await web.input.press('Control+f');
  await web.page.keyboard.type('swordf');
  await web.page.getByText('1 line, newest first').waitFor();
  expect(await web.axe()).toEqual([]);
  await web.page.keyboard.press('Enter');
  await web.sees('line 499 The password is Swordfish. line 500');
});

it('shows what a command link will send, and sends it past the command parser', async () => {
  const web = await openWeb();
  const game = await web.connect();
  web.mud.print('trapdoor', { style: { command: '/window hide main;$evil' } });
  await pointAt(web, 'trapdoor');
  expect(await web.page.getByRole('tooltip').textContent()).toBe('Send: /window hide main;$evil');
  await web.page.mouse.down();
  await web.page.mouse.up();
  await expect.poll(game.commands).toEqual(['/window hide main;$evil']);
});

it('opens a web link without telling the site the token', async () => {
  const web = await openWeb();
  const [game, site] = [await web.connect(), await web.scriptedGame()];
  game.says(`See http://127.0.0.1:${site.port}/map for more.`);
  await pointAt(web, '/map');
  await web.page.getByRole('tooltip').waitFor();
  await web.page.mouse.down();
  await web.page.mouse.up();
  await expect.poll(site.commands).toContain('GET /map HTTP/1.1');
  expect(site.commands().join()).not.toContain(new URL(web.url).pathname);
});

it('applies settings at once, and keeps them', async () => {
  const web = await openWeb();
  const { page } = web;
  const game = await web.connect();
  game.says(...numbered(0, 100), '\x1b[31mred\x1b[0m');
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('Theme').selectOption('light');
  await page.getByLabel('Text size').fill('20');
  await page.getByLabel('red', { exact: true }).fill('#800000');
  expect(await web.axe()).toEqual([]);
  await page.getByRole('button', { name: 'Reading' }).click();
  await page.getByLabel('Show timestamps').check();
  await page.getByLabel('Split when scrolling up').uncheck();
  await expect.poll(() => web.mud.profile.readText('web-client.json')).toContain('"splitOnScroll": false');
  await page.reload();
  await web.sees(/\d\d:\d\d:\d\d red/);
  const looks = await textIn(web, 'red').evaluate(span => [
    getComputedStyle(span).color,
    getComputedStyle(span).fontSize,
  ]);
  expect(looks).toEqual(['rgb(128, 0, 0)', '20px']);
  await web.input.press('PageUp');
  await page.getByRole('button', { name: 'Back to the end' }).waitFor();
  expect(await page.locator('.tail .xterm').count()).toBe(0);
});

it('fits a phone, scrolls by touch, and asks before a tapped link is sent', async () => {
  const web = await openWeb({ phone: true, colorScheme: 'light' });
  const { page } = web;
  const game = await web.connect();
  game.says(...numbered(0, 200), "Arvo tells you 'hi'");
  await page.getByRole('button', { name: /^Chat/ }).tap();
  await web.sees('Arvo', 'chat');
  web.mud.print('north', { style: { command: 'go north' } });
  const { x, y } = await pointAt(web, 'north');
  await page.mouse.move(0, 0);
  await page.touchscreen.tap(x + 5, y + 5);
  await page.getByRole('menuitem', { name: 'Send: go north' }).tap();
  await expect.poll(game.commands).toEqual(['go north']);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
  expect(await web.axe()).toEqual([]);

  const [top] = await numbersOn(web);
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, at) =>
    devtools.send('Input.dispatchTouchEvent', { type, touchPoints: at ? [{ x: 200, y: at }] : [] });
  await touch('touchStart', 450);
  for (const at of [480, 540, 600, 660]) await touch('touchMove', at);
  await touch('touchEnd');
  await expect.poll(async () => (await numbersOn(web))[0]).toBeLessThan(top - 8);
});
