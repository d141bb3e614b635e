import type { Phrase } from './phrase.ts';
import type { Cause } from './rule.ts';

/** A command on its way to the game. */
export class Command {
  cancelled = false;

  constructor(
    /** The text, with a record of which parts are captured data. */
    public phrase: Phrase,
    readonly cause: Cause,
  ) {}

  /** Writing it keeps captured data marked as data. */
  get text(): string {
    return this.phrase.text;
  }

  set text(text: string) {
    this.phrase = this.phrase.rewrite(String(text));
  }

  /** Stops the command here. To expand one, cancel it and pass each result to `mud.command`. */
  cancel(): void {
    this.cancelled = true;
  }
}
