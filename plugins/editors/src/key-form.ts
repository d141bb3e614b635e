import { definePlugin } from '@mudlark/kernel';
import { Connection, Hooks, Input } from '@mudlark/pipeline';
import { Keys, KeysChanged, Panels, parseKey } from '@mudlark/ui-web';
import type { FormState } from './form.ts';
import { addTool } from './tool.ts';
import { type RunnableActions, tryOut } from './try-out.ts';

/** A key binding, named for its key. */
export interface SavedKey {
  readonly name: string;
  readonly body: string;
}

export const keyForm = definePlugin({
  name: 'key-form',
  description: 'Edits key bindings in a form.',
  needs: [Panels, Keys, Connection, Hooks, Input],
  setup(mud) {
    const bindings = (saved: boolean): (SavedKey & { owner: string })[] =>
      mud.keys
        .list()
        .filter(binding => binding.saved === saved)
        .map(({ key, command = 'a function', owner }) => ({ name: key, body: command, owner }));

    addTool<FormState<SavedKey>, RunnableActions<SavedKey>>(mud, {
      name: 'keys',
      title: 'Keys',
      export: 'KeyForm',
      priority: 30,
      follows: [KeysChanged],
      state: () => ({
        saved: bindings(true).map(({ name, body }) => ({ rule: { name, body } })),
        coded: bindings(false).map(({ name, body, owner }) => ({ name, summary: body, owner })),
      }),
      actions: {
        save({ rule: { name, body } }, old) {
          if (!name) throw new Error('Press the key that you want to bind.');
          if (typeof body !== 'string' || !body.trim()) throw new Error('Give the key a command.');
          const key = parseKey(name);
          const moved = key !== old?.rule.name;
          const rival = moved && bindings(true).find(binding => binding.name === key);
          if (rival) throw new Error(`${key} already runs "${rival.body}". Change or delete that binding.`);
          mud.keys.save(key, body);
          if (old && moved) mud.keys.forget(old.rule.name);
        },
        run: ({ body }) => tryOut(mud, body, text => mud.input.type(text)),
        remove: ({ rule }) => void mud.keys.forget(rule.name),
      },
    });
  },
});
