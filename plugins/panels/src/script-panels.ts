import { fileURLToPath } from 'node:url';
import { definePlugin, type Mud, type Undo } from '@mudlark/kernel';
import { Clock, didYouMean, Profile } from '@mudlark/pipeline';
import { Loaders, ScriptStarters, type StartedScript } from '@mudlark/script-host';
import { type Panel, type PanelDefinition, Panels } from '@mudlark/ui-web';

const SETTINGS = ['title', 'place', 'window', 'height', 'priority', 'lineMenu', 'state', 'actions', 'css'] as const;

type Settings = Partial<Pick<PanelDefinition & { css: string }, (typeof SETTINGS)[number]>>;

/** A script does not say when its state changes, so it is asked this often while a browser shows the panel. */
const POLL_MS = 100;
/** Most are a gauge or two, and should not squeeze the panels that they join. */
const HEIGHT = 100;
const PREACT = ['preact', 'preact/hooks', 'preact/jsx-runtime', '@preact/signals'];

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

/** Returns the view's module. If it cannot be made, that is one which shows why in the panel's frame. */
async function viewOf({ mud, path, label }: StartedScript, scripts: string): Promise<string> {
  const { bundleView } = await import('./view-bundler.ts');
  return bundleView(path, scripts).catch((error: Error) => {
    const message = `${label}: ${error.message}`;
    if (mud.active) mud.notices.error(message);
    return `export default () => { throw new Error(${JSON.stringify(message)}); };`;
  });
}

function addPanel(mud: Mud, name: string, source: string, { css, state, title, ...settings }: Settings): Panel {
  let cancelPoll: Undo | undefined;
  const panel: Panel = mud.panels.add({
    height: HEIGHT,
    ...settings,
    name,
    title: title ?? name.replace(/^./, letter => letter.toUpperCase()),
    view: { source, css },
    state() {
      cancelPoll?.();
      if (state) cancelPoll = mud.clock.after(POLL_MS, () => panel.refresh());
      return state?.();
    },
  });
  return panel;
}

export const scriptPanels = definePlugin({
  name: 'script-panels',
  description: 'Makes a panel of each .tsx script that has a component as its default export.',
  needs: [Panels, Clock, Profile],
  setup(mud) {
    mud.contribute(Loaders, { find: supply });
    /** The newest version of each script's panel, by path. */
    const newest = new Map<string, Promise<unknown>>();
    mud.contribute(ScriptStarters, script => {
      const { name, path, exports } = script;
      if (!/\.[jt]sx$/i.test(path) || typeof exports.default !== 'function') return;
      const settings = settingsOf(exports.panel);
      const added = viewOf(script, mud.profile.path('scripts'))
        .then(source => (mud.active && script.mud.active ? addPanel(mud, name, source, settings) : undefined))
        .catch(error => void script.mud.report(error));
      newest.set(path, added);
      // A panel outlasts its script until the next version's view is ready, so that a save does not disturb the layout.
      script.mud.own(async () => {
        const [panel] = await Promise.all([added, newest.get(path)]);
        panel?.remove();
        if (newest.get(path) === added) newest.delete(path);
      }, `panel ${name}`);
    });
  },
});
