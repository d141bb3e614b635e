import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

interface Outcome {
  readonly failed: boolean;
  readonly message: string;
}

interface Attempts {
  readonly outcome: Outcome | undefined;
  /** Runs `task`, and keeps `done` or the error to be shown. */
  attempt<T>(task: () => Promise<T>, done?: string | ((result: T) => string)): Promise<void>;
  clear(): void;
}

const failure = (error: unknown): Outcome => ({ failed: true, message: (error as Error).message });

/** Keeps how the last thing that the player asked for went. */
export function useAttempts(): Attempts {
  const [outcome, setOutcome] = useState<Outcome>();
  return {
    outcome,
    attempt: (task, done = '') =>
      task().then(
        result => setOutcome({ failed: false, message: typeof done === 'string' ? done : done(result) }),
        error => setOutcome(failure(error)),
      ),
    clear: () => setOutcome(undefined),
  };
}

/** Asks again whenever `inputs` change, once they have rested for `delay` ms. An answer that is overtaken is dropped. */
export function useAnswer<T>(
  ask: () => Promise<T> | undefined,
  inputs: readonly unknown[],
  delay = 0,
): { answer?: T; outcome?: Outcome } {
  const [result, setResult] = useState<{ answer?: T; outcome?: Outcome }>({});
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(async () => {
      const next = await ask()?.then(
        answer => ({ answer }),
        error => ({ outcome: failure(error) }),
      );
      if (wanted) setResult(next ?? {});
    }, delay);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, inputs);
  return result;
}

/** Shows an outcome, and has it read out. */
export function Status({ outcome }: { outcome: Outcome | undefined }): JSX.Element {
  return (
    <span class={`tool-status ${outcome?.failed ? 'error' : 'muted'}`} role="status">
      {outcome?.message}
    </span>
  );
}
