import type { Remote } from '@mudlark/ui-web/panel';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Coded, Filed, FormActions, FormState, Named } from '../src/form.ts';
import { Check, mentions, Search } from './fields.tsx';
import { Status, useAttempts } from './requests.tsx';
import { Entry, Rows, Split, Welcome } from './split.tsx';

/** What the fields of one kind of rule are given. */
export interface FieldsProps<Rule> {
  readonly rule: Rule;
  change(changes: Partial<Rule>): void;
}

interface Props<Rule extends Named> {
  readonly state: FormState<Rule>;
  readonly actions: Remote<FormActions<Rule>>;
  /** Such as `trigger`. */
  readonly noun: string;
  readonly welcome: readonly [title: string, text: string];
  /** What a new one starts as. */
  readonly blank: Filed<Rule>;
  /** A new rule that is opened whenever this changes. */
  readonly offer?: Rule | undefined;
  summarise(rule: Rule): string;
  children(props: FieldsProps<Rule>): ComponentChildren;
}

interface Editing<Rule extends Named> {
  readonly draft: Filed<Rule>;
  /** The saved rule that the draft will replace. */
  readonly old: Filed<Rule> | null;
}

/** The unsaved draft of each kind of rule, which outlasts the dialog. Each world has its own copy of this module. */
const unsaved = new Map<string, Editing<Named> | undefined>();

const isSame = (a: Filed, b: Filed | null | undefined): boolean => a.rule.name === b?.rule.name && a.scope === b.scope;

function CodedRules({ rules }: { rules: readonly Coded[] }): JSX.Element | null {
  if (!rules.length) return null;
  return (
    <details class="tool-coded">
      <summary>From scripts and plugins ({rules.length})</summary>
      <Rows of={rules}>
        {({ name, summary, owner }) => (
          <p title={summary}>
            {name || 'Unnamed'} <span class="muted">in {owner}</span>
            <span class="tool-entry-summary">{summary}</span>
          </p>
        )}
      </Rows>
    </details>
  );
}

/** Lists the rules of one kind, and edits one of them at a time. */
export function RuleEditor<Rule extends Named>(props: Props<Rule>): JSX.Element {
  const { state, actions, noun, welcome, blank, offer, summarise, children: fields } = props;
  const [query, setQuery] = useState('');
  const [editing, setEditing] = useState(unsaved.get(noun) as Editing<Rule> | undefined);
  const [deleted, setDeleted] = useState<Filed<Rule>>();
  // Counts the forms that were opened, so that each starts with fresh fields.
  const [opened, setOpened] = useState(0);
  const form = useRef<HTMLFormElement>(null);
  const { outcome, attempt, clear } = useAttempts();

  function edit(draft: Filed<Rule>, old: Filed<Rule> | null): void {
    setEditing({ draft, old });
    setOpened(count => count + 1);
    setDeleted(undefined);
    clear();
  }

  useLayoutEffect(() => void unsaved.set(noun, editing?.draft === editing?.old ? undefined : editing), [editing]);
  useEffect(() => offer && edit({ ...blank, rule: offer }, null), [offer]);
  useEffect(() => void (editing && !editing.old && form.current?.querySelector('input')?.focus()), [opened]);

  function renderForm({ draft, old }: Editing<Rule>): JSX.Element {
    const redraft = (next: (draft: Filed<Rule>) => Filed<Rule>): void => {
      setEditing(current => current && { ...current, draft: next(current.draft) });
      clear();
    };
    const change = (changes: Partial<Rule>): void => redraft(now => ({ ...now, rule: { ...now.rule, ...changes } }));
    const save = async (): Promise<void> => {
      await actions.save(draft, old);
      setEditing(current => current && { ...current, old: draft });
    };
    const remove = async (saved: Filed<Rule>): Promise<void> => {
      await actions.remove(saved);
      setEditing(undefined);
      setDeleted(saved);
    };
    const problem = state.saved.find(saved => isSame(saved, old))?.problem;
    return (
      <form
        key={opened}
        ref={form}
        class="tool-form"
        aria-label={old ? `Edit the ${noun}` : `New ${noun}`}
        onSubmit={event => {
          event.preventDefault();
          void attempt(save, 'Saved.');
        }}
      >
        <div class="tool-scroll">
          {problem && <p class="tool-alert">{problem}</p>}
          {fields({ rule: draft.rule, change })}
          {draft.scope && (
            <div class="tool-checks">
              <Check
                label="Switched on"
                value={draft.rule.enabled ?? true}
                change={on => change({ enabled: on ? undefined : false } as Partial<Rule>)}
              />
              <Check
                label="In every world"
                value={draft.scope === 'all'}
                change={all => redraft(now => ({ ...now, scope: all ? 'all' : 'world' }))}
              />
            </div>
          )}
        </div>
        <div class="tool-footer">
          <button type="submit" class="primary">
            Save
          </button>
          <Status outcome={outcome ?? (draft === old ? undefined : { failed: false, message: 'Not saved yet.' })} />
          {old && (
            <button type="button" class="danger" onClick={() => attempt(() => remove(old))}>
              Delete
            </button>
          )}
        </div>
      </form>
    );
  }

  const found = state.saved.filter(({ rule }) => mentions(query, rule.name, summarise(rule)));
  return (
    <Split
      chosen={editing !== undefined}
      back={() => setEditing(undefined)}
      tools={
        <>
          <Search label="Search" value={query} change={setQuery} />
          <button type="button" aria-label={`New ${noun}`} onClick={() => edit(blank, null)}>
            New
          </button>
        </>
      }
      list={
        <>
          {deleted && (
            <p class="tool-note" role="status">
              Deleted {deleted.rule.name}.{' '}
              <button
                type="button"
                onClick={() =>
                  actions.save(deleted, null).then(
                    () => edit(deleted, deleted),
                    () => edit(deleted, null),
                  )
                }
              >
                Undo
              </button>
            </p>
          )}
          <Rows of={found}>
            {saved => (
              <Entry
                key={`${saved.scope} ${saved.rule.name}`}
                title={saved.rule.name}
                summary={summarise(saved.rule)}
                badge={saved.rule.enabled === false ? 'off' : saved.problem && 'not in force'}
                current={isSame(saved, editing?.old)}
                choose={() => edit(saved, saved)}
              />
            )}
          </Rows>
          {!found.length && <p class="tool-note">{query ? 'None of yours matches.' : 'You have none yet.'}</p>}
          <CodedRules rules={state.coded.filter(({ name, summary, owner }) => mentions(query, name, summary, owner))} />
        </>
      }
    >
      {editing ? (
        renderForm(editing)
      ) : (
        <Welcome title={welcome[0]}>
          <p>{welcome[1]}</p>
        </Welcome>
      )}
    </Split>
  );
}
