// Scripts share the client's one thread. A started thread runs to its end when the running callback has returned.
import { declareClass, RUNNABLE } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/members.ts';
import { exception, lacking } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';

/** A sleep holds up the game, so only one too short to notice is allowed. */
export const MAX_SLEEP_MS = 250;

const THREAD = declareClass('java.lang.Thread', [RUNNABLE]);

class Thread extends JavaObject {
  state: 'new' | 'started' | 'ended' = 'new';
  isDaemon = false;

  constructor(
    readonly task?: JavaObject,
    public name = 'Thread',
  ) {
    super(THREAD);
  }

  finish(): void {
    if (this.state !== 'started') return;
    this.state = 'ended';
    invoke(this, 'run');
  }
}

const MAIN = new Thread(undefined, 'main');

define(THREAD, instancesOf(Thread)).with({
  'new(Runnable=, String=)': (task, name) => new Thread(task, name),
  'new(String)': name => new Thread(undefined, name),
  'static currentThread()': () => MAIN,
  'static yield()'() {},
  'static sleep(long)'(milliseconds) {
    if (milliseconds > MAX_SLEEP_MS)
      throw lacking(
        'java.lang.Thread.sleep',
        `a Thread.sleep of over ${MAX_SLEEP_MS} ms would hold up the game. Use a java.util.Timer`,
      );
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(milliseconds));
  },
  'run()': ({ task }) => void (task && invoke(task, 'run')),
  'start(caller)'(self, caller) {
    if (self.state !== 'new') throw exception('IllegalThreadStateException');
    self.state = 'started';
    caller.environment.host.after(0, () => self.finish());
  },
  'join(long=)': self => self.finish(),
  'isAlive()': self => self.state === 'started',
  'getName()': self => self.name,
  'setName(String)': (self, name) => void Object.assign(self, { name }),
  'isDaemon()': self => self.isDaemon,
  'setDaemon(boolean)': (self, isDaemon) => void Object.assign(self, { isDaemon }),
});
