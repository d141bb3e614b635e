import type { PanelProps, Remote } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ListedPlugin, PluginActions } from '../src/plugin-list.ts';
import { Check, mentions, Search } from './fields.tsx';
import { Option } from './options-form.tsx';
import { Status, useAttempts } from './requests.tsx';
import { Entry, Rows, Split, Welcome } from './split.tsx';

const MAX_NAMED = 8;

const listed = (names: readonly string[]): string =>
  names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '');

function Details({ plugin, actions }: { plugin: ListedPlugin; actions: Remote<PluginActions> }): JSX.Element {
  const { name, description, state, problem, parent, schema, dependents, essential } = plugin;
  const [options, setOptions] = useState(plugin.options);
  const { outcome, attempt, clear } = useAttempts();
  const on = state !== 'disabled';
  return (
    <form
      class="tool-form"
      aria-label={name}
      onSubmit={event => {
        event.preventDefault();
        void attempt(() => actions.configure(name, options ?? {}), 'Saved and restarted.');
      }}
    >
      <div class="tool-scroll">
        <div class="tool-heading">
          <h3>{name}</h3>
          <button
            type="button"
            disabled={essential}
            onClick={() => attempt(() => actions.turn(name, !on), on ? 'Turned off.' : 'Turned on.')}
          >
            {on ? 'Turn off' : 'Turn on'}
          </button>
        </div>
        {description && <p>{description}</p>}
        {problem && <p class="tool-alert">{problem}</p>}
        {essential && <p class="muted">This list needs it, so it can be turned off only in config.json.</p>}
        {dependents.length > 0 && <p class="muted">These stop and restart with it: {listed(dependents)}.</p>}
        {parent && <p class="muted">It is loaded by {parent}, so a change here lasts for this session only.</p>}
        {on && schema && (
          <Option
            label="Options"
            schema={schema}
            value={options}
            change={next => {
              setOptions(next);
              clear();
            }}
          />
        )}
      </div>
      <div class="tool-footer">
        {on && schema && (
          <button type="submit" class="primary">
            Save options
          </button>
        )}
        <Status outcome={outcome} />
      </div>
    </form>
  );
}

export function PluginList({ state, actions }: PanelProps<readonly ListedPlugin[], PluginActions>): JSX.Element {
  const [query, setQuery] = useState('');
  const [adjustable, setAdjustable] = useState(false);
  const [chosen, choose] = useState<string>();
  const plugin = state.find(({ name }) => name === chosen);
  const found = state
    .filter(({ name, description, schema }) => mentions(query, name, description) && (schema || !adjustable))
    .sort((a, b) => a.name.localeCompare(b.name));
  return (
    <Split
      chosen={plugin !== undefined}
      back={() => choose(undefined)}
      tools={
        <>
          <Search label="Search" value={query} change={setQuery} />
          <Check label="Has options" value={adjustable} change={setAdjustable} />
        </>
      }
      list={
        <Rows of={found}>
          {({ name, description, state }) => (
            <Entry
              key={name}
              title={name}
              summary={description}
              badge={state === 'disabled' ? 'off' : state !== 'running' && state}
              alarm={state === 'failed'}
              current={name === chosen}
              choose={() => choose(name)}
            />
          )}
        </Rows>
      }
    >
      {plugin ? (
        <Details key={plugin.name} plugin={plugin} actions={actions} />
      ) : (
        <Welcome title="Everything is a plugin">
          <p>Choose one to turn it on or off, or to change its options. A change holds at once and is saved.</p>
        </Welcome>
      )}
    </Split>
  );
}
