// Scripts share the client's one thread, so code that sleeps is compiled to a generator and goes on from a timer.
import type { Host } from './environment.ts';
import type { Method, Steps } from './java-class.ts';
import type { Scope } from './scope.ts';
import type { Value } from './values.ts';

/** Calls a method in the form that can pause, if it has one. */
export function* stepsOf(method: Method, self: Value, args: Value[], caller: Scope): Steps {
  return method.steps ? yield* method.steps(self, args, caller) : method.run(self, args, caller);
}

/** One call that may sleep on its way. Whoever runs a step gets what that step throws. */
export class Task {
  /** Present while the task sleeps. */
  private cancel: (() => void) | undefined;

  constructor(
    private readonly host: Host,
    private readonly steps: Steps,
  ) {}

  /** Runs up to the next sleep, or to the end. */
  resume(): void {
    this.cancel = undefined;
    const { done, value } = this.steps.next();
    if (!done) this.cancel = this.host.after(value, () => this.resume());
  }

  /** Cuts the present sleep short. */
  wake(): void {
    if (!this.cancel) return;
    this.cancel();
    this.cancel = this.host.after(0, () => this.resume());
  }
}
