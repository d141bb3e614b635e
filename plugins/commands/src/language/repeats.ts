import { definePlugin } from '@mudlark/kernel';
import { Commands, Hooks, Phrase, RunCommand, UsageError } from '@mudlark/pipeline';
import * as z from 'zod';
import { Reader } from './reader.ts';

const Options = z.strictObject({
  prefix: z.string().max(8).default('#').describe('With this before it, a number repeats a command. Empty for none.'),
  maxCount: z.int().positive().max(100_000).default(1000).describe('The most times that a command may be repeated.'),
});

/** Adds `/repeat 3 body`, and `#3 command` for short. */
export const repeats = definePlugin({
  name: 'repeats',
  description: 'Repeats commands, as in /repeat 3 bow or #3 bow.',
  needs: [Commands, Hooks, RunCommand],
  options: Options,
  setup(mud, { prefix, maxCount }) {
    mud.commands.add({
      name: 'repeat',
      usage: 'count body',
      description: 'Runs commands several times.',
      details: prefix && `${prefix}3 bow repeats one command.`,
      wholeLine: true,
      run(_, argument) {
        const reader = new Reader(argument);
        const count = reader.word('count');
        if (!/^\d+$/.test(count) || Number(count) > maxCount)
          throw new UsageError(`The count is a whole number up to ${maxCount}, not "${count}".`);
        const body = reader.body();
        if (!body.text) throw new UsageError('The command to repeat is missing.');
        for (let left = Number(count); left > 0; left--) mud.command(body);
      },
    });
    if (!prefix) return;
    mud.hooks.on(
      'expand',
      command => {
        const rest = command.phrase.slice(prefix.length);
        if (command.phrase.syntax.startsWith(prefix) && /^\d+\s+\S/.test(rest.syntax))
          command.phrase = Phrase.join(['/repeat ', rest]);
      },
      { priority: 60, vital: true },
    );
  },
});
