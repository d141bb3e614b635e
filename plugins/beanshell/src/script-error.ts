import type { Throwable } from './runtime/throwable.ts';

interface Details {
  /** The Java exception that was thrown. Without one the script itself is at fault, and `catch` does not see it. */
  thrown?: Throwable;
  /** The Java class or method that the script needs and that is not provided. */
  missing?: string;
  cause?: unknown;
}

/** Whatever stops a script. The script host shows its `file` and `line` before the message. */
export class ScriptError extends Error {
  readonly thrown: Throwable | undefined;
  readonly missing: string | undefined;
  file: string | undefined;
  line = 0;

  constructor(message: string, { thrown, missing, cause }: Details = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.thrown = thrown;
    this.missing = missing;
  }

  /** Gives the error its place. The first, which is the innermost, stays. */
  at(file: string, line: number): this {
    return this.file === undefined ? Object.assign(this, { file, line }) : this;
  }
}
