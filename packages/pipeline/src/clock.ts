import { definePlugin, type Mud, service, type Undo } from '@mudlark/kernel';

/** The time, as a service so that tests can move it. Callbacks are not guarded; `mud.timers` adds that. */
export interface Clock {
  /** Returns the milliseconds since 1970. */
  readonly now: () => number;
  after(ms: number, callback: () => void): Undo;
}

/** The token of `mud.clock`. */
export const Clock = service<Clock>('clock');

/** Node runs a longer timeout at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

function after(owner: Mud, ms: number, callback: () => void): Undo {
  let timer: NodeJS.Timeout;
  const wait = (left: number): void => {
    timer = left > MAX_TIMEOUT ? setTimeout(wait, MAX_TIMEOUT, left - MAX_TIMEOUT) : setTimeout(ring, left);
  };
  const ring = (): void => {
    cancel();
    callback();
  };
  wait(ms);
  const cancel = owner.own(() => clearTimeout(timer), 'timer');
  return cancel;
}

/** Provides the real time. */
export const clock = definePlugin({
  name: 'clock',
  description: 'Tells the time.',
  scope: 'app',
  provides: [Clock],
  setup(mud) {
    mud.provide(Clock, owner => ({ now: Date.now, after: (ms, callback) => after(owner, ms, callback) }));
  },
});
