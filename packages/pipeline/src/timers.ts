import { definePlugin, type Mud, service, type Undo } from '@mudlark/kernel';
import { Clock } from './clock.ts';
import { Guard } from './guard.ts';
import { createRule } from './rule.ts';

/** Timers that end with their owner, and run under the watchdog. `name` is for error messages. */
export interface Timers {
  after(ms: number, callback: () => unknown, options?: { readonly name?: string }): Undo;
  every(ms: number, callback: () => unknown, options?: { readonly name?: string }): Undo;
}

/** The token of `mud.timers`. */
export const Timers = service<Timers>('timers');

function start(owner: Mud, ms: number, callback: () => unknown, name: string | undefined, repeats: boolean): Undo {
  if (!(ms >= 0) || typeof callback !== 'function')
    throw new Error('a timer takes a number of milliseconds and then a function.');
  const { clock, guard } = owner;
  const rule = createRule(owner, 'timer', name);
  let due = clock.now() + ms;
  const ring = (): void => {
    if (rule.state === 'off') return;
    if (repeats) {
      // Counting from when it was due keeps a tick timer from drifting. Beats missed in a long stall are dropped.
      const late = clock.now() - due;
      const wait = late >= 0 && late < ms ? ms - late : ms;
      due = clock.now() + wait;
      cancel = clock.after(Math.max(wait, 1), ring);
    }
    guard.run(rule, callback);
  };
  let cancel = clock.after(ms, ring);
  return () => cancel();
}

/** Provides `mud.timers`. */
export const timers = definePlugin({
  name: 'timers',
  description: 'Runs callbacks later, or again and again.',
  needs: [Clock, Guard],
  provides: [Timers],
  setup(mud) {
    mud.provide(Timers, owner => ({
      after: (ms, callback, options) => start(owner, ms, callback, options?.name, false),
      every: (ms, callback, options) => start(owner, ms, callback, options?.name, true),
    }));
  },
});
