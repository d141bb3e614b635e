import { keyName, type PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { FormState, Named } from '../src/form.ts';
import type { SavedKey } from '../src/key-form.ts';
import type { AliasActions, SavedAlias, SavedTimer } from '../src/rule-forms.ts';
import type { RunnableActions } from '../src/try-out.ts';
import { Field, NumberField, TextField } from './fields.tsx';
import { LiveTest } from './live-test.tsx';
import { Status, useAttempts } from './requests.tsx';
import { type FieldsProps, RuleEditor } from './rule-editor.tsx';

type FormProps<Rule extends Named> = PanelProps<FormState<Rule>, RunnableActions<Rule>>;

const MAX_SHOWN = 10;

function describeSent(sent: readonly string[]): string {
  const more = sent.length > MAX_SHOWN ? `, and ${sent.length - MAX_SHOWN} more` : '';
  return sent.length ? `Sent: ${sent.slice(0, MAX_SHOWN).join(', ')}${more}` : 'It ran, and sent nothing to the game.';
}

/** Runs a draft for real, saved or not, and says what it sent. */
function TryNow<Rule>({ rule, run }: { rule: Rule; run(rule: Rule): Promise<string[]> }): JSX.Element {
  const { outcome, attempt, clear } = useAttempts();
  useLayoutEffect(clear, [rule]);
  return (
    <div class="row">
      <button type="button" onClick={() => attempt(() => run(rule), describeSent)}>
        Try it now
      </button>
      <Status outcome={outcome ?? { failed: false, message: 'Sends the commands to the game once.' }} />
    </div>
  );
}

export function AliasForm({ state, actions }: PanelProps<FormState<SavedAlias>, AliasActions>): JSX.Element {
  return (
    <RuleEditor<SavedAlias>
      state={state}
      actions={actions}
      noun="alias"
      welcome={['Type less', 'An alias is a short word that stands for one or more commands.']}
      blank={{ rule: { kind: 'alias', name: '', body: '' }, scope: 'world' }}
      summarise={rule => rule.body}
    >
      {({ rule, change }) => (
        <>
          <TextField label="When I type" placeholder="k" value={rule.name} change={name => change({ name })} />
          <TextField
            label="Send"
            placeholder="kill %1"
            hint="One command on each line. %1, %2… are the words that you type after the alias, and %0 is all of them."
            rows={4}
            value={rule.body}
            change={body => change({ body })}
          />
          <LiveTest rule={rule.name ? rule : undefined} noun="command" test={actions.test} />
        </>
      )}
    </RuleEditor>
  );
}

export function TimerForm({ state, actions }: FormProps<SavedTimer>): JSX.Element {
  return (
    <RuleEditor<SavedTimer>
      state={state}
      actions={actions}
      noun="timer"
      welcome={['Do it on time', 'A timer runs commands again and again, every so many seconds.']}
      blank={{ rule: { kind: 'timer', name: '', seconds: 60, body: '' }, scope: 'world' }}
      summarise={rule => `every ${rule.seconds} s: ${rule.body}`}
    >
      {({ rule, change }) => (
        <>
          <div class="tool-columns">
            <TextField label="Name" placeholder="autosave" value={rule.name} change={name => change({ name })} />
            <NumberField label="Seconds between runs" value={rule.seconds} change={seconds => change({ seconds })} />
          </div>
          <TextField
            label="Send"
            placeholder="save"
            hint="One command on each line."
            rows={4}
            value={rule.body}
            change={body => change({ body })}
          />
          <TryNow rule={rule} run={actions.run} />
        </>
      )}
    </RuleEditor>
  );
}

function KeyFields({ rule, change }: FieldsProps<SavedKey>): JSX.Element {
  function capture(event: KeyboardEvent): void {
    const name = keyName(event);
    // These get the player out of the field, and a plain letter is part of a name that is being typed.
    if (!name || /^(?:(?:Shift\+)?(?:.|Tab|Backspace|Delete)|Enter|Escape)$/.test(name)) return;
    event.preventDefault();
    event.stopPropagation();
    change({ name });
  }
  return (
    <>
      <Field label="Key" hint="Press it here, or type its name: F1, Ctrl+K, Numpad8.">
        {links => (
          <input
            {...links}
            class="mono"
            placeholder="Press a key"
            autocomplete="off"
            value={rule.name}
            onKeyDown={capture}
            onInput={event => change({ name: event.currentTarget.value })}
          />
        )}
      </Field>
      <TextField
        label="Send"
        placeholder="cast heal at @partyTarget"
        hint="It runs as if you had typed it, so ;; separates commands."
        value={rule.body}
        change={body => change({ body })}
      />
    </>
  );
}

export function KeyForm({ state, actions }: FormProps<SavedKey>): JSX.Element {
  return (
    <RuleEditor<SavedKey>
      state={state}
      actions={actions}
      noun="key"
      welcome={['One key, one command', 'Bind a function key, a number pad key, or a key with Ctrl or Alt.']}
      blank={{ rule: { name: '', body: '' } }}
      summarise={rule => rule.body}
    >
      {fields => (
        <>
          <KeyFields {...fields} />
          <TryNow rule={fields.rule} run={actions.run} />
        </>
      )}
    </RuleEditor>
  );
}
