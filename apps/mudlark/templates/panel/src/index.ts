import { definePlugin } from '@mudlark/kernel';
import { Commands, Print } from '@mudlark/pipeline';
import { Triggers } from '@mudlark/triggers';
import { Panels } from '@mudlark/ui-web';
import * as z from 'zod';

/** What the panel shows. */
export type State = { tells: number };

/** What the panel may ask for. */
export type Actions = { reset(): void };

/** Counts tells. All that it registers through `mud` is undone when it is unloaded. */
export default definePlugin({
  name: '__name__',
  description: 'Counts tells.',
  needs: [Triggers, Commands, Print, Panels],
  options: z.strictObject({
    phrase: z.string().min(1).default('tells you').describe('The words that make a line a tell.'),
  }),
  setup(mud, { phrase }) {
    let tells = 0;
    const setTells = (count: number): void => {
      tells = count;
      panel.refresh();
    };

    const panel = mud.panels.add<State, Actions>({
      name: '__name__',
      title: '__name__',
      view: new URL('../dist/browser/panel.js', import.meta.url),
      state: () => ({ tells }),
      actions: { reset: () => setTells(0) },
    });

    mud.triggers.add({ name: 'count', match: phrase, action: () => setTells(tells + 1) });

    mud.commands.add({
      name: '__name__',
      description: 'Shows how many tells have come.',
      run: () => mud.print(`Tells: ${tells}`),
    });
  },
});
