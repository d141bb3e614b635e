import type { Host } from '../../runtime/environment.ts';
import { declareClass, RUNNABLE, type Steps } from '../../runtime/java-class.ts';
import { stepsOfRun } from '../../runtime/methods.ts';
import { Task } from '../../runtime/task.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';

const TIMER = declareClass('java.util.Timer');
const TIMER_TASK = declareClass('java.util.TimerTask', [RUNNABLE], 'abstract');

class TimerTask extends JavaObject {
  isUsed = false;
  /** Present while a run is to come. */
  stop: (() => void) | undefined;
  due = 0;

  cancel(): boolean {
    const { stop } = this;
    this.isUsed = true;
    this.stop = undefined;
    stop?.();
    return stop !== undefined;
  }
}

class Timer extends JavaObject {
  readonly tasks = new Set<TimerTask>();
  isCancelled = false;

  constructor(readonly host: Host) {
    super(TIMER);
  }

  schedule(task: TimerTask, delay: number, period: bigint | undefined): void {
    if (delay < 0) throw exception('IllegalArgumentException', 'Negative delay.');
    if (period !== undefined && period <= 0) throw exception('IllegalArgumentException', 'Non-positive period.');
    if (this.isCancelled) throw exception('IllegalStateException', 'Timer already cancelled.');
    if (task.isUsed) throw exception('IllegalStateException', 'Task already scheduled or cancelled');
    task.isUsed = true;
    this.wait(task, this.host.now() + delay, Number(period ?? 0));
  }

  private wait(task: TimerTask, due: number, period: number): void {
    const beat = new Task(this.host, this.beat(task, due, period));
    const cancel = this.host.after(Math.max(due - this.host.now(), 0), () => beat.resume());
    this.tasks.add(task);
    task.stop = () => {
      this.tasks.delete(task);
      cancel();
    };
  }

  private *beat(task: TimerTask, due: number, period: number): Steps {
    task.due = due;
    this.tasks.delete(task);
    if (!period) task.stop = undefined;
    yield* stepsOfRun(task);
    // A task that failed, or that the watchdog stopped, does not get this far. Beats missed in a stall are dropped.
    if (task.stop && !this.isCancelled) this.wait(task, Math.max(due + period, this.host.now() + 1), period);
  }
}

declare module '../signature.ts' {
  interface Natives {
    TimerTask: TimerTask;
  }
}

define(TIMER_TASK, instancesOf(TimerTask)).with({
  'new()': () => new TimerTask(TIMER_TASK),
  'cancel()': self => self.cancel(),
  'scheduledExecutionTime()': self => BigInt(Math.floor(self.due)),
});

define(TIMER, instancesOf(Timer)).with({
  'new(Object=, boolean=, caller)': (_name, _isDaemon, caller) => new Timer(caller.environment.host),
  'schedule|scheduleAtFixedRate(TimerTask, long, long=)': (self, task, delay, period) =>
    self.schedule(task, Number(delay), period),
  'schedule|scheduleAtFixedRate(TimerTask, Date, long=)': (self, task, date, period) =>
    self.schedule(task, Math.max(date.time - self.host.now(), 0), period),
  'purge()': () => 0,
  'cancel()'(self) {
    self.isCancelled = true;
    for (const task of self.tasks) task.cancel();
  },
});
