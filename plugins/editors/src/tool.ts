import type { EventType, Mud } from '@mudlark/kernel';
import type { Panel, PanelActions, PanelDefinition } from '@mudlark/ui-web';

type Tool<State, Actions extends PanelActions> = Omit<PanelDefinition<State, Actions>, 'view' | 'place'> & {
  /** The events after which its state may differ. */
  readonly follows?: readonly EventType<void>[];
};

/** Adds an entry to the Tools menu. Its view is one of the exports of `browser/tools.ts`. */
export function addTool<State, Actions extends PanelActions>(
  mud: Mud,
  { follows = [], ...definition }: Tool<State, Actions>,
): Panel<State, Actions> {
  const view = { folder: new URL('./browser/', import.meta.url), entry: 'tools.js' };
  const panel = mud.panels.add({ ...definition, view, place: 'tool' });
  for (const type of follows) mud.events.on(type, () => panel.refresh());
  return panel;
}
