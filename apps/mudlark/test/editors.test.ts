import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { closeWeb, openWeb } from './browser.ts';

afterEach(closeWeb);

const MARKUP = '<img src=x onerror=alert(1)>';

/** Returns a tool's frame, and shorthands for its controls. */
function toolOf(web, name) {
  const frame = web.page.locator(`[data-panel=${name}]`);
  return {
    frame,
    field: label => frame.getByLabel(label, { exact: true }),
    press: label => frame.getByRole('button', { name: label }).first().click(),
    shows: text => frame.getByText(text).first().waitFor(),
    /** Checks that game text has made no element, and that axe has no complaint. */
    async isSound() {
      expect(await frame.locator('img[src=x]').count()).toBe(0);
      expect(await web.axe()).toEqual([]);
    },
  };
}

async function openTool(web, title) {
  const dialog = web.page.getByRole('dialog', { name: 'Tools' });
  if (await dialog.count()) await dialog.getByRole('navigation').getByRole('button', { name: title }).click();
  else {
    await web.page.getByRole('button', { name: 'Tools' }).click();
    await web.page.getByRole('menuitem', { name: title }).click();
  }
  return toolOf(web, title.toLowerCase());
}

const closeTools = web => web.page.getByRole('dialog').getByRole('button', { name: 'Close', exact: true }).click();

async function fromLineMenu(web, text, item) {
  await web.sees(text);
  const { x, y } = await web.page.locator('[data-tab=main] .xterm-rows > div', { hasText: text }).last().boundingBox();
  await web.page.mouse.click(x + 20, y + 5, { button: 'right' });
  await web.page.getByRole('menuitem', { name: item }).click();
}

it('makes a trigger from a line, tries it, and explains what it did', async () => {
  const web = await openWeb();
  const game = await web.connect();
  game.says(`${MARKUP} drops 12 coins.`);
  await fromLineMenu(web, 'drops 12 coins', 'Make a trigger from this line');
  const form = toolOf(web, 'triggers');
  await form.field('Name').fill('loot');
  await form.field('Send').fill('get %2 coins');
  await form.field('Add tags').fill('money');
  await form.shows('sends get 12 coins');
  await form.shows(MARKUP);
  const pattern = await form.field('Pattern').inputValue();
  await form.field('Pattern').fill('(oops');
  await form.frame.getByLabel('Live test').locator('.error').waitFor();
  await form.field('Pattern').fill(pattern);
  await form.press('Save');
  await form.shows('Saved.');
  await form.isSound();
  await closeTools(web);

  game.says(`${MARKUP} drops 7 coins.`);
  await expect.poll(game.commands).toEqual(['get 7 coins']);
  await fromLineMenu(web, 'drops 7 coins', 'Why is this line here?');
  const inspector = toolOf(web, 'inspector');
  await inspector.frame
    .getByRole('listitem')
    .filter({ hasText: /tagged it money.*trigger loot/ })
    .waitFor();
  await inspector.shows(MARKUP);
  await inspector.isSound();
});

it('makes an alias, a key and a timer on a phone, and undoes a deletion', async () => {
  const web = await openWeb({ phone: true, colorScheme: 'light' });
  const game = await web.connect();
  const aliases = await openTool(web, 'Aliases');
  await aliases.press('New alias');
  await aliases.field('When I type').fill('k');
  await aliases.field('Send').fill('kill %1\nloot');
  await aliases.press('Save');
  await aliases.press('Delete');
  await aliases.press('Undo');
  await aliases.field('A command to try').fill('k rat');
  await aliases.shows('sends kill rat');
  await aliases.isSound();

  const keys = await openTool(web, 'Keys');
  await keys.press('New key');
  await keys.field('Key').press('F2');
  await keys.field('Send').fill('k crab');
  await keys.field('Send').press('Enter');
  await keys.shows('Saved.');
  await closeTools(web);
  await web.page.keyboard.press('F2');
  await expect.poll(game.commands).toEqual(['kill crab', 'loot']);

  const timers = await openTool(web, 'Timers');
  await timers.press('New timer');
  await timers.field('Name').fill('beat');
  await timers.field('Send').fill('save');
  await timers.field('Seconds between runs').fill('0');
  await timers.press('Save');
  await timers.shows('must be at least');
  await timers.field('Seconds between runs').pressSequentially('.5');
  await timers.press('Save');
  await expect.poll(game.commands).toContain('save');
});

it('keeps an unsaved draft when the dialog closes, and tries a key and a timer before they are saved', async () => {
  const web = await openWeb();
  const game = await web.connect();
  const keys = await openTool(web, 'Keys');
  await keys.press('New key');
  await keys.press('Try it now');
  await keys.shows('Give it a command first.');
  await keys.field('Send').fill('kill rat;;loot');
  await closeTools(web);
  await openTool(web, 'Keys');
  await keys.shows('Not saved yet.');
  await keys.press('Try it now');
  await keys.shows('Sent: kill rat, loot');
  await keys.isSound();

  const timers = await openTool(web, 'Timers');
  await timers.press('New timer');
  await timers.field('Send').fill('save\nscore');
  await timers.press('Try it now');
  await timers.shows('Sent: save, score');
  await expect.poll(game.commands).toEqual(['kill rat', 'loot', 'save', 'score']);
  expect(web.mud.savedRules.list('timer')).toEqual([]);
});

