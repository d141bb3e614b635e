import type { Explanation } from '@mudlark/commands';
import type { StyledText } from '@mudlark/pipeline';
import { GameText, type PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { InspectorActions } from '../src/inspector.ts';
import type { LineReference } from '../src/lines.ts';
import { mentions, Search } from './fields.tsx';
import { Status, useAnswer } from './requests.tsx';
import { Entry, Rows, Split, Welcome } from './split.tsx';

const ORIGINS = {
  game: 'The game',
  script: 'A script or rule printed it',
  echo: 'A command that was sent',
  client: 'Mudlark itself',
};

function Actor({ kind, name, owner }: Explanation['causes'][number]): JSX.Element {
  return (
    <span>
      {kind} {name && <b>{name}</b>} <span class="muted">in {owner}</span>
    </span>
  );
}

function Badges({ names }: { names: readonly string[] }): JSX.Element {
  return (
    <dd class="row">
      {names.map(name => (
        <span key={name} class="badge">
          {name}
        </span>
      ))}
      {!names.length && <span class="muted">None</span>}
    </dd>
  );
}

/** Spells out escape codes and other control characters. */
const visible = (raw: string): string =>
  raw.replace(/\p{Cc}/gu, sign => (sign === '\x1b' ? '\\e' : `\\x${sign.charCodeAt(0).toString(16).padStart(2, '0')}`));

function Story({ line }: { line: Explanation & StyledText }): JSX.Element {
  const { text, spans, raw, origin, prompt, gagged, tags, channels, steps, causes } = line;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section class="tool-scroll" tabIndex={0} aria-label="What happened to the line">
      <p class="inspector-line">
        <GameText text={text} spans={spans} />
      </p>
      <dl class="inspector-facts">
        <dt>From</dt>
        <dd>
          {ORIGINS[origin]}
          {prompt && ', as a prompt'}
        </dd>
        {causes.length > 0 && <dt>Because of</dt>}
        {causes.map((cause, index) => (
          <dd key={index}>
            <Actor {...cause} />
          </dd>
        ))}
        <dt>Tags</dt>
        <Badges names={tags.map(tag => tag.name)} />
        <dt>Channels</dt>
        {gagged ? <dd>None: it was hidden</dd> : <Badges names={channels} />}
        <dt>As it came</dt>
        <dd class="mono">{visible(raw)}</dd>
      </dl>
      <h3>What happened to it</h3>
      <ol class="inspector-steps">
        {steps.map(({ by, did }, index) => (
          <li key={index}>
            <span class="inspector-did">{did}</span>
            {by && <Actor {...by} />}
          </li>
        ))}
      </ol>
      {!steps.length && <p class="muted">No rule touched it.</p>}
    </section>
  );
}

export function Inspector({ actions, argument, open }: PanelProps<undefined, InspectorActions>): JSX.Element {
  const [query, setQuery] = useState('');
  const [chosen, choose] = useState<LineReference>();
  // The list holds still until it is refreshed, since one that moved with the game could not be clicked.
  const [refreshes, setRefreshes] = useState(0);
  useEffect(() => choose((argument ?? undefined) as LineReference | undefined), [argument]);
  const { answer: recent = [] } = useAnswer(() => actions.recent(), [argument, refreshes]);
  const { answer: line, outcome } = useAnswer(() => chosen && actions.explain(chosen), [chosen]);

  return (
    <Split
      chosen={chosen !== undefined}
      back={() => choose(undefined)}
      tools={
        <>
          <Search label="Search" value={query} change={setQuery} />
          <button type="button" onClick={() => setRefreshes(refreshes + 1)}>
            Refresh
          </button>
        </>
      }
      list={
        <div class="inspector-lines">
          <Rows of={recent.filter(({ text }) => mentions(query, text))}>
            {({ line, text, gagged }) => (
              <Entry
                key={line}
                title={text}
                badge={gagged && 'hidden'}
                current={line === chosen?.line}
                choose={() => choose({ line })}
              />
            )}
          </Rows>
        </div>
      }
    >
      {outcome && <Status outcome={outcome} />}
      {chosen && line && (
        <>
          <Story line={line} />
          {line.origin === 'game' && (
            <div class="tool-footer">
              <button type="button" onClick={() => open('triggers', chosen)}>
                Make a trigger from this line
              </button>
            </div>
          )}
        </>
      )}
      {!chosen && (
        <Welcome title="Why is that line there?">
          <p>Choose a line to see which rules tagged, changed, routed or hid it. The newest is first.</p>
        </Welcome>
      )}
    </Split>
  );
}
