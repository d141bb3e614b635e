import type { JavaPattern } from '@mudlark/patterns';
import type { Colour, Line, Phrase, Replacement, Style } from '@mudlark/pipeline';

/** What to look for, anywhere in a line. A string is plain text, and letter case matters in it. */
export type Pattern = RegExp | JavaPattern | string;

/** Styles for the parts of a match. With the `g` flag, every match in the line gets them. */
export interface Highlights {
  readonly line?: Style | undefined;
  readonly match?: Style | undefined;
  /** In an array, the first style is for group 1. An object's keys are the names or numbers of groups. */
  readonly groups?: readonly (Style | undefined)[] | Readonly<Record<string, Style>> | undefined;
}

/** When a trigger fires. All the conditions that are given must hold. */
export interface Conditions {
  /** An array matches lines that follow each other, and fires on the last with the groups of them all. */
  readonly match?: Pattern | readonly Pattern[] | undefined;
  /** Tries a line that does not match again with a line feed at its end, which BatClient's patterns may count on. */
  readonly lineFeed?: boolean | undefined;
  /** How many lines an array of patterns may spread over, up to 100. By default no other line may come between. */
  readonly within?: number | undefined;
  /** Makes a block, which runs from the matching line up to and including the next line that passes this. */
  readonly until?: Pattern | ((line: Line) => boolean) | undefined;
  /** A block whose end never comes is closed after this many lines. The default is 500. */
  readonly maxLines?: number | undefined;
  /** A tag expression, such as `tell and not party`, tested on the tags that the line has so far. */
  readonly when?: string | undefined;
  /** Some of the matched text must have this foreground colour, or all of this style. */
  readonly colour?: Colour | Style | undefined;
  /** `true` fires on prompts alone, and on unfinished text once it has gone quiet. `false` never fires on prompts. */
  readonly prompt?: boolean | undefined;
}

/** What a trigger does, in the order in which it does it. */
export interface Actions {
  readonly tags?: readonly string[] | undefined;
  /** A plain style is for the whole line. */
  readonly highlight?: Style | Highlights | undefined;
  /** Cuts out the groups with these names or numbers, as parts with these tags, to be routed by themselves. */
  readonly split?: Readonly<Record<string, readonly string[]>> | undefined;
  /** Replaces the match as `line.replace` does: `$1` brings a group with its colours. */
  readonly substitute?: Replacement | undefined;
  readonly gag?: boolean | undefined;
  /** Keeps the line from later triggers. */
  readonly stop?: boolean | undefined;
  /** Removes the trigger when it has fired. */
  readonly once?: boolean | undefined;
  /** Runs as if typed, with `%0` for the line and `%1` or `%{name}` for a group. What they bring is data. */
  readonly command?: string | Phrase | undefined;
  action?(line: Line, match: RegExpExecArray): unknown;
  /** Gets the lines of a block when it closes. */
  end?(lines: readonly Line[]): unknown;
  /** Does its own matching, on each line that meets the conditions. Returning `true` stops later triggers. */
  process?(line: Line): unknown;
}

/** A trigger as it is written. Its functions are called as its methods, so it can keep state in `this`. */
export interface TriggerDefinition extends Conditions, Actions {
  /** It replaces an earlier trigger with the same name and namespace. */
  readonly name?: string | undefined;
  /** The default is the owner's name, so two scripts can use one name. Owners may share a namespace on purpose. */
  readonly namespace?: string | undefined;
  /** The triggers of a group are switched on and off together. */
  readonly group?: string | undefined;
  /** Lower runs first. The default is 100, and ties go in order of loading. */
  readonly priority?: number | undefined;
  readonly enabled?: boolean | undefined;
}
