// Threads take turns. One starts when the running code has returned, and gives way only where it sleeps or joins.
import { toNumber } from '../../runtime/conversions.ts';
import { declareClass, RUNNABLE, type Steps } from '../../runtime/java-class.ts';
import { invoke, stepsOfRun } from '../../runtime/methods.ts';
import { Task } from '../../runtime/task.ts';
import { exception, lacking } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, defineConstants, definePausing, instancesOf } from '../define.ts';

/** Where a script cannot pause, a sleep holds up the game, so only one too short to notice is allowed. */
const MAX_HOLD_UP_MS = 250;
/** How often `join` looks whether its thread has ended. */
const JOIN_POLL_MS = 10;

const THREAD = declareClass('java.lang.Thread', [RUNNABLE]);

class Thread extends JavaObject {
  state: 'new' | 'starting' | 'running' | 'ended' = 'new';
  task: Task | undefined;
  isDaemon = false;
  isInterrupted = false;

  constructor(
    readonly runnable?: JavaObject,
    public name = 'Thread',
  ) {
    super(THREAD);
  }

  get isAlive(): boolean {
    return this.state === 'starting' || this.state === 'running';
  }

  /** Clears the mark of an interrupt, and tells whether there was one. */
  takeInterrupt(): boolean {
    const { isInterrupted } = this;
    this.isInterrupted = false;
    return isInterrupted;
  }

  *life(): Steps {
    if (this.state !== 'starting') return;
    this.state = 'running';
    try {
      current = this;
      for (const pause of stepsOfRun(this)) {
        current = MAIN;
        yield pause;
        if (!this.isAlive) break;
        current = this;
      }
    } finally {
      current = MAIN;
      this.state = 'ended';
    }
  }
}

const MAIN = new Thread(undefined, 'main');
let current = MAIN;

const asThread = instancesOf(Thread);

function checkInterrupt(): void {
  if (current.takeInterrupt()) throw exception('InterruptedException', 'sleep interrupted');
}

export function* sleep(milliseconds: number): Steps {
  if (milliseconds < 0) throw exception('IllegalArgumentException', 'timeout value is negative');
  checkInterrupt();
  yield milliseconds;
  checkInterrupt();
}

/** Sleeps in code that cannot pause, because the client or the library is waiting for its result. */
export function holdUp(milliseconds: number): void {
  if (milliseconds > MAX_HOLD_UP_MS)
    throw lacking(
      'java.lang.Thread.sleep',
      `waiting here for over ${MAX_HOLD_UP_MS} ms would hold up the game. Do it in a Thread or a Timer`,
    );
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

defineConstants(THREAD, { MIN_PRIORITY: 1, NORM_PRIORITY: 5, MAX_PRIORITY: 10 });

define(THREAD, asThread).with({
  'new(Runnable=, String=)': (runnable, name) => new Thread(runnable, name),
  'new(String)': name => new Thread(undefined, name),
  'static currentThread()': () => current,
  'static interrupted()': () => current.takeInterrupt(),
  'static yield()'() {},
  'static sleep(long)': milliseconds => holdUp(Number(milliseconds)),
  'run()': ({ runnable }) => void (runnable && invoke(runnable, 'run')),
  'start(caller)'(self, { environment: { host } }) {
    if (self.state !== 'new') throw exception('IllegalThreadStateException');
    self.state = 'starting';
    self.task = new Task(host, self.life());
    host.after(0, () => self.task?.resume());
  },
  'join(long=)'(self) {
    if (self.state === 'running') holdUp(Number.POSITIVE_INFINITY);
    for (const pause of self.life()) holdUp(pause);
  },
  'interrupt()'(self) {
    // All scripts share the main thread, so a mark on it would wake another's sleep.
    self.isInterrupted = self !== MAIN;
    self.task?.wake();
  },
  'stop()': self => void Object.assign(self, { state: 'ended' }),
  'isInterrupted()': self => self.isInterrupted,
  'isAlive()': self => self.isAlive,
  'getName()': self => self.name,
  'setName(String)': (self, name) => void Object.assign(self, { name }),
  'isDaemon()': self => self.isDaemon,
  'setDaemon(boolean)': (self, isDaemon) => void Object.assign(self, { isDaemon }),
  'setPriority(int)'() {},
});

definePausing(THREAD, {
  sleep: (_, [milliseconds]) => sleep(toNumber(milliseconds)),
  *run(self) {
    const { runnable } = asThread(self);
    if (runnable) yield* stepsOfRun(runnable);
  },
  *join(self, [timeout = 0]) {
    const most = toNumber(timeout) || Number.POSITIVE_INFINITY;
    for (let waited = 0; asThread(self).isAlive && waited < most; waited += JOIN_POLL_MS) yield* sleep(JOIN_POLL_MS);
  },
});
