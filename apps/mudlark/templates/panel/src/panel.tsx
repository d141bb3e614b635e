import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Actions, State } from './index.ts';

/** Runs in the browser. `state` comes from the plugin, and `actions` call back into it. */
export default function Panel({ state, actions }: PanelProps<State, Actions>): JSX.Element {
  const [resets, setResets] = useState(0);
  const reset = (): Promise<void> => actions.reset().then(() => setResets(resets + 1));
  return (
    <div class="row">
      <span class="grow">Tells: {state.tells}</span>
      <span class="muted">Resets: {resets}</span>
      <button type="button" onClick={reset}>
        Reset
      </button>
    </div>
  );
}
