import { fileURLToPath } from 'node:url';
import { definePlugin, type Undo } from '@mudlark/kernel';
import { Clock, didYouMean, Profile } from '@mudlark/pipeline';
import { Loaders, ScriptStarters, type StartedScript } from '@mudlark/script-host';
import { type PanelDefinition, Panels } from '@mudlark/ui-web';

const SETTINGS = ['title', 'place', 'window', 'height', 'priority', 'lineMenu', 'state', 'actions', 'css'] as const;

type Settings = Partial<Pick<PanelDefinition & { css: string }, (typeof SETTINGS)[number]>>;

/** A script does not say when its state changes, so it is asked this often while a browser shows the panel. */
const POLL_MS = 100;
const PREACT = ['preact', 'preact/hooks', 'preact/jsx-runtime', '@preact/signals'];
const BLANK = 'export default () => null;';

/** The script imports what its view does, though it never draws the view. */
function supply(name: string): string | object | undefined {
  if (PREACT.includes(name)) return fileURLToPath(import.meta.resolve(name));
  return name === 'mudlark/panel' ? {} : undefined;
}

function settingsOf(given: unknown = {}): Settings {
  if (typeof given !== 'object' || !given) throw new Error('"panel" must be an object, such as { state: () => 1 }.');
  const unknown = Object.keys(given).find(key => !SETTINGS.includes(key as never));
  if (unknown) throw new Error(`a panel has no "${unknown}".${didYouMean(unknown, SETTINGS)}`);
  const { state } = given as Settings;
  if (state !== undefined && typeof state !== 'function')
    throw new Error("a panel's state must be a function, such as () => mud.game.vitals.");
  return given;
}

function addScriptPanel({ mud, name, path, label, exports }: StartedScript): void {
  const { default: view, panel: given } = exports as { default?: unknown; panel?: unknown };
  if (!/\.[jt]sx$/i.test(path) || typeof view !== 'function') return;
  const { css, state, title = name.replace(/^./, letter => letter.toUpperCase()), ...settings } = settingsOf(given);
  let cancelPoll: Undo | undefined;
  const panel = mud.panels.add({
    ...settings,
    name,
    title,
    view: { source: BLANK },
    state() {
      cancelPoll?.();
      if (state) cancelPoll = mud.clock.after(POLL_MS, () => panel.refresh());
      return state?.();
    },
  });

  async function loadView(): Promise<void> {
    const scripts = mud.profile.path('scripts');
    const { bundleView } = await import('./view-bundler.ts');
    const source = await bundleView(path, scripts).catch((error: Error) => {
      const message = `${label}: ${error.message}`;
      if (mud.active) mud.notices.error(message);
      return `export default () => { throw new Error(${JSON.stringify(message)}); };`;
    });
    if (mud.active) panel.update({ view: { source, css } });
  }
  loadView().catch(mud.report);
}

export const scriptPanels = definePlugin({
  name: 'script-panels',
  description: 'Makes a panel of each .tsx script that has a component as its default export.',
  needs: [Panels, Clock, Profile],
  setup(mud) {
    mud.contribute(Loaders, { find: supply });
    mud.contribute(ScriptStarters, addScriptPanel);
  },
});
