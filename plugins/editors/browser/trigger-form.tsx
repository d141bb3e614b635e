import type { SavedTrigger } from '@mudlark/commands';
import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import type { FormState } from '../src/form.ts';
import type { LineReference } from '../src/lines.ts';
import type { TriggerActions } from '../src/rule-forms.ts';
import { Check, Choice, NumberField, ParsedField, TextField } from './fields.tsx';
import { LiveTest } from './live-test.tsx';
import { Status, useAnswer } from './requests.tsx';
import { type FieldsProps, RuleEditor } from './rule-editor.tsx';

type Fields = FieldsProps<SavedTrigger>;

/** The bright colours of the palette, which suit both themes. They begin at 9. */
const COLOURS = ['Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan'].map((name, index) => [9 + index, name] as const);

/** Edits the first style of a highlight. `/hilite` can give each group its own, and those are kept. */
function Highlight({ rule: { highlight }, change }: Fields): JSX.Element {
  const [style = { fg: 11, bold: true }, ...others] = highlight?.styles ?? [];
  const known = COLOURS.some(([colour]) => colour === style.fg);
  return (
    <div class="tool-columns">
      <Choice<'line' | 'groups' | undefined>
        label="Highlight"
        value={highlight?.on}
        choices={[
          [undefined, 'Nothing'],
          ['line', 'The whole line'],
          ['groups', 'The groups, or the match'],
        ]}
        change={on => change({ highlight: on && { on, styles: [style, ...others] } })}
      />
      {highlight && (
        <Choice
          label="Colour"
          value={style.fg}
          choices={known ? COLOURS : [[style.fg, String(style.fg ?? 'Unchanged')], ...COLOURS]}
          change={fg => change({ highlight: { ...highlight, styles: [{ ...style, fg }, ...others] } })}
        />
      )}
    </div>
  );
}

function Flag({ rule, change, of, label }: Fields & { of: keyof SavedTrigger; label: string }): JSX.Element {
  return <Check label={label} value={rule[of] === true} change={on => change({ [of]: on || undefined })} />;
}

function More(fields: Fields): JSX.Element {
  const { rule, change } = fields;
  return (
    <details class="tool-more">
      <summary>More options</summary>
      <div class="tool-columns">
        <TextField
          label="Replace the match with"
          placeholder="%0"
          value={rule.substitute}
          change={text => change({ substitute: text || undefined })}
        />
        <TextField
          label="Only on lines tagged"
          placeholder="tell and not party"
          value={rule.when}
          change={text => change({ when: text || undefined })}
        />
        <NumberField
          label="Priority"
          placeholder="100"
          hint="Lower runs first."
          value={rule.priority}
          change={priority => change({ priority })}
        />
        <TextField
          label="Group"
          hint="A group is switched on and off together."
          value={rule.group}
          change={text => change({ group: text || undefined })}
        />
      </div>
      <div class="tool-checks">
        <Flag {...fields} of="stop" label="Stop later triggers" />
        <Flag {...fields} of="once" label="Fire once" />
        <Flag {...fields} of="prompt" label="Only on prompts" />
      </div>
    </details>
  );
}

/** A tool keeps its argument when the dialog closes, but a line is made into a draft only once. */
const answered = new WeakSet<object>();

export function TriggerForm(props: PanelProps<FormState<SavedTrigger>, TriggerActions>): JSX.Element {
  const { state, actions, argument } = props;
  const { answer: made, outcome } = useAnswer(() => {
    if (!argument || answered.has(argument)) return undefined;
    answered.add(argument);
    return actions.fromLine(argument as LineReference);
  }, [argument]);
  return (
    <>
      {outcome && <Status outcome={outcome} />}
      <RuleEditor<SavedTrigger>
        state={state}
        actions={actions}
        noun="trigger"
        welcome={[
          'Answer the game',
          'A trigger waits for a line, then sends commands, or colours, tags or hides it. Make a new one here, or right-click any line of the game.',
        ]}
        blank={{ rule: { kind: 'trigger', name: '', pattern: '' }, scope: 'world' }}
        offer={made?.rule}
        summarise={rule => rule.pattern}
      >
        {fields => {
          const { rule, change } = fields;
          return (
            <>
              <TextField label="Name" placeholder="thank" value={rule.name} change={name => change({ name })} />
              <TextField
                label="Pattern"
                placeholder={rule.plain ? 'You are hungry' : '^(\\w+) gives you'}
                value={rule.pattern}
                change={pattern => change({ pattern })}
              />
              <div class="tool-checks">
                <Flag {...fields} of="plain" label="Plain text, not a regular expression" />
                <Flag {...fields} of="ignoreCase" label="Ignore case" />
              </div>
              <LiveTest
                rule={rule.pattern ? rule : undefined}
                noun="line"
                origin={made?.rule === rule ? made.text : ''}
                test={actions.test}
              />
              <TextField
                label="Send"
                placeholder="say Thanks, %1!"
                hint="One command on each line. %1, %2… are the groups in brackets, and %0 is the line."
                rows={2}
                value={rule.body}
                change={body => change({ body: body || undefined })}
              />
              <div class="tool-columns">
                <Highlight {...fields} />
                <ParsedField
                  label="Add tags"
                  placeholder="loot, alert"
                  value={rule.tags}
                  parse={text => text.match(/[^\s,]+/g) ?? undefined}
                  format={tags => tags?.join(', ') ?? ''}
                  change={tags => change({ tags })}
                />
              </div>
              <Flag {...fields} of="gag" label="Hide the line" />
              <More {...fields} />
            </>
          );
        }}
      </RuleEditor>
    </>
  );
}
