import { Windows } from '@mudlark/ui-web';
import { afterEach, describe, expect, it } from 'vitest';
import { closeWeb, openWeb } from './browser.ts';

afterEach(closeWeb);

const shape = web =>
  web.mud.windows.list().map(({ tabs, floating }) => tabs.map(tab => tab.name).join('+') + (floating ? '^' : ''));
const frameOf = (web, title) => web.page.locator('.dv-groupview', { has: web.page.getByRole('tab', { name: title }) });

async function centreOf(locator) {
  let box = null;
  await expect.poll(async () => (box = await locator.boundingBox())).not.toBeNull();
  return { ...box, x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

async function drag({ page: { mouse } }, from, to) {
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 6 });
  await mouse.up();
}

const ROUTING = `export default { name: 'loot', setup(mud) {
  mud.hooks.on('match', line => line.text.includes('gold') && line.tag('loot'));
  mud.routes.add({ when: 'loot', to: ['loot'] });
} };`;

describe('windows', () => {
  it("shows a plugin's channel as a tab, colours intact, and marks it while it is unread", async () => {
    const web = await openWeb({ files: { 'loot.mjs': ROUTING, 'config.json': '{ "plugins": { "./loot.mjs": {} } }' } });
    const game = await web.connect();
    game.says("Arvo tells you 'hi'");
    await web.sees('Arvo', 'chat');
    game.says('You get \x1b[38;2;255;200;0mgold\x1b[0m.', 'More gold.');
    await web.page.getByRole('tab', { name: 'Loot 2 unread' }).click();
    await web.sees('You get gold.', 'loot');
    const gold = web.page.locator('[data-tab=loot]').getByText('gold', { exact: true });
    await expect.poll(() => gold.evaluate(span => getComputedStyle(span).color)).toBe('rgb(255, 200, 0)');
    await web.page.getByRole('tab', { name: 'Loot', exact: true }).waitFor();
    await web.page.keyboard.press('Enter');
    await expect.poll(game.commands).toEqual(['']);
  });

  it('docks, splits, resizes and floats by drag, keeps that over a reload, and resets', async () => {
    const web = await openWeb();
    const { page } = web;
    await web.connect();
    for (const channel of ['chat', 'loot']) web.mud.print(channel, { channel });
    const tab = name => centreOf(page.getByRole('tab', { name }));
    const [loot, main] = [await tab('Loot'), await centreOf(frameOf(web, 'Main'))];
    await drag(web, loot, { x: main.x, y: main.y + main.height * 0.42 });
    await expect.poll(() => shape(web)).toEqual(['main', 'loot', 'chat']);

    const chat = await centreOf(frameOf(web, 'Chat'));
    const edge = { x: chat.x - chat.width / 2 - 3, y: 200 };
    await drag(web, edge, { x: edge.x - 140, y: 200 });
    await expect.poll(() => web.mud.windows.list()[2].width).toBe(500);

    await drag(web, await tab('Chat'), await centreOf(frameOf(web, 'Loot')));
    await expect.poll(() => shape(web)).toEqual(['main', 'loot+chat']);
    await page.keyboard.down('Shift');
    await drag(web, await tab('Chat'), { x: 500, y: 200 });
    await page.keyboard.up('Shift');
    await expect.poll(() => shape(web)).toEqual(['main', 'loot', 'chat^']);

    await page.reload();
    await page.getByRole('dialog').getByRole('tab', { name: 'Chat' }).waitFor();
    await web.sees('loot', 'loot');
    await page.getByRole('button', { name: 'Windows' }).click();
    await page.getByRole('menuitem', { name: 'Reset layout' }).click();
    await expect.poll(() => page.locator('.dv-groupview').count()).toBe(2);
  });

  it('lets a script activate a tab and raise a window that the player has covered', async () => {
    const web = await openWeb();
    await web.connect();
    const { windows } = web.mud;
    windows.create({ name: 'back', x: 100, y: 100 });
    windows.create({ name: 'front', x: 200, y: 200 });
    windows.create({ name: 'second', window: 'front' });
    const topmost = () => web.page.evaluate(`document.elementFromPoint(300, 320).closest('[data-tab]')?.dataset.tab`);
    await expect.poll(topmost).toBe('front');
    await web.page.getByRole('tab', { name: 'Back' }).click();
    await expect.poll(() => shape(web)).toEqual(['main', 'front+second^', 'back^']);
    windows.raise('second');
    await expect.poll(topmost).toBe('second');
    windows.activate('front');
    await expect.poll(topmost).toBe('front');
  });

  it('makes, moves and closes a tab by keyboard, and follows /window', async () => {
    const web = await openWeb();
    const { page } = web;
    const choose = async (button, item) => {
      await button.press('Enter');
      while ((await page.locator(':focus').textContent()) !== item) await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
    };
    await web.connect();
    await choose(page.getByRole('button', { name: 'Windows' }), 'New tab…');
    await page.getByLabel('Name').fill('Everything');
    await page.getByLabel('All channels').press('Space');
    await page.keyboard.press('Enter');
    await web.sees('Connected', 'Everything');
    const menu = frameOf(web, 'Everything').getByRole('button', { name: 'Tab menu' });
    await choose(menu, 'Float');
    await web.type('/window move Everything 100 60');
    await web.type('/window resize Everything 500 300');
    await expect.poll(() => page.getByRole('dialog').boundingBox()).toMatchObject({ x: 106, width: 500, height: 300 });
    await page.getByRole('tab', { name: 'Everything' }).press('Delete');
    await expect.poll(() => shape(web)).toEqual(['main']);
  });
});