it('routes a tag by a tick in the grid', async () => {
  const web = await openWeb({ colorScheme: 'light' });
  const game = await web.connect();
  web.mud.channels.declare(MARKUP);
  const grid = await openTool(web, 'Routes');
  await grid.field('Name of a new channel').fill('alerts');
  await grid.press('Add');
  await grid.field('tell to alerts').click();
  await grid.field('tell to main').click();
  await grid.frame.getByRole('checkbox', { name: 'tell to main', checked: false }).waitFor();
  game.says("Pim tells you 'hello'");
  await expect.poll(() => web.mud.channels.history('alerts')[0]?.channels.toSorted()).toEqual(['alerts', 'chat']);

  await grid.field('notice to main').click();
  await grid.shows('A line must go somewhere');
  expect(await grid.field('notice to main').isChecked()).toBe(true);
  await grid.press('Reset tell');
  await grid.frame.getByRole('checkbox', { name: 'tell to main', checked: true }).waitFor();
  await grid.shows(MARKUP);
  await grid.isSound();
});

describe('the script editor', () => {
  it('loads on demand, marks errors in place, and runs what is saved', async () => {
    const web = await openWeb();
    const game = await web.connect();
    const editor = await openTool(web, 'Scripts');
    const loaded = () => web.page.evaluate(() => performance.getEntries().some(({ name }) => name.includes('/code-')));
    await editor.field('Name of a new file').fill('hello');
    expect(await loaded()).toBe(false);
    await editor.press('New');
    const code = editor.field('The text of hello.ts');
    const marked = () => editor.frame.locator('.cm-line:has(.cm-lintRange-error)').allTextContents();
    await code.fill('\nlet a = ;');
    expect(await loaded()).toBe(true);
    await expect.poll(marked).toEqual(['let a = ;']);

    await code.fill(`\n\nthrow new Error('${MARKUP}');`);
    await code.press('Control+s');
    await editor.shows(`Line 3: ${MARKUP}`);
    await editor.isSound();

    await code.fill("import { mud } from 'mudlark/script'; mud.send('wave');");
    await code.press('Escape');
    await code.press('Tab');
    await editor.frame.locator('button:focus').waitFor();
    await editor.press(/^Save/);
    await expect.poll(game.commands).toEqual(['wave']);
    await expect.poll(marked).toEqual([]);
  });

  it('follows the disk, and keeps both texts when they have parted', async () => {
    const web = await openWeb({ files: { 'scripts/a.ts': '// one' }, colorScheme: 'light' });
    await web.connect();
    const path = (...steps) => join(web.profile, 'scripts', ...steps);
    const editor = await openTool(web, 'Scripts');
    await editor.press('a.ts');
    await editor.shows('// one');
    writeFileSync(path('a.ts'), '// two');
    await editor.shows('// two');

    await editor.field('The text of a.ts').fill('// mine');
    await closeTools(web);
    await web.mud.plugins.reload('script-editor');
    writeFileSync(path('a.ts'), '// three');
    await openTool(web, 'Scripts');
    await editor.press('a.ts');
    await editor.press(/^Save/);
    await editor.shows(/^Not saved\.$/);
    await editor.isSound();
    await editor.press('Keep both');
    await editor.shows('// three');
    expect(readFileSync(path('a.ts'), 'utf8')).toBe('// three');
    expect(readFileSync(path('drafts', readdirSync(path('drafts'))[0]), 'utf8')).toBe('// mine');
  });
});

it('turns plugins off and on, and sets their options', async () => {
  const web = await openWeb();
  const game = await web.connect();
  const config = () => JSON.parse(readFileSync(join(web.profile, 'config.json'), 'utf8')).plugins;
  const plugins = await openTool(web, 'Plugins');
  await plugins.press(/^timer-form/);
  await plugins.press('Turn off');
  await web.page.getByRole('navigation').getByRole('button', { name: 'Timers' }).waitFor({ state: 'detached' });
  await expect.poll(config).toEqual({ 'timer-form': false });
  await plugins.press('Turn on');
  await web.page.getByRole('navigation').getByRole('button', { name: 'Timers' }).waitFor();

  // All that uses the pipeline restarts with it, this list included.
  await plugins.press(/^pipeline/);
  await plugins.field('Max depth').fill('deep');
  await plugins.press('Save options');
  await plugins.shows(/maxDepth: .*number/);
  await plugins.isSound();
  await plugins.field('Max depth').fill('5');
  await plugins.press('Save options');
  await expect.poll(() => config().pipeline).toEqual({ maxDepth: 5 });
  await closeTools(web);
  game.says('Still here.');
  await web.sees('Still here.');
});

it('searches the manual and the commands, and follows links', async () => {
  const web = await openWeb();
  await web.connect();
  web.mud.commands.add({ name: 'dance', description: `Does a hornpipe. ${MARKUP}`, run() {} });
  const help = await openTool(web, 'Help');
  await expect.poll(() => help.frame.innerText()).toMatch(/The web client.*Scripting.*Architecture/s);
  await help.field('Search the help').fill('hornpipe');
  await help.press('/dance');
  await help.frame.getByRole('article').getByText(MARKUP).waitFor();
  await help.field('Search the help').fill('keep both drafts');
  await help.press('Scripts Editors');
  await help.frame.getByRole('link', { name: 'panel', exact: true }).click();
  await help.frame.getByRole('heading', { name: 'Your own panel' }).waitFor();
  await help.isSound();
});
