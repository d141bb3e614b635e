import type { SavedTrigger } from '@mudlark/commands';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Hit, Trial } from '../src/trigger-draft.ts';
import { useAnswer } from './requests.tsx';

const TYPING_PAUSE_MS = 150;

function Match({ hit: { text, start, end, groups, command } }: { hit: Hit }): JSX.Element {
  return (
    <li>
      <span class="trial-line">
        {text.slice(0, start)}
        <mark>{text.slice(start, end)}</mark>
        {text.slice(end)}
      </span>
      <span class="trial-facts">
        {groups.map((group, index) => (
          <span key={index}>
            <b>%{index + 1}</b> {group}
          </span>
        ))}
        {command && (
          <span>
            <b>sends</b> {command}
          </span>
        )}
      </span>
    </li>
  );
}

interface Props {
  readonly rule: SavedTrigger;
  /** The line that the trigger was made from. */
  readonly origin: string;
  test(rule: SavedTrigger, sample: string): Promise<Trial>;
}

/** Shows what a draft would match, as it is typed. */
export function TriggerTest({ rule, origin, test }: Props): JSX.Element {
  const [sample, setSample] = useState(origin);
  const ask = (): Promise<Trial> | undefined => (rule.pattern ? test(rule, sample) : undefined);
  const { answer: trial, outcome } = useAnswer(ask, [rule, sample], TYPING_PAUSE_MS);
  const problem = trial?.problem ?? outcome?.message;
  const verdict = trial
    ? `Matches ${trial.matched} of the last ${trial.tried} lines.`
    : 'Recent lines that match will show here. Nothing is sent.';
  const hits = [...(trial?.sample ? [trial.sample] : []), ...(trial?.hits ?? []).filter(hit => hit.text !== sample)];
  return (
    <section class="trial" aria-label="Live test">
      <p role="status" class={problem ? 'error' : 'muted'}>
        {problem ?? verdict}
        {trial && !problem && sample && (trial.sample ? ' Matches your line.' : ' Does not match your line.')}
      </p>
      {hits.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        <ul tabIndex={0} aria-label="Matching lines">
          {hits.map(hit => (
            <Match key={hit.text} hit={hit} />
          ))}
        </ul>
      )}
      <input
        class="mono"
        aria-label="A line to try"
        placeholder="Or try a line of your own"
        spellcheck={false}
        value={sample}
        onInput={event => setSample(event.currentTarget.value)}
      />
    </section>
  );
}
