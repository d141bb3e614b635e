import { isAbsolute, join, relative, sep } from 'node:path';
import type { Mud } from '@mudlark/kernel';
import { createRule, type Line, type Phrase } from '@mudlark/pipeline';
import type { Evaluate, ModuleContext, Source } from '@mudlark/script-host';
import { type Captures, Triggers } from '@mudlark/triggers';
import { Interpreter } from '../interpreter.ts';
import { ARRAY_LIST, List } from '../library/util/list.ts';
import { captured, isText, plain } from '../runtime/captured.ts';
import { fitsLoosely } from '../runtime/conversions.ts';
import type { Host } from '../runtime/environment.ts';
import type { Scope } from '../runtime/scope.ts';
import { FunctionSite } from '../runtime/sites.ts';
import { carryOn } from '../runtime/support.ts';
import { asScriptError } from '../runtime/throwable.ts';
import { classOf, unbox, type Value } from '../runtime/values.ts';
import { parse } from '../syntax/statements.ts';
import { Binding, phraseOf, textOf } from './binding.ts';
import { ClientGui } from './client-gui.ts';
import { GlobalVariables } from './global-variables.ts';
import { MACRO_MANAGER } from './macro-manager.ts';
import { NET } from './net.ts';
import { Screen } from './screen.ts';
import { SoundPlayer } from './sound-player.ts';
import { TRIGGER_MANAGER } from './trigger-manager.ts';

/** Ahead of BatClient's first priority, which is 0. */
const BEFORE_TRIGGERS = -1;

function hostOf({ mud, readText }: ModuleContext, screen: Screen): Host {
  const { dir } = mud.profile;
  const rule = createRule(mud, 'code');
  const read = (path: string): ReturnType<Host['readScript']> => {
    const inside = relative(dir, path);
    try {
      return {
        source: readText(path),
        name: inside.startsWith('..') || isAbsolute(inside) ? path : inside.replaceAll(sep, '/'),
      };
    } catch {
      return undefined;
    }
  };
  return {
    directory: dir,
    print: text => screen.print('main', text),
    warn: text => mud.notices.info(`${mud.name}: ${text.trimEnd()}`),
    report: error => mud.notices.fault(error, mud.guard.rule ?? rule),
    now: () => mud.clock.now(),
    after: (milliseconds, task) => mud.timers.after(milliseconds, task),
    readScript: path =>
      read(path) ?? (path.startsWith(dir + sep) ? read(join(dir, 'scripts', relative(dir, path))) : undefined),
  };
}

/** One run of a `.bcs` file, which calls its functions as BatClient does. */
class Script {
  private captures: Captures['values'] | undefined;

  constructor(
    private readonly mud: Mud,
    private readonly global: Scope,
  ) {}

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

  read(name: string): Value {
    return unbox(this.global.variables.get(name)?.value);
  }

  /** Sets one of BatClient's variables, unless the script has declared that name for something else. */
  give(name: string, value: Value): void {
    const { type, sealed } = this.global.variables.get(name) ?? {};
    if (!sealed && (!type || fitsLoosely(classOf(value), type))) this.global.setOwn(name, value);
  }

  /** Returns a JavaScript function that calls one of the script's, with `vars` from the latest trigger. */
  caller(name: string): () => Value {
    const site = new FunctionSite(name);
    return () => {
      const triggers = this.mud.find(Triggers);
      const values = (triggers?.captures ?? triggers?.lastCaptures)?.values;
      if (values && values !== this.captures)
        this.give(
          'vars',
          new List(
            ARRAY_LIST,
            values.map(value => (value === undefined ? null : captured(value))),
          ),
        );
      this.captures = values;
      return site.call(this.global, []);
    };
  }

  /** `trigger()` sees each line. It returns null to leave the line alone, "" to gag it, or other text for it. */
  watchLines(): void {
    const call = this.caller('trigger');
    const see = (line: Line): void => {
      if (!this.isOn) return;
      this.give('argument', captured(line.text));
      const result = call();
      if (!isText(result) || plain(result) === line.text) return;
      if (plain(result) === '') line.gag();
      else rewrite(this.mud, line, plain(result));
    };
    this.mud.hooks.on('match', see, { name: 'trigger', priority: BEFORE_TRIGGERS });
  }

  /** `processCommand()` sees what the player types. It returns the command to go on with, or null for none. */
  watchCommands(): void {
    const call = this.caller('processCommand');
    this.mud.hooks.on(
      'typed',
      command => {
        if (!this.isOn) return;
        this.give('command', textOf(command.phrase));
        const result = call();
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
        const call = this.caller(name);
        const run = (_text?: string, argument?: Phrase): void => {
          if (argument) this.give('argument', textOf(argument) || null);
          try {
            call();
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

function start(
  context: ModuleContext,
  soundCommand: readonly string[],
  run: (interpreter: Interpreter) => void,
): object {
  const { mud } = context;
  const screen = new Screen(mud);
  const interpreter = new Interpreter(hostOf(context, screen));
  const script = new Script(mud, interpreter.global);
  const variables = {
    argument: null,
    vars: new List(ARRAY_LIST),
    clientGUI: new ClientGui(mud, screen),
    triggerManager: new Binding(TRIGGER_MANAGER, mud),
    macroManager: new Binding(MACRO_MANAGER, mud),
    gvars: new GlobalVariables(mud),
    net: new Binding(NET, mud),
    soundPlayer: new SoundPlayer(mud, soundCommand),
  };
  for (const [name, value] of Object.entries(variables)) script.give(name, value);
  run(interpreter);

  const written = script.read('SCRIPT_NAME');
  const name = isText(written) ? plain(written) : undefined;
  if (!script.isOn)
    return { name, run: () => mud.notices.error(`${mud.name} is switched off by its SCRIPT_ON or SCRIPT_OFF.`) };
  if (script.functions.includes('trigger')) script.watchLines();
  if (script.functions.includes('processCommand')) script.watchCommands();
  return { ...script.exports(), name };
}

/** Parses a script, and returns what runs it. */
export function compile({ text, label, path }: Source, soundCommand: readonly string[]): Evaluate {
  const body = parse(text, label);
  return context => start(context, soundCommand, interpreter => interpreter.run(body, label, path));
}
