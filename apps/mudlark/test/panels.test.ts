import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, describe, expect, it } from 'vitest';
import { closeWeb, openWeb } from './browser.ts';

afterEach(closeWeb);

const MARKUP = '<img src=x onerror=alert(1)>';

const frame = (web, name) => web.page.locator(`[data-panel=${name}]`);
const member = (web, name) => frame(web, 'party').getByRole('button', { name });
const placeOf = (web, name) => {
  const { row, column } = web.mud.game.party.find(other => other.name === name);
  return `${row},${column}`;
};
const centreOf = async locator => {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
};

/** Returns the code block of docs/panels.md that begins with some text. */
const example = start =>
  readFileSync(new URL('../../../docs/panels.md', import.meta.url), 'utf8')
    .split(/```\w*\r?\n/)
    .find(block => block.startsWith(start));

describe('the party panel', () => {
  it('moves a member by drag and by keyboard, and targets one by click', async () => {
    const web = await openWeb();
    await web.practise();
    await member(web, 'Pim').dragTo(frame(web, 'party').locator('[data-place="3,1"]'), { force: true });
    await member(web, /Pim.*row 3, column 1/).waitFor();
    await web.sees('party place Pim 3,1');
    expect(web.mud.variables.get('partyTarget')).toBeUndefined();

    await member(web, 'Pim').press('Shift+ArrowRight');
    await member(web, /Pim.*row 3, column 2/).waitFor();
    await web.page.keyboard.press('Shift+ArrowUp');
    await expect.poll(() => placeOf(web, 'Pim')).toBe('2,2');

    await member(web, 'Wren').click();
    await frame(web, 'party').getByRole('button', { name: 'Wren', pressed: true }).waitFor();
    await web.type('tell @partyTarget hello');
    await web.sees("You tell Wren 'hello'");
    expect(await web.axe()).toEqual([]);
  });

  it('brings in a member from out of formation, and sends nothing for a drag that is called off', async () => {
    const web = await openWeb();
    const game = await web.connect();
    await web.type('/gameaction place = put {name} {row} {column}');
    web.mud.game.update({ party: [{ name: 'Pim', row: 1, column: 1 }, { name: 'Bo' }] });
    const { mouse, keyboard } = web.page;
    const place = frame(web, 'party').locator('[data-place="2,3"]');
    await member(web, 'Pim').hover();
    await mouse.down();
    const { x, y } = await centreOf(place);
    await mouse.move(x, y);
    await frame(web, 'party').locator('[data-over=true]').waitFor();
    await keyboard.press('Escape');
    await mouse.up();
    await member(web, /Bo.*out of formation/).dragTo(place, { force: true });
    await expect.poll(game.commands).toEqual(['put Bo 2 3']);
  });

  it('moves a member by finger on a phone', async () => {
    const web = await openWeb({ phone: true, colorScheme: 'light' });
    await web.practise();
    web.mud.panels
      .list()
      .find(({ definition }) => definition.name === 'party')
      .open();
    await member(web, 'Pim').tap();
    await expect.poll(() => web.mud.variables.get('partyTarget')).toBe('Pim');

    const screen = await web.page.context().newCDPSession(web.page);
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', await centreOf(member(web, 'Pim')));
    await touch('touchMove', await centreOf(frame(web, 'party').locator('[data-place="3,1"]')));
    await touch('touchEnd');
    await expect.poll(() => placeOf(web, 'Pim')).toBe('3,1');
    expect(await web.axe()).toEqual([]);
  });
});

it('wears, removes and drops items, and keeps the keyboard in the panel', async () => {
  const web = await openWeb();
  await web.practise();
  const button = name => frame(web, 'inventory').getByRole('button', { name });
  await button('wear a battered felt hat').click();
  await button('remove a battered felt hat').click();
  await button('drop a battered felt hat').press('Enter');
  await web.sees(/You wear a battered.*You remove a battered.*You drop a battered/);
  await button('felt hat').first().waitFor({ state: 'detached' });
  await frame(web, 'inventory').locator('button:focus').waitFor();
});

it('shows gauges, the target and the cast, counts effects down, and keeps markup as text', async () => {
  const web = await openWeb();
  await web.connect();
  const name = MARKUP;
  web.mud.game.update({
    vitals: { hp: 30, maxHp: 120 },
    character: { status: [name] },
    target: { name, percent: 40 },
    cast: { name: `spell ${name}`, roundsLeft: 2 },
    effects: [{ name, seconds: 600 }],
    party: [{ name, status: ['stunned', name] }],
    inventory: [{ name, slot: name }],
  });
  const reading = label =>
    frame(web, 'vitals').getByRole('meter', { name: label, exact: true }).getAttribute('aria-valuetext');
  expect([await reading('Health'), await reading(name), await reading(`spell ${name}`)]).toEqual([
    '30/120',
    '40%',
    '2 rounds',
  ]);
  await member(web, 'stunned').waitFor();
  for (const panel of web.mud.panels.list().filter(({ definition }) => definition.place !== 'tool')) {
    panel.open();
    await frame(web, panel.definition.name).getByText(MARKUP).first().waitFor();
    expect(await frame(web, panel.definition.name).locator('img').count()).toBe(0);
  }
  const first = await frame(web, 'effects')
    .getByText(/^\d+:\d\d$/)
    .textContent();
  await expect
    .poll(() =>
      frame(web, 'effects')
        .getByText(/^\d+:\d\d$/)
        .textContent(),
    )
    .not.toBe(first);
  expect(await web.axe()).toEqual([]);
});

describe("a player's own panel", () => {
  it("is the manual's gauge, live, and reloaded on save", async () => {
    const gauge = example('import type { PropsOf }');
    const web = await openWeb({ files: { 'scripts/health.tsx': gauge } });
    const game = await web.connect();
    web.mud.game.update({ vitals: { hp: 30, maxHp: 120 } });
    await frame(web, 'health').locator('meter[value="30"]').waitFor();
    await frame(web, 'health').getByRole('button', { name: 'Eat' }).click();
    await expect.poll(game.commands).toEqual(['eat pie']);

    writeFileSync(join(web.profile, 'scripts/health.tsx'), gauge.replace('>Eat<', '>Dine<'));
    await frame(web, 'health').getByRole('button', { name: 'Dine' }).waitFor();
    web.mud.game.update({ vitals: { hp: 31 } });
    await frame(web, 'health').locator('meter[value="31"]').waitFor();
  });

  it('has its state and actions typed in an editor', async () => {
    const gauge = example('import type { PropsOf }');
    const wrong = gauge.replace('state.hp', 'state.hpp').replace('actions.eat', 'actions.eet');
    const { profile } = await openWeb({ files: { 'scripts/right.tsx': gauge, 'scripts/wrong.tsx': wrong } });
    const tsc = fileURLToPath(new URL('../../../node_modules/typescript/bin/tsc', import.meta.url));
    const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd: profile, encoding: 'utf8' });
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringMatching(/wrong.*'hpp'/),
      expect.stringMatching(/wrong.*'eet'/),
    ]);
  });

  it('shows an error in its own frame until it is mended, and harms nothing else', async () => {
    const web = await openWeb({ files: { 'scripts/odd.tsx': 'export default ({ state }) => state.missing;' } });
    const game = await web.connect();
    await frame(web, 'odd')
      .getByRole('alert')
      .getByText(/missing/)
      .waitFor();
    game.says('Life goes on.');
    await web.sees('Life goes on.');

    const mended = `import { useState } from 'preact/hooks'; export default () => <p>{useState('Mended')[0]}</p>;`;
    writeFileSync(join(web.profile, 'scripts/odd.tsx'), mended);
    await expect.poll(() => frame(web, 'odd').textContent()).toBe('Mended');
  });
});

it("runs the manual's plugin with a browser half", async () => {
  const web = await openWeb({
    files: {
      'config.json': '{ "plugins": { "./counter.mjs": {} } }',
      'counter.mjs': example('// counter.mjs'),
      'counter-view.js': example('// counter-view.js'),
    },
  });
  const game = await web.connect();
  game.says(...Array(100).fill('Rain.'));
  await frame(web, 'counter')
    .getByText(/^10\d lines so far$/)
    .waitFor();
});
