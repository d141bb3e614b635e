import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { GridActions, GridState } from '../src/route-grid.ts';
import { mentions, Namer, Search } from './fields.tsx';
import { Status, useAttempts } from './requests.tsx';

/** A game names its own tags, so there may be far more than a grid can hold. */
const MAX_ROWS = 200;

export function RouteGrid({ state, actions }: PanelProps<GridState, GridActions>): JSX.Element {
  const [query, setQuery] = useState('');
  const [added, setAdded] = useState<readonly string[]>([]);
  const { outcome, attempt } = useAttempts();
  const channels = [...new Set([...state.channels, ...added])];
  const rows = state.rows.filter(({ tag }) => mentions(query, tag));

  return (
    <div class="tool route-grid">
      <p class="muted">Triggers and the game give lines tags. Tick the channels that a line with each tag goes to.</p>
      <div class="tool-columns">
        <Search label="Find a tag" value={query} change={setQuery} />
        <Namer
          label="Name of a new channel"
          placeholder="New channel"
          verb="Add"
          make={name => name && setAdded([...added, name.replace(/\s+/g, '-')])}
        />
      </div>
      <div class="route-table">
        <table>
          <thead>
            <tr>
              <th scope="col">Tag</th>
              {channels.map(channel => (
                <th key={channel} scope="col" title={channel}>
                  {channel}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MAX_ROWS).map(({ tag, to, changed }) => (
              <tr key={tag}>
                <th scope="row">{tag}</th>
                {channels.map(channel => (
                  <td key={channel}>
                    <label>
                      <input
                        type="checkbox"
                        aria-label={`${tag} to ${channel}`}
                        checked={to.includes(channel)}
                        onChange={({ currentTarget: { checked } }) =>
                          attempt(() => actions.tick(tag, channel, checked))
                        }
                      />
                    </label>
                  </td>
                ))}
                <td>
                  {changed && (
                    <button
                      type="button"
                      class="quiet"
                      aria-label={`Reset ${tag}`}
                      onClick={() => attempt(() => actions.reset(tag))}
                    >
                      Reset
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > MAX_ROWS && <p class="tool-note">Search to see the other {rows.length - MAX_ROWS}.</p>}
        {!rows.length && <p class="tool-note">No such tag has been seen. A trigger can add one.</p>}
      </div>
      <Status outcome={outcome} />
    </div>
  );
}
