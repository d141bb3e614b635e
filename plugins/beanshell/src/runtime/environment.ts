import type { ScriptError } from '../script-error.ts';
import type { Method } from './java-class.ts';
import type { Scope } from './scope.ts';
import type { Value } from './values.ts';

/** All that a script can do to the world outside it, apart from reading and writing files. */
export interface Host {
  /** The folder that relative paths start from. */
  readonly directory: string;
  /** Takes what goes to `print` and `System.out`. The text carries its own line ends. */
  print(text: string): void;
  /** Takes what goes to `error` and `System.err`. */
  warn(text: string): void;
  /** Tells the player of an error that did not stop the script. */
  report(error: ScriptError): void;
  /** The time, in milliseconds since 1970. */
  now(): number;
  /** Runs `task` later. The function that it returns cancels that. */
  after(milliseconds: number, task: () => void): () => void;
  /** Reads a script that this one uses, if there is one at `path`. `name` is what errors call it. */
  readScript(path: string): { source: string; name: string } | undefined;
}

/** What a scope needs from the interpreter that it belongs to. */
export interface Environment {
  readonly host: Host;
  readonly global: Scope;
  /** The folders that `importCommands` looks in. */
  readonly classPath: string[];
  /** The path of the file that is being run. */
  readonly file: string;
  /** A new interpreter with the same host. */
  another(): Environment;
  evaluate(source: string, scope: Scope): Value;
  source(path: string, scope: Scope): Value;
  changeDirectory(path: string): void;
  /** The absolute form of a path. */
  resolve(path: string): string;
  /** The overloads of a command: a function that is built in, or that `importCommands` has made visible. */
  command(name: string, scope: Scope): readonly Method[];
}
