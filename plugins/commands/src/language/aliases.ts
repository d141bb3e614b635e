import { definePlugin, service } from '@mudlark/kernel';
import { type Cause, Guard, Hooks, Phrase, type Rule, RunCommand } from '@mudlark/pipeline';
import { argumentsOf, rulesBehind, usesArguments } from './bodies.ts';
import { type Shortcuts, ShortcutTable } from './shortcuts.ts';

/** Aliases stand for the first word of a command. A body with no `%0` or `%1`… gets the arguments at its end. */
export type Aliases = Shortcuts;

/** The token of `mud.aliases`. */
export const Aliases = service<Aliases>('aliases');

/** As in a shell, an alias may use its own name for the game's command: `/alias look = look;;glance`. */
const isInOwnBody = (rule: Rule, cause: Cause): boolean =>
  rulesBehind(cause).find(({ kind }) => kind === 'alias' || kind === 'macro') === rule;

/** Provides `mud.aliases`, and expands them. */
export const aliases = definePlugin({
  name: 'aliases',
  description: 'Replaces the first word of a command with other commands.',
  needs: [Hooks, Guard, RunCommand],
  provides: [Aliases],
  setup(mud) {
    const table = new ShortcutTable(mud, { name: 'alias', keyOf: name => name });
    mud.provide(Aliases, owner => table.bind(owner));
    mud.hooks.on(
      'expand',
      command => {
        const match = /^\s*(\S+)/.exec(command.phrase.syntax);
        const entry = match && table.find(match[1] ?? '');
        if (!entry || isInOwnBody(entry.rule, command.cause)) return;
        command.cancel();
        const argument = command.phrase.slice(match[0].length).trim();
        const { body } = entry;
        const appends = typeof body !== 'function' && body.text && argument.text && !usesArguments(body);
        table.run(appends ? { ...entry, body: Phrase.join([body, ' %0']) } : entry, argumentsOf(argument));
      },
      { priority: 50, vital: true },
    );
  },
});
