import { definePlugin } from '@mudlark/kernel';
import { Loaders } from '@mudlark/script-host';
import * as z from 'zod';

const Options = z.strictObject({
  soundCommand: z
    .array(z.string())
    .default([])
    .describe("The program and arguments that play a sound file, whose path is added. Empty means the system's own."),
});

/** Runs the `.bcs` files in `scripts/`. The language itself is loaded with the first of them. */
export default definePlugin({
  name: 'beanshell',
  description: "Runs BatClient's BeanShell scripts, with no Java.",
  options: Options,
  setup(mud, { soundCommand }) {
    mud.contribute(Loaders, {
      extensions: ['.bcs'],
      compile: async source => (await import('./client/start.ts')).compile(source, soundCommand),
    });
  },
});
