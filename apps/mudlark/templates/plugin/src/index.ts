import { definePlugin } from '@mudlark/kernel';
import { Commands, Print } from '@mudlark/pipeline';
import { Triggers } from '@mudlark/triggers';
import * as z from 'zod';

/** Counts tells. All that it registers through `mud` is undone when it is unloaded. */
export default definePlugin({
  name: '__name__',
  description: 'Counts tells.',
  needs: [Triggers, Commands, Print],
  options: z.strictObject({
    phrase: z.string().min(1).default('tells you').describe('The words that make a line a tell.'),
  }),
  setup(mud, { phrase }) {
    let tells = 0;

    mud.triggers.add({ name: 'count', match: phrase, action: () => tells++ });

    mud.commands.add({
      name: '__name__',
      description: 'Shows how many tells have come.',
      run: () => mud.print(`Tells: ${tells}`),
    });
  },
});
