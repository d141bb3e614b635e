import { event, service } from '@mudlark/kernel';
import type { Line } from './line.ts';
import type { Phrase } from './phrase.ts';
import type { Rule } from './rule.ts';
import type { Style, StyledText } from './style.ts';

/** Sends one command, entering at the `send` stage. A line break in it becomes a space. */
export type Send = (text: string | Phrase) => void;

/** The token of `mud.send`. */
export const Send = service<Send>('send');

/** Runs text as if it were typed, entering at the `expand` stage. Build it with `phrase` if it holds game text. */
export type RunCommand = (text: string | Phrase) => void;

/** The token of `mud.command`. */
export const RunCommand = service<RunCommand>('command');

/** Where printed text goes. */
export interface PrintOptions {
  /** Takes the place of the default routes. The player's own routes still apply. */
  readonly channel?: string | readonly string[] | undefined;
  readonly tags?: readonly string[] | undefined;
  /** Laid over the whole text. */
  readonly style?: Style | undefined;
  /** The stage to enter at. The default, `route`, comes after the triggers, so it cannot loop. */
  readonly at?: 'parse' | 'match' | 'route' | undefined;
}

/**
 * Shows text, which may hold ANSI colours and line breaks, or a line with its colours. Any other value is shown as the
 * console would show it. Text printed while a line is in flight follows that line.
 */
export type Print = (text: StyledText | unknown, options?: PrintOptions) => void;

/** The token of `mud.print`. */
export const Print = service<Print>('print');

/** The client's own messages. They have the origin `client`, and the tag `notice` or `error`. */
export interface Notices {
  info(text: string | StyledText): void;
  error(text: string): void;
  /** Shows an error with its file and line. Given a rule, it names the rule and folds repeats. */
  fault(error: unknown, rule?: Rule): void;
  /** Words an error as `fault` would, without showing it. */
  describe(error: unknown): string;
}

/** The token of `mud.notices`. */
export const Notices = service<Notices>('notices');

/** Where a view hands over what the player types. */
export interface Input {
  /** Each line enters at the `typed` stage. A secret one, or any while the game hides echo, goes to the socket alone. */
  type(text: string, options?: { readonly secret?: boolean }): void;
}

/** The token of `mud.input`. */
export const Input = service<Input>('input');

/** The lines that have lately passed through the pipeline. */
export interface Lines {
  /** The text that the game has begun and not ended, as a provisional line. */
  readonly unfinished: Line | undefined;
  /** Returns the last 500 lines, gagged ones too, oldest first. */
  recent(): Line[];
  /** Parses text into a provisional game line that goes nowhere, for trying rules on. */
  sample(raw: string): Line;
}

/** The token of `mud.lines`. */
export const Lines = service<Lines>('lines');

/** Heard when the unfinished text has changed. A view shows it after the last line, in place of the one before. */
export const UnfinishedText = event<Line | undefined>('unfinished-text');
