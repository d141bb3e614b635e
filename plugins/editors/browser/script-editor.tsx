import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ScriptActions, ScriptFile } from '../src/script-editor.ts';
import { buffers, isUnsaved, setBuffer } from './buffers.ts';
import { Namer } from './fields.tsx';
import { Status, useAttempts } from './requests.tsx';
import { ScriptPane } from './script-pane.tsx';
import { Entry, Split, Welcome } from './split.tsx';
import { templateFor } from './templates.ts';

export function ScriptEditor({ state, actions }: PanelProps<readonly ScriptFile[], ScriptActions>): JSX.Element {
  const [chosen, choose] = useState<string>();
  const { outcome, attempt } = useAttempts();
  const unsaved = [...buffers.value].filter(([, buffer]) => isUnsaved(buffer)).map(([path]) => path);
  const paths = [...new Set([...state.map(file => file.path), ...unsaved])];
  const problemIn = (path: string): ScriptFile['problem'] => state.find(file => file.path === path)?.problem;

  async function create(name: string): Promise<void> {
    const path = /\.\w+$/.test(name) ? name : `${name}.ts`;
    if (!(await actions.read(path)) && !unsaved.includes(path))
      setBuffer(path, { text: templateFor(path), base: null });
    choose(path);
  }

  return (
    <Split
      chosen={chosen !== undefined}
      back={() => choose(undefined)}
      tools={
        <Namer label="Name of a new file" placeholder="heal.ts" verb="New" make={name => attempt(() => create(name))} />
      }
      list={
        <>
          <Status outcome={outcome} />
          {paths.map(path => (
            <Entry
              key={path}
              title={path}
              badge={unsaved.includes(path) ? 'unsaved' : problemIn(path) && 'error'}
              alarm={!unsaved.includes(path)}
              current={path === chosen}
              choose={() => choose(path)}
            />
          ))}
          {!paths.length && <p class="tool-note">You have none yet.</p>}
        </>
      }
    >
      {chosen ? (
        <ScriptPane key={chosen} path={chosen} problem={problemIn(chosen)} actions={actions} choose={choose} />
      ) : (
        <Welcome title="Script it">
          <p>
            A <code>.ts</code> file is a script, and a <code>.tsx</code> file is a panel of your own. A new one starts
            as a working example, and runs as soon as you save it.
          </p>
        </Welcome>
      )}
    </Split>
  );
}
