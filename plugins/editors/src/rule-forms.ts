import {
  Aliases,
  type RuleOf,
  type SavedRule,
  SavedRules,
  SavedRulesChanged,
  type SavedTrigger,
} from '@mudlark/commands';
import { definePlugin, type Mud } from '@mudlark/kernel';
import { Connection, Hooks, Lines, RunCommand } from '@mudlark/pipeline';
import { Triggers, TriggersChanged } from '@mudlark/triggers';
import { Panels } from '@mudlark/ui-web';
import { type Trial, triggerFor, tryAlias, tryTrigger } from './drafts.ts';
import type { Coded, FormActions, FormState } from './form.ts';
import { findLine, type LineReference } from './lines.ts';
import { addTool } from './tool.ts';
import { type RunnableActions, tryOut } from './try-out.ts';

export type SavedAlias = RuleOf<'alias'>;
export type SavedTimer = RuleOf<'timer'>;

export type TriggerActions = FormActions<SavedTrigger> & {
  /** Tries a draft on `sample` and on the recent lines. */
  test(draft: SavedTrigger, sample: string): Trial;
  fromLine(line: LineReference): { rule: SavedTrigger; text: string };
};

export type AliasActions = FormActions<SavedAlias> & {
  /** Tries a draft on `sample` and on the commands that were lately sent. */
  test(draft: SavedAlias, sample: string): Trial;
};

const savingActions = <Rule extends SavedRule>({ savedRules }: Mud, kind: Rule['kind']): FormActions<Rule> => ({
  save({ rule, scope }, old) {
    const renamed = rule.name !== old?.rule.name;
    if (!rule.name) throw new Error('Give it a name.');
    if (renamed && savedRules.find(kind, rule.name)) throw new Error(`Another ${kind} is named "${rule.name}".`);
    savedRules.put(rule, scope);
    if (old && (renamed || old.scope !== scope)) savedRules.remove(kind, old.rule.name, old.scope);
  },
  remove: ({ rule, scope }) => void savedRules.remove(kind, rule.name, scope),
});

/** Saved rules run too, so they are among those in force. They are the ones that their plugin owns. */
function withoutSaved(mud: Mud, inForce: Coded[]): Coded[] {
  const keepers = mud.plugins.list().filter(({ needs }) => needs.includes(SavedRules.name));
  const saved = new Set(mud.savedRules.list().map(({ rule }) => rule.name));
  return inForce.filter(({ name, owner }) => !saved.has(name) || !keepers.some(keeper => keeper.name === owner));
}

export const triggerForm = definePlugin({
  name: 'trigger-form',
  description: 'Edits triggers in a form, and tries them on recent lines.',
  needs: [Panels, SavedRules, Triggers, Lines],
  setup(mud) {
    addTool<FormState<SavedTrigger>, TriggerActions>(mud, {
      name: 'triggers',
      title: 'Triggers',
      export: 'TriggerForm',
      priority: 10,
      lineMenu: 'Make a trigger from this line',
      follows: [SavedRulesChanged, TriggersChanged],
      state: () => ({
        saved: mud.savedRules.list('trigger'),
        coded: withoutSaved(
          mud,
          mud.triggers.list().map(({ name = '', pattern, owner }) => ({ name, summary: pattern, owner })),
        ),
      }),
      actions: {
        ...savingActions<SavedTrigger>(mud, 'trigger'),
        test: (draft, sample) => tryTrigger(mud, draft, String(sample)),
        fromLine(reference) {
          const { text } = findLine(mud, reference);
          return { text, rule: triggerFor(text, name => mud.savedRules.find('trigger', name) !== undefined) };
        },
      },
    });
  },
});

export const aliasForm = definePlugin({
  name: 'alias-form',
  description: 'Edits aliases in a form.',
  needs: [Panels, SavedRules, Aliases, Lines],
  setup(mud) {
    addTool<FormState<SavedAlias>, AliasActions>(mud, {
      name: 'aliases',
      title: 'Aliases',
      export: 'AliasForm',
      priority: 20,
      follows: [SavedRulesChanged],
      state: () => ({
        saved: mud.savedRules.list('alias'),
        coded: withoutSaved(
          mud,
          mud.aliases.list().map(({ name, body = 'a function', owner }) => ({ name, summary: body, owner })),
        ),
      }),
      actions: {
        ...savingActions<SavedAlias>(mud, 'alias'),
        test: (draft, sample) => tryAlias(mud, draft, String(sample)),
      },
    });
  },
});

export const timerForm = definePlugin({
  name: 'timer-form',
  description: 'Edits timers in a form.',
  needs: [Panels, SavedRules, Connection, Hooks, RunCommand],
  setup(mud) {
    addTool<FormState<SavedTimer>, RunnableActions<SavedTimer>>(mud, {
      name: 'timers',
      title: 'Timers',
      export: 'TimerForm',
      priority: 40,
      follows: [SavedRulesChanged],
      state: () => ({ saved: mud.savedRules.list('timer'), coded: [] }),
      actions: {
        ...savingActions<SavedTimer>(mud, 'timer'),
        run({ body, captured }) {
          if (captured?.length) throw new Error('This timer holds text captured from the game, so it cannot be tried.');
          return tryOut(mud, body, text => mud.command(text));
        },
      },
    });
  },
});
