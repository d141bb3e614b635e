import { GameActionsChanged, GameChanged, type GameState } from '@mudlark/game';
import type { Mud } from '@mudlark/kernel';
import type { Panel, PanelActions, PanelDefinition } from '@mudlark/ui-web';

type GamePanel<State, Actions extends PanelActions> = Omit<PanelDefinition<State, Actions>, 'view' | 'hidden'> & {
  /** The parts of the game that it shows. */
  readonly parts: readonly (keyof GameState)[];
  /** Whether the game has said anything for it to show. */
  wanted(): boolean;
};

/** Adds a panel that follows the game. It stays out of the layout until it is first wanted. */
export function addGamePanel<State, Actions extends PanelActions>(
  mud: Mud,
  { parts, wanted, ...definition }: GamePanel<State, Actions>,
): Panel<State, Actions> {
  const view = new URL(`./browser/${definition.name}.js`, import.meta.url);
  const panel = mud.panels.add({ ...definition, view, hidden: !wanted() });
  mud.events.on(GameActionsChanged, () => panel.refresh());
  mud.events.on(GameChanged, changed => {
    if (!changed.some(part => parts.includes(part))) return;
    if (panel.definition.hidden && wanted()) panel.update({ hidden: false });
    else panel.refresh();
  });
  return panel;
}
