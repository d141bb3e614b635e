import { event, service, type Undo } from '@mudlark/kernel';
import type { ActionTemplates, ActionValues } from './actions.ts';
import type { Fields, GameState, GameUpdate, ListName } from './state.ts';

/** The model of the game. Each part, such as `vitals`, always reads as it is now. It is emptied on connecting. */
export interface Game extends GameState {
  /** All the parts as one frozen value. */
  readonly state: GameState;
  /** The command template of each action that this game has. */
  readonly actions: ActionTemplates;
  /** Calls `listener` with a part each time that part has changed. */
  on<Part extends keyof GameState>(part: Part, listener: (value: GameState[Part]) => unknown): Undo;
  /** Merges `character` and `vitals` with what is known, and replaces any other part. `null` empties a part. */
  update(update: GameUpdate): void;
  /** Adds an entry to a list, or merges it with the one of the same `id` or `name`. */
  put<List extends ListName>(list: List, entry: Fields<GameState[List][number]>): void;
  /** Removes the entry with this `id` or `name`, in any letter case. */
  remove(list: ListName, key: string | number): void;
  /** Sends an action's commands straight to the game. It throws if the game has no such action. */
  act(action: string, values?: ActionValues): void;
}

/** The token of `mud.game`. */
export const Game = service<Game>('game');

/** Heard after each change to the model, with the names of the parts that changed. */
export const GameChanged = event<readonly (keyof GameState)[]>('game-changed');

/** Heard when the player has changed a command template. */
export const GameActionsChanged = event('game-actions-changed');

declare module '@mudlark/kernel' {
  interface Mud {
    readonly game: Game;
  }
}
