import { afterEach, describe, expect, it } from 'vitest';
import { closeWeb, openWeb } from './browser.ts';

afterEach(closeWeb);

const spoken = web => web.page.locator('#live-region p').allTextContents();

describe('playing', () => {
  it('logs in to the practice world, plays, reloads and goes on', async () => {
    const web = await openWeb({ roundMs: 60_000 });
    expect(await web.axe()).toEqual([]);
    await web.practise();
    await web.type('wear hat');
    await web.sees(/wear hat You/);
    await web.page.reload();
    await web.sees(/wear hat You/);
    expect(await spoken(web)).toEqual([]);
    await web.page.keyboard.type('south\n');
    await web.sees(/crab/);
    expect(await web.axe()).toEqual([]);
    const recalled = [];
    for (const _ of [1, 2, 3, 4]) recalled.push(await web.input.press('ArrowUp').then(() => web.input.inputValue()));
    expect(recalled).toEqual(['south', 'wear hat', 'Tester', 'Tester']);
    expect(web.mud.channels.search('hunter2')).toEqual([]);
  });

  it('saves a world from the form, comes back after a drop, and plays two worlds side by side', async () => {
    const web = await openWeb({ options: { reconnect: { delays: [0.05] } } });
    const { page } = web;
    const game = await web.scriptedGame();
    await page.getByLabel('Host').fill('127.0.0.1');
    await page.getByLabel('Port').fill('none');
    await page.keyboard.press('Enter');
    await page.getByText('"none" is not a port').waitFor();
    await page.getByLabel('Port').fill(String(game.port));
    await page.getByLabel('Encoding').fill('cp437');
    await page.getByLabel('Name').fill('Old town');
    await page.keyboard.press('Enter');
    await web.sees('Connected to Old town.');
    game.sends(Uint8Array.of(0xc9, 0xcd, 0xbb, 13, 10));
    await web.sees('╔═╗');
    game.sockets[0].resetAndDestroy();
    await web.sees(/Reconnecting.*Connected/);

    await page.getByRole('button', { name: 'Open another world' }).click();
    await page
      .getByRole('main')
      .getByRole('button', { name: /^Old town/ })
      .click();
    await page.getByRole('button', { name: 'Side by side' }).click();
    await page.locator('.world-view:last-child.in-front').waitFor();
    await expect.poll(() => page.locator('[data-tab=main] .xterm:visible').count()).toBe(2);
    await page.keyboard.press('Alt+1');
    await page.keyboard.type('first\n');
    await web.sees('first');
    expect(web.client.mud.sessions.list().map(({ mud }) => mud.channels.search('first').length)).toEqual([1, 0]);
  });

  it('keeps the draft while it has lost touch with Mudlark, and catches up afterwards', async () => {
    const web = await openWeb();
    const links = [];
    await web.page.routeWebSocket(/socket/, link => void links.push(link.connectToServer() && link));
    await web.page.reload();
    const game = await web.connect();
    await web.input.fill('say hel');
    await links[0].close();
    game.says('Meanwhile, a rat arrives.');
    await expect.poll(() => links.length).toBe(2);
    await web.sees('Connected to Test. Meanwhile, a rat arrives.');
    await web.page.keyboard.type('lo\n');
    await expect.poll(game.commands).toEqual(['say hello']);
  });

  it('resumes where it was reading, with no line twice or missing, and marks what it missed as unread', async () => {
    const web = await openWeb();
    const links = [];
    let reachable = true;
    await web.page.routeWebSocket(/socket/, link =>
      reachable ? links.push(link.connectToServer() && link) : link.close(),
    );
    await web.page.reload();
    const game = await web.connect();
    const say = (from, to) => game.says(...Array.from({ length: to - from }, (_, index) => `line ${from + index}`));
    web.mud.windows.create({ name: 'notes', window: 'main' });
    web.mud.print('seen', { channel: 'notes' });
    say(0, 100);
    await web.sees('line 99');
    await web.input.press('PageUp');
    const tail = web.page.locator('.tail .xterm-rows');
    await expect.poll(() => tail.textContent()).toContain('line 99');
    const held = await web.rows();

    reachable = false;
    await links[0].close();
    await web.page.getByText('lost touch').waitFor();
    say(100, 105);
    web.mud.print('missed', { channel: 'notes' });
    await expect.poll(() => web.mud.channels.search('line 104')).toHaveLength(1);
    reachable = true;
    await expect.poll(() => tail.textContent()).toContain('line 104');
    expect(await web.rows()).toEqual(held);
    await expect.poll(() => web.page.locator('.dv-tab', { hasText: 'Notes' }).textContent()).toMatch(/Notes\s*2/);
    await web.input.press('Escape');
    await web.sees('line 98 line 99 line 100 line 101 line 102 line 103 line 104');
  });

  it('reads each new line and prompt once, however many tabs show it', async () => {
    const web = await openWeb();
    const game = await web.connect();
    game.sends("Arvo tells you 'hi'\r\nName: ");
    await expect.poll(() => spoken(web)).toContain('Name: ');
    await web.type('Tim');
    await web.sees('Name: Tim');
    game.says('Welcome.');
    await web.sees('Welcome.');
    expect((await spoken(web)).filter(text => !text.startsWith('Connected'))).toEqual([
      "Arvo tells you 'hi'",
      'Name: ',
      'Welcome.',
    ]);
  });

  it('notifies and sounds by tag', async () => {
    const alerts = [{ tag: 'tell', notify: true, sound: 'knock' }];
    const web = await openWeb({ files: { 'web-client.json': JSON.stringify({ version: 1, alerts }) } });
    const game = await web.connect();
    await web.input.click();
    // A headless browser always has the focus, and has neither a desktop nor speakers.
    await web.page.evaluate(`
      globalThis.raised = [];
      document.hasFocus = () => false;
      globalThis.Notification = class { static permission = 'granted'; constructor(_, { body }) { raised.push(body); } };
      OscillatorNode.prototype.stop = () => raised.push('note');
    `);
    game.says('A rat squeaks.', "Arvo tells you 'hi'");
    await expect.poll(() => web.page.title()).toBe('(1) Test · Mudlark');
    expect(await web.page.evaluate('raised')).toEqual(['note', 'note', "Arvo tells you 'hi'"]);
  });
});

