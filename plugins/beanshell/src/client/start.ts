import type { Evaluate, ModuleContext, Source } from '@mudlark/script-host';
import { Interpreter } from '../interpreter.ts';
import { ARRAY_LIST, List } from '../library/util/list.ts';
import { parse } from '../syntax/statements.ts';
import { Binding } from './binding.ts';
import { ClientGui } from './client-gui.ts';
import { GlobalVariables } from './global-variables.ts';
import { hostOf } from './host.ts';
import { MACRO_MANAGER } from './macro-manager.ts';
import { NET } from './net.ts';
import { Screen } from './screen.ts';
import { Script } from './script.ts';
import { SoundPlayer } from './sound-player.ts';
import { TRIGGER_MANAGER } from './trigger-manager.ts';

function start(
  context: ModuleContext,
  soundCommand: readonly string[],
  run: (interpreter: Interpreter) => void,
): object {
  const { mud } = context;
  const screen = new Screen(mud);
  const interpreter = new Interpreter(hostOf(context, screen));
  const script = new Script(mud, interpreter);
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

  const name = script.readText('SCRIPT_NAME');
  if (!script.isOn)
    return {
      name,
      description: 'Switched off by its SCRIPT_ON or SCRIPT_OFF.',
      run: () => mud.notices.error(`${mud.name} is switched off by its SCRIPT_ON or SCRIPT_OFF.`),
    };
  if (script.functions.includes('trigger')) script.watchLines();
  if (script.functions.includes('processCommand')) script.watchCommands();
  return { ...script.exports(), name, description: script.readText('SCRIPT_DESC') };
}

/** Parses a script, and returns what runs it. */
export function compile({ text, label, path }: Source, soundCommand: readonly string[]): Evaluate {
  const body = parse(text, label);
  return context => start(context, soundCommand, interpreter => interpreter.run(body, label, path));
}