describe('panels', () => {
  const viewOf = body => ({
    source: `import { h } from 'preact'; import { useState } from 'preact/hooks'; export default ${body}`,
  });

  it("shows a panel's state, runs its actions, and swaps its view", async () => {
    const web = await openWeb();
    await web.connect();
    let count = 0;
    const add = by => {
      count += by;
      panel.refresh();
      return 'done';
    };
    const view = viewOf(`({ state, actions }) => {
      const [answer, setAnswer] = useState('');
      return h('button', { onClick: () => actions.add(2).then(setAnswer) }, 'count ', state, answer);
    }`);
    const panel = web.mud.panels.add({ name: 'counter', title: 'Counter', view, state: () => count, actions: { add } });
    await web.page.getByText('count 0').click();
    await web.page.getByText('count 2done').waitFor();
    panel.update({
      view: { ...viewOf(`({ state }) => h('p', { id: 'new' }, 'now ', state)`), css: '#new { width: 77px }' },
    });
    expect(await web.page.getByText('now 2').boundingBox()).toMatchObject({ width: 77 });
  });

  it('keeps each kind of error in the frame of its panel', async () => {
    const web = await openWeb();
    const game = await web.connect();
    const fail = () => {
      throw new Error('broken in Node');
    };
    const click = handler => viewOf(`({ actions }) => h('button', { onClick: ${handler} }, 'Press')`);
    const panels = {
      render: { view: viewOf(`() => { throw new Error('broken <img src=x>'); }`) },
      load: { view: { source: `throw new Error('broken module')` } },
      state: { view: viewOf('() => null'), state: fail },
      handler: { view: click(`() => { throw new Error('broken handler'); }`) },
      action: { view: click('() => actions.fail()'), actions: { fail } },
    };
    for (const [name, panel] of Object.entries(panels)) web.mud.panels.add({ name, title: name, ...panel });
    for (const name of Object.keys(panels)) {
      const frame = web.page.locator(`[data-panel=${name}]`);
      if (name === 'handler' || name === 'action') await frame.getByText('Press').click();
      expect(await frame.getByRole('alert').textContent()).toContain('broken');
    }
    await web.type('look');
    await expect.poll(game.commands).toEqual(['look']);
  });

  it("opens a tool from a line's menu, with that line", async () => {
    const web = await openWeb();
    const game = await web.connect();
    const view = viewOf(`({ argument, close }) => h('button', { onClick: close }, 'line ', argument.line)`);
    web.mud.panels.add({ name: 'probe', title: 'Probe', place: 'tool', lineMenu: 'Probe this', view });
    game.says('A rat.');
    await web.sees('A rat.');
    const { x, y } = await centreOf(web.page.locator('.xterm-rows').getByText('A rat.'));
    await web.page.mouse.click(x, y, { button: 'right' });
    await web.page.getByRole('menuitem', { name: 'Probe this' }).click();
    await web.page.getByRole('button', { name: `line ${web.mud.channels.search('A rat.')[0].number}` }).click();
    await web.page.getByRole('dialog').waitFor({ state: 'detached' });
    await web.page.keyboard.type('look\n');
    await expect.poll(game.commands).toEqual(['look']);
  });
});

it("draws the windows of a stranger's plugin in place of the built-in one, and hands it the drags", async () => {
  const arranged = [];
  const children = ['main', 'extra'].map(name => ({ name, tabs: [name], size: 300 }));
  const arrangement = () => ({
    layout: { root: { direction: 'column', children, size: 0 }, floating: [] },
    tabs: children.map(({ name }) => ({ name, title: `My ${name}`, channels: [name], hidden: false })),
  });
  const mine = {
    name: 'my-windows',
    provides: [Windows],
    setup: mud => void mud.provide(Windows, () => ({ arrangement, arrange: layout => arranged.push(layout) })),
  };
  const web = await openWeb({ plugins: [mine], files: { 'config.json': '{ "plugins": { "windows": false } }' } });
  await web.connect();
  web.mud.print('down here', { channel: 'extra' });
  await web.sees('down here', 'extra');
  await drag(web, await centreOf(web.page.getByText('My extra')), await centreOf(frameOf(web, 'My main')));
  await expect.poll(() => arranged.at(-1)?.root.children[0].tabs).toEqual(['main', 'extra']);
});

it('keeps the gauges in sight on a phone when a window is docked beside the main text', async () => {
  const web = await openWeb({ phone: true });
  await web.connect();
  web.mud.game.update({ vitals: { hp: 5, maxHp: 10 } });
  web.mud.windows.create({ name: 'notes' });
  web.mud.windows.move('notes', { place: 'left', beside: 'main' });
  await web.page.getByRole('button', { name: 'Notes' }).waitFor();
  await web.page.locator('.strip').getByText('5/10').waitFor();
});
