import type { Mud } from '@mudlark/kernel';
import type { FormActions, Named } from './form.ts';

/** The actions of a form whose rule has nothing to match, and so is tried by running it. */
export type RunnableActions<Rule extends Named> = FormActions<Rule> & {
  /** Runs a draft's commands once, and returns those that went to the game. */
  run(draft: Rule): string[];
};

/** Runs the commands of a draft, and returns what that sent to the game straight away. */
export function tryOut(mud: Mud, body: unknown, run: (body: string) => unknown): string[] {
  if (typeof body !== 'string' || !body.trim()) throw new Error('Give it a command first.');
  if (mud.connection.state !== 'connected') throw new Error('Connect to the game first.');
  if (mud.connection.hidesEcho) throw new Error('The game is asking for a password. Answer that first.');
  const sent: string[] = [];
  const stop = mud.hooks.on('send', command => void sent.push(command.text), { priority: Number.MAX_SAFE_INTEGER });
  try {
    run(body);
  } finally {
    stop();
  }
  return sent;
}
