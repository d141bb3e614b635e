import { inspect } from 'node:util';
import { compileFunction } from 'node:vm';
import type { Mud } from '@mudlark/kernel';
import { createRule, type Phrase } from '@mudlark/pipeline';
import { createGlobals } from './globals.ts';
import type { Host } from './host.ts';

/** Puts captured text where it can only be a value: a string on its own, or part of the string that it stands in. */
function disarm(code: Phrase): string {
  let quote: string | undefined;
  let result = '';
  for (const { 0: token, index } of code.syntax.matchAll(/\ufffc+|\\[^\ufffc]|./gs)) {
    if (!token.startsWith('\ufffc')) {
      if (token === quote) quote = undefined;
      else if (/^['"`]$/.test(token)) quote ??= token;
      result += token;
      continue;
    }
    // Should the quotes be misjudged, as in a comment, escapes still cannot spell a sign or an ASCII name.
    const escaped = code.text.slice(index, index + token.length).replace(/./gs, unit => {
      const hex = unit.charCodeAt(0).toString(16);
      return hex.length <= 2 ? `\\x${hex.padStart(2, '0')}` : `\\u${hex.padStart(4, '0')}`;
    });
    result += quote ? escaped : `"${escaped}"`;
  }
  return result;
}

const OWNER = 'eval';

/** Runs what is typed after `/eval`. What that registers belongs to a plugin of its own, which can be unloaded. */
export class Evaluator {
  private handle: Mud | undefined;
  private starting: Promise<void> | undefined;

  constructor(private readonly host: Host) {}

  /** It runs at once if it can, so that what it sends keeps its place among the commands around it. */
  run(code: Phrase): unknown {
    if (this.handle?.active) return this.evaluate(disarm(code), this.handle);
    return this.start().then(() =>
      this.host.mud.guard.run(createRule({ name: OWNER }, 'command', '/eval'), () =>
        this.evaluate(disarm(code), this.handle as Mud),
      ),
    );
  }

  /** Undoes all that was registered, and makes a new owner. */
  start(): Promise<void> {
    const { plugins } = this.host.mud;
    const plugin = {
      name: OWNER,
      description: 'Holds what /eval has registered.',
      setup: (mud: Mud): void => {
        this.handle = mud;
      },
    };
    const renew = async (): Promise<void> => {
      if (plugins.list().some(({ name }) => name === OWNER)) await plugins.unload(OWNER);
      await plugins.load(plugin);
    };
    this.starting ??= renew().finally(() => {
      this.starting = undefined;
    });
    return this.starting;
  }

  private evaluate(code: string, mud: Mud): unknown {
    const scope = { ...this.host.graph.scriptApi(mud), ...createGlobals(mud) };
    const kind = /\bawait\b/.test(code) ? 'async ' : '';
    const build = (body: string): (() => unknown) =>
      compileFunction(`return ${kind}() => ${body}`, Object.keys(scope), { filename: 'eval' })(...Object.values(scope));
    let task: () => unknown;
    try {
      task = build(`(${code.replace(/;\s*$/, '')}\n)`);
    } catch {
      // Only eval gives statements a result, and only a function body may await or return.
      task = build(/\b(?:await|return)\b/.test(code) ? `{${code}\n}` : `eval(${JSON.stringify(code)})`);
    }
    const show = (value: unknown): void => {
      if (value !== undefined) mud.print(typeof value === 'string' ? value : inspect(value));
    };
    const result = task();
    return result instanceof Promise ? result.then(show) : show(result);
  }
}
