import type { Plugin } from '@mudlark/kernel';
import { Clock } from '@mudlark/pipeline';

interface Alarm {
  readonly due: number;
  readonly callback: () => void;
}

/** Lets promises settle, and whatever they set off. */
export async function settle(): Promise<void> {
  for (let turn = 0; turn < 3; turn++) await new Promise(resolve => setImmediate(resolve));
}

/** A clock that moves only when it is told to. */
export class FakeClock {
  private time = Date.now();
  private readonly alarms = new Set<Alarm>();

  /** It has the name of the real clock, and so takes its place. */
  readonly plugin: Plugin = {
    name: 'clock',
    scope: 'app',
    provides: [Clock],
    setup: mud =>
      mud.provide(Clock, owner => ({
        now: () => this.time,
        after: (ms, callback) => {
          const ring = (): void => {
            cancel();
            callback();
          };
          const alarm = { due: this.time + Math.max(ms, 0), callback: ring };
          this.alarms.add(alarm);
          const cancel = owner.own(() => this.alarms.delete(alarm), 'timer');
          return cancel;
        },
      })),
  };

  async advance(ms: number): Promise<void> {
    const end = this.time + ms;
    for (;;) {
      const [next] = [...this.alarms].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
      if (!next) break;
      this.time = next.due;
      next.callback();
      await settle();
    }
    this.time = end;
  }
}
