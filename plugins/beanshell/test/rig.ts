import beanshell from '@mudlark/beanshell';
import commands from '@mudlark/commands';
import scriptHost from '@mudlark/script-host';
import { playWith } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';

const PRELUDE = 'SCRIPT_NAME = "t"; void show(x) { clientGUI.printText("general", x + "\\n"); } ';

export const playFiles = (files, { plugins = [], ...more } = {}) =>
  playWith({ plugins: [triggers, commands, beanshell, scriptHost, ...plugins], files, ...more });

/** Plays with a script named `t`, which has `show(x)` for printing a line. Line numbers are those of `source`. */
export const playScript = (source, { files = {}, ...more } = {}) =>
  playFiles({ 'scripts/t.bcs': PRELUDE + source, ...files }, more);

/** Saves a file in the profile, and waits until the scripts have taken it up. */
export async function save(game, path, text) {
  game.mud.profile.writeText(path, text);
  await game.mud.scripts.refresh();
}
