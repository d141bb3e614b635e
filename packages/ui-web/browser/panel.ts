import type { Panel, PanelActions } from '../src/panels.ts';

export { keyName } from '../src/key-names.ts';
export { GameText } from './game-text.tsx';
export { styleNonce } from './nonce.ts';
export { theme } from './theme.ts';

/** A panel's actions as its view calls them. Each resolves with the result, or rejects with the error's message. */
export type Remote<Actions extends PanelActions> = {
  readonly [Name in keyof Actions]: (...args: Parameters<Actions[Name]>) => Promise<Awaited<ReturnType<Actions[Name]>>>;
};

/** What a panel's component is given. */
export interface PanelProps<State = undefined, Actions extends PanelActions = Record<never, never>> {
  /** The latest result of the definition's `state`. The component is first shown once that has arrived. */
  readonly state: State;
  readonly actions: Remote<Actions>;
  /** What the panel was last opened with, such as `{ line: 12 }` from a line's menu. */
  readonly argument: unknown;
  /** Opens another panel or tool. */
  open(name: string, argument?: unknown): void;
  /** Closes this tool, or hides this panel's tab. */
  close(): void;
}

/** The props for a panel that `mud.panels.add` returned, or for a plain definition: `PropsOf<typeof panel>`. */
export type PropsOf<P> =
  P extends Panel<infer State, infer Actions>
    ? PanelProps<State, Actions>
    : PanelProps<
        P extends { state(): infer State } ? State : undefined,
        P extends { actions: infer Actions extends PanelActions } ? Actions : Record<never, never>
      >;
