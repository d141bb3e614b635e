import { createContext, Script } from 'node:vm';
import { definePlugin } from '@mudlark/kernel';
import { Watchdogs } from '@mudlark/pipeline';
import * as z from 'zod';

/** Only a script can be given a timeout, so the task is called from one. The slot is how it gets there. */
function createRunner(): (task: () => void, ms: number) => boolean {
  const slot: { task?: (() => void) | undefined } = {};
  const context = createContext(slot);
  const script = new Script('task()', { filename: 'watchdog' });
  return (task, ms) => {
    slot.task = task;
    try {
      script.runInContext(context, { timeout: Math.ceil(ms), displayErrors: false });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      return false;
    } finally {
      slot.task = undefined;
    }
  };
}

/** Stops a callback that runs too long, be it an endless loop or a runaway regular expression. */
export const watchdog = definePlugin({
  name: 'watchdog',
  description: 'Stops a script or pattern that runs too long, so that play goes on.',
  options: z.strictObject({
    limitMs: z.int().min(10).max(3_600_000).default(1000).describe('How long one callback or load may run.'),
  }),
  setup(mud, { limitMs }) {
    mud.contribute(Watchdogs, { limit: limitMs, run: createRunner() });
  },
});
