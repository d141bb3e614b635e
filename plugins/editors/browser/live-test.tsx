import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Hit, Trial } from '../src/drafts.ts';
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

interface Props<Rule> {
  /** There is none until the draft has something to match by. */
  readonly rule: Rule | undefined;
  /** What it is tried on. */
  readonly noun: 'line' | 'command';
  /** The line that the draft was made from. */
  readonly origin?: string | undefined;
  test(rule: Rule, sample: string): Promise<Trial>;
}

/** Shows what a draft would match, as it is typed. */
export function LiveTest<Rule>({ rule, noun, origin = '', test }: Props<Rule>): JSX.Element {
  const [sample, setSample] = useState(origin);
  const ask = (): Promise<Trial> | undefined => (rule ? test(rule, sample) : undefined);
  const { answer: trial, outcome } = useAnswer(ask, [rule, sample], TYPING_PAUSE_MS);
  const problem = trial?.problem ?? outcome?.message;
  const verdict = trial
    ? `Matches ${trial.matched} of the last ${trial.tried} ${noun}s.`
    : `Recent ${noun}s that match will show here. Nothing is sent.`;
  const hits = [...(trial?.sample ? [trial.sample] : []), ...(trial?.hits ?? []).filter(hit => hit.text !== sample)];
  return (
    <section class="trial" aria-label="Live test">
      <p role="status" class={problem ? 'error' : 'muted'}>
        {problem ?? verdict}
        {trial && !problem && sample && (trial.sample ? ' Matches yours.' : ' Does not match yours.')}
      </p>
      {hits.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        <ul tabIndex={0} aria-label="Matches">
          {hits.map(hit => (
            <Match key={hit.text} hit={hit} />
          ))}
        </ul>
      )}
      <input
        class="mono"
        aria-label={`A ${noun} to try`}
        placeholder={`Or try a ${noun} of your own`}
        spellcheck={false}
        value={sample}
        onInput={event => setSample(event.currentTarget.value)}
      />
    </section>
  );
}