describe('typing', () => {
  it('keeps the draft, searches history by prefix, and completes words and commands', async () => {
    const web = await openWeb();
    const game = await web.connect();
    const after = async (text, ...keys) => {
      await web.input.fill(text);
      for (const key of keys) await web.input.press(key);
      return web.input.inputValue();
    };
    for (const command of ['kill rat', 'look', 'kick rat']) await web.type(command);
    expect(await after('ki', 'ArrowUp', 'ArrowUp')).toBe('kill rat');
    expect(await after('k', 'ArrowUp', 'ArrowDown')).toBe('k');
    game.says('Grimbold and Grizelda are here.');
    await web.sees('Grizelda');
    expect(await after('hug gri', 'Tab')).toBe('hug Grizelda');
    expect(await after('hug gr', 'Tab', 'Tab')).toBe('hug Grimbold');
    expect(await after('/wind', 'Tab')).toBe('/window');
    await after('', 'Tab');
    expect(await web.page.evaluate('document.activeElement.tagName')).not.toBe('TEXTAREA');
  });

  it('takes keys wherever the focus is, several lines at once, bindings, the keypad and composed text', async () => {
    const web = await openWeb();
    const game = await web.connect();
    const { keyboard } = web.page;
    await web.page.getByRole('tab', { name: 'Main' }).focus();
    await keyboard.type('one');
    await keyboard.press('Shift+Enter');
    await keyboard.insertText('two\nthree\n');
    await keyboard.press('Enter');
    await web.type('/key F2 heal');
    await web.sees('Bound F2 to: heal');
    await keyboard.press('F2');
    await keyboard.press('Numpad8');
    await keyboard.type('give ');
    await keyboard.press('Shift+Numpad2');

    const devtools = await web.page.context().newCDPSession(web.page);
    await devtools.send('Input.imeSetComposition', { text: 'ni', selectionStart: 2, selectionEnd: 2 });
    await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
    await keyboard.insertText('你');
    await keyboard.press('Enter');
    await expect.poll(game.commands).toEqual(['one', 'two', 'three', 'heal', 'n', 'give 2你']);
  });
});
