import { rmSync } from 'node:fs';
import { join } from 'node:path';
import game from '@mudlark/game';
import panels from '@mudlark/panels';
import scriptHost from '@mudlark/script-host';
import { closeAll, playWith } from '@mudlark/testkit';
import web from '@mudlark/ui-web';
import { afterEach, describe, expect, it } from 'vitest';

afterEach(closeAll);

async function start(files = {}) {
  const session = await playWith({ plugins: [game, web, panels, scriptHost], files });
  const panel = name => session.mud.panels.list().find(({ definition }) => definition.name === name)?.definition;
  return Object.assign(session, { panel });
}

describe('the panels of the game', () => {
  it('stay out of the layout until the game has something for them, and then stay in', async () => {
    const { mud, panel } = await start();
    expect(['vitals', 'party', 'inventory', 'effects'].filter(name => !panel(name).hidden)).toEqual([]);
    mud.game.update({ party: [{ name: 'Pim' }] });
    mud.game.update({ party: [] });
    expect([panel('party').hidden, panel('inventory').hidden]).toEqual([false, true]);
  });

  it('offer each item the actions that suit it', async () => {
    const { mud, panel } = await start();
    mud.game.update({
      inventory: [{ name: 'a sword', kind: 'weapon' }, { name: 'a pie', kind: 'food' }, { name: 'a thing' }],
      equipment: [{ name: 'a hat', slot: 'head' }],
    });
    const { inventory, equipment } = panel('inventory').state();
    expect(inventory.map(({ verbs }) => verbs)).toEqual([['wield', 'drop'], ['drop'], ['wear', 'drop']]);
    expect(equipment[0].verbs).toEqual(['remove']);
  });

  it('send nothing for an item that has gone', async () => {
    const session = await start();
    session.mud.game.update({ inventory: [{ name: 'a hat' }] });
    session.panel('inventory').actions.act('drop', 'a coat');
    session.panel('inventory').actions.act('drop', 'a hat');
    expect(session.sent).toEqual(['drop hat']);
  });

  it('refuse to move a stranger, or to a place outside the formation', async () => {
    const { mud, panel } = await start();
    mud.game.update({ party: [{ name: 'Pim', row: 1, column: 1 }] });
    expect(() => panel('party').actions.place('Bo', 1, 1)).toThrow('Bo is not in the party');
    expect(() => panel('party').actions.place('Pim', 4, 1)).toThrow('3 by 3');
  });

  it('list the effect that ends soonest first', async () => {
    const { mud, panel } = await start();
    mud.game.update({ effects: [{ name: 'curse' }, { name: 'ward', seconds: 900 }, { name: 'haste', seconds: 300 }] });
    expect(
      panel('effects')
        .state()
        .map(({ name }) => name),
    ).toEqual(['haste', 'ward', 'curse']);
  });
});

describe("a script's panel", () => {
  /** Returns the module that a browser would get. */
  async function viewOf(source, others = {}) {
    const session = await start({ 'scripts/mine.tsx': source, ...others });
    await expect.poll(() => session.panel('mine')).toBeDefined();
    return session.panel('mine').view.source;
  }
  const run = async source => (await import(`data:text/javascript,${encodeURIComponent(source)}`)).default();

  it('keeps the script out of the view', async () => {
    const view = await viewOf(`
      import { hostname } from 'node:os';
      import { mud } from 'mudlark/script';
      const password = 'sesame', { port } = mud.world, state = { host: hostname() };
      const late = await Promise.resolve(password);
      mud.triggers?.add({ match: 'Password', command: password });
      export const panel = { state: () => ({ ...state, port, late }) };
      export default function Mine({ state }) { return <b>{state.host}</b>; }`);
    expect(view).toContain('function Mine');
    expect(view).not.toMatch(/sesame|mudlark\/script|node:os/);
  });

  it('gives the view the declarations and modules that it uses', async () => {
    const view = await viewOf(
      `import { twice } from './lib/sums.ts';
      const [first, { second = 2 }, ...rest] = [1, {}, 3];
      enum Side { Left = 4 }
      export default () => twice(first + second + rest[0] + Side.Left);`,
      {
        'scripts/lib/sums.ts': `import { mud } from 'mudlark/script'; mud.print('hi'); export const twice = n => 2 * n;`,
      },
    );
    expect(await run(view)).toBe(20);
  });

  it('bundles an npm package of the profile', async () => {
    const shout = {
      'node_modules/shout/package.json': '{}',
      'node_modules/shout/index.js': 'module.exports = text => text.toUpperCase();',
    };
    expect(await run(await viewOf(`import shout from 'shout'; export default () => shout('hey');`, shout))).toBe('HEY');
  });

  it('is read in UTF-16 too', async () => {
    expect(await run(await viewOf(Buffer.from("\ufeffexport default () => 'Väinö';\r\n", 'utf16le')))).toBe('Väinö');
  });

  it('says what to do when the view reaches for mud', async () => {
    const view = await viewOf(`import { mud } from 'mudlark/script'; export default () => mud.world.name;`);
    await expect(run(view)).rejects.toThrow(/scripts\/mine.tsx: .*cannot use "mudlark\/script".*panel.state/);
  });

  it('is never missing during a reload, and goes with its file', async () => {
    const { mud, panel, profile } = await start({ 'scripts/mine.tsx': 'export default () => 1;' });
    await expect.poll(() => panel('mine')).toBeDefined();
    const first = panel('mine');
    const seen = new Set();
    const stop = mud.events.on('panels-changed', () => seen.add(panel('mine')));
    await mud.scripts.reload('mine');
    await expect.poll(() => panel('mine')).not.toBe(first);
    stop();
    expect(seen).not.toContain(undefined);
    rmSync(join(profile, 'scripts/mine.tsx'));
    await mud.scripts.refresh();
    await expect.poll(() => panel('mine')).toBeUndefined();
  });

  it('comes back when script-panels is turned on again, with no new start of its script', async () => {
    const { mud, panel } = await start({ 'scripts/mine.tsx': 'export default () => 1;' });
    await expect.poll(() => panel('mine')).toBeDefined();
    const running = mud.scripts.get('mine');
    await mud.plugins.disable('script-panels');
    expect(panel('mine')).toBeUndefined();
    await mud.plugins.enable('script-panels');
    await expect.poll(() => panel('mine')).toBeDefined();
    expect(mud.scripts.get('mine')).toBe(running);
  });

  it('comes back with script-panels if it imports Preact', async () => {
    const { mud, panel } = await start({ 'scripts/mine.tsx': 'export default () => <b />;' });
    await mud.plugins.disable('script-panels');
    await mud.scripts.refresh();
    await mud.plugins.enable('script-panels');
    await expect.poll(() => panel('mine')).toBeDefined();
  });

  it('names a misspelt setting', async () => {
    const session = await start({ 'scripts/mine.tsx': 'export const panel = { titel: "x" }; export default () => 1;' });
    expect(session.notices.join()).toMatch(/mine.tsx.*no "titel".*title/);
  });

  it('is not made of a script with no view', async () => {
    const session = await start({ 'scripts/mine.tsx': 'export function run() {}' });
    const [script] = session.mud.plugins.list().filter(({ name }) => name === 'scripts/mine.tsx');
    expect(script.state).toBe('running');
    expect(script.registrations).not.toContain('panel mine');
  });
});
