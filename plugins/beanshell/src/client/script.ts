import type { Mud } from '@mudlark/kernel';
import type { Line, Phrase } from '@mudlark/pipeline';
import { type Captures, Triggers } from '@mudlark/triggers';
import type { Interpreter } from '../interpreter.ts';
import { ARRAY_LIST, List } from '../library/util/list.ts';
import { FunctionSite } from '../runtime/call-sites.ts';
import { captured, distinct, isText, plain } from '../runtime/captured.ts';
import { fitsLoosely } from '../runtime/conversions.ts';
import type { Steps } from '../runtime/java-class.ts';
import type { Scope } from '../runtime/scope.ts';
import { carryOn } from '../runtime/support.ts';
import { Task } from '../runtime/task.ts';
import { asScriptError } from '../runtime/throwable.ts';
import { classOf, unbox, type Value } from '../runtime/values.ts';
import { phraseOf, textOf } from './binding.ts';

/** Ahead of BatClient's first priority, which is 0. */
const BEFORE_TRIGGERS = -1;

/** One run of a `.bcs` file, which calls its functions as BatClient does. */
export class Script {
  private captures: Captures['values'] | undefined;

  constructor(
    private readonly mud: Mud,
    private readonly interpreter: Interpreter,
  ) {}

  private get global(): Scope {
    return this.interpreter.global;
  }

  get isOn(): boolean {
    return this.read('SCRIPT_ON') !== false && this.read('SCRIPT_OFF') !== true;
  }

  /** The functions that take no arguments. */
  get functions(): string[] {
    const methods = [...(this.global.definitions?.methods ?? [])];
    return methods
      .filter(([, overloads]) => overloads.some(method => method.parameters.length === 0))
      .map(([name]) => name);
  }

  readText(name: string): string | undefined {
    const value = this.read(name);
    return isText(value) ? plain(value) : undefined;
  }

  private read(name: string): Value {
    return unbox(this.global.variables.get(name)?.value);
  }

  /** Sets one of BatClient's variables, unless the script has declared that name for something else. */
  give(name: string, value: Value): void {
    const { type, sealed } = this.global.variables.get(name) ?? {};
    if (!sealed && (!type || fitsLoosely(classOf(value), type))) this.global.setOwn(name, value);
  }

  /** Gives the script `vars` from the latest trigger. */
  private updateVars(): void {
    const triggers = this.mud.find(Triggers);
    const values = (triggers?.captures ?? triggers?.lastCaptures)?.values;
    if (!values || values === this.captures) return;
    const items = values.map(value => (value === undefined ? null : captured(value)));
    this.give('vars', new List(ARRAY_LIST, items));
    this.captures = values;
  }

  /** Calls a function whose result is needed at once. */
  private ask(site: FunctionSite): Value {
    this.updateVars();
    return site.call(this.global, []);
  }

  /** Calls a function that may sleep. Only a script that has a sleep in it pays for the slower form. */
  private launch(site: FunctionSite): void {
    if (this.interpreter.pauses) new Task(this.interpreter.host, this.undisturbed(site)).resume();
    else this.ask(site);
  }

  /** Other calls come while a function sleeps, so it gets its `argument` and `vars` back when it wakes. */
  private *undisturbed(site: FunctionSite): Steps {
    this.updateVars();
    for (const pause of site.steps(this.global, [])) {
      const [argument, vars] = [this.read('argument'), this.read('vars')];
      yield pause;
      this.give('argument', argument);
      this.give('vars', vars);
      this.captures = undefined;
    }
  }

  /** `trigger()` sees each line. It returns null to leave the line alone, "" to gag it, or other text for it. */
  watchLines(): void {
    const site = new FunctionSite('trigger');
    const see = (line: Line): void => {
      if (!this.isOn) return;
      this.give('argument', captured(line.text));
      const result = this.ask(site);
      if (!isText(result) || plain(result) === line.text) return;
      if (plain(result) === '') line.gag();
      else rewrite(this.mud, line, plain(result));
    };
    this.mud.hooks.on('match', see, { name: 'trigger', priority: BEFORE_TRIGGERS });
  }

  /** `processCommand()` sees what the player types. It returns the command to go on with, or null for none. */
  watchCommands(): void {
    const site = new FunctionSite('processCommand');
    this.mud.hooks.on(
      'typed',
      command => {
        if (!this.isOn) return;
        this.give('command', textOf(command.phrase));
        const result = this.ask(site);
        if (result === null || (result === '' && command.text !== '')) command.cancel();
        else if (isText(result)) command.phrase = phraseOf(result);
      },
      { name: 'processCommand' },
    );
  }

  /** What the script host calls: `$name.function argument`, and `bootup`, `connect` and `disconnect`. */
  exports(): object {
    const exported = this.functions
      .filter(name => name !== 'trigger')
      .map(name => {
        const site = new FunctionSite(name);
        const run = (_text?: string, argument?: Phrase): void => {
          if (argument) this.give('argument', distinct(textOf(argument)) || null);
          try {
            this.launch(site);
          } catch (error) {
            // A failed bootup() would unload the script, and with it all that needs nothing missing.
            if (name !== 'bootup') throw error;
            carryOn(asScriptError(error), this.global);
          }
        };
        return [name, run];
      });
    return Object.fromEntries(exported);
  }
}

/** Changes a line's text. It keeps its own colours, under any that the new text brings. Further rows follow it. */
function rewrite(mud: Mud, line: Line, text: string): void {
  const [first = '', ...more] = text.replace(/\r?\n$/, '').split(/\r?\n/);
  const { text: bare, spans } = mud.lines.sample(first);
  line.text = bare;
  if (more.length > 0) mud.print(`${more.join('\n')}\n`);
  for (const { start, end, ...style } of spans) line.highlight(style, start, end);
}
