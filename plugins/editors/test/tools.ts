import commands from '@mudlark/commands';
import editors from '@mudlark/editors';
import scriptHost from '@mudlark/script-host';
import { playWith } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';
import web from '@mudlark/ui-web';

/** Starts a session, and returns it with the state and actions of one tool, as its view would reach them. */
export async function openTool(name, { files = {}, plugins = [] } = {}) {
  const game = await playWith({ plugins: [triggers, commands, web, editors, scriptHost, ...plugins], files });
  const { state, actions } = game.mud.panels.list().find(({ definition }) => definition.name === name).definition;
  return { game, state, ...actions };
}
