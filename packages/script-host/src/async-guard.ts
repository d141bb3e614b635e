import type { Mud } from '@mudlark/kernel';
import { createRule } from '@mudlark/pipeline';

/** The kind of the rule that answers for what a module does after an `await`. */
export const ASYNC_FUNCTION = 'async function';

/** Awaiting what is already there never lets the game be read, so after this many in a row a module waits its turn. */
const STEPS_PER_TURN = 1000;

type Body = (this: unknown, ...values: unknown[]) => Generator<unknown, unknown, unknown>;

/** Runs one call of an async function, which the compiler has turned into a generator. */
export type RunAsync = (self: unknown, values: ArrayLike<unknown> | null, body: Body) => Promise<unknown>;

/** An error from Node or a package has no frame in the script, so it is given that of the function that awaited it. */
function trace(error: unknown, file: string, origin: { stack?: string }): void {
  if (!(error instanceof Error) || String(error.stack).includes(`${file}:`)) return;
  Reflect.set(error, 'stack', `${error.stack}${String(origin.stack).replace(/^.*/, '')}`);
}

/** Puts the code after each `await` under the watchdog, which cannot reach into Node's own async functions. */
export function guardAsync(owner: Mud, host: Mud, file: string): RunAsync {
  const rule = createRule(owner, ASYNC_FUNCTION);
  let steps = 0;
  const resume = (step: () => void): void => {
    if (steps++ === 0)
      setImmediate(() => {
        steps = 0;
      });
    if (steps > STEPS_PER_TURN) setImmediate(() => owner.active && guarded(step));
    else guarded(step);
  };
  const guarded = (step: () => void): void => {
    // While the loop guard has paused the rule, its functions go on, and only their commands are held back.
    const state = rule.state === 'paused' ? 'paused' : 'on';
    rule.state = 'on';
    // A clean-up may await, and outlive the session.
    if (!host.active) step();
    else
      host.guard.run(rule, () => {
        rule.state = state;
        step();
      });
  };
  const run: RunAsync = (self, values, body) => {
    const origin = {};
    Error.captureStackTrace(origin, run);
    return new Promise((resolve, reject) => {
      const generator: ReturnType<Body> = Reflect.apply(body, self, values ?? []);
      const advance = (how: 'next' | 'throw', input?: unknown): void => {
        try {
          const { done, value } = generator[how](input);
          if (done) resolve(value);
          else
            Promise.resolve(value).then(
              result => resume(() => advance('next', result)),
              error => resume(() => advance('throw', error)),
            );
        } catch (error) {
          trace(error, file, origin);
          reject(error);
        }
      };
      advance('next');
    });
  };
  return run;
}
