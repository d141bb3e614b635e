import { definePlugin, extensionPoint, type Mud, service, type Undo } from '@mudlark/kernel';
import { Guard } from './guard.ts';
import { didYouMean } from './nearest.ts';
import type { Phrase } from './phrase.ts';
import { createRule, type Rule } from './rule.ts';
import { Notices } from './services.ts';
import { Hooks } from './stages.ts';

/** A `/command`. */
export interface CommandDefinition {
  /** Without the slash. Letter case does not matter. */
  readonly name: string;
  /** The arguments, as in `name 'regexp' [body]`. */
  readonly usage?: string;
  /** One sentence, for the list in `/help`. */
  readonly description?: string;
  /** More, for `/help name`. */
  readonly details?: string;
  /** Takes the rest of the line as it is, separators included, as a command that stores a body does. */
  readonly wholeLine?: boolean;
  /** `phrase` is the same text as `argument`, with its captured data marked. Throw a `UsageError` to refuse it. */
  run(argument: string, phrase: Phrase): unknown;
}

/** A command, with the name of the plugin that added it. */
export interface RegisteredCommand extends CommandDefinition {
  readonly owner: string;
}

/** The registry of `/commands`, from which `/help` is made. */
export interface Commands {
  /** A later command hides an earlier one of the same name, for as long as it lasts. */
  add(command: CommandDefinition): Undo;
  find(name: string): RegisteredCommand | undefined;
  /** Lists the commands by name. */
  list(): RegisteredCommand[];
}

/** The token of `mud.commands`. */
export const Commands = service<Commands>('commands');

/** A mistake in what the player typed. It is shown plainly, followed by the command's usage. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

type Entry = RegisteredCommand & { readonly rule: Rule };

const Entries = extensionPoint<Entry>('command');
const COMMAND = /^\s*\/(\S+)\s*/;

const synopsis = ({ name, usage }: CommandDefinition): string => `/${name}${usage ? ` ${usage}` : ''}`;

function help(mud: Mud, topic: string): string {
  const command = mud.commands.find(topic.replace(/^\//, ''));
  if (command) return [synopsis(command), command.description, command.details].filter(Boolean).join('\n');
  const all = mud.commands.list();
  const found = all.filter(({ name, description }) =>
    `${name} ${description}`.toLowerCase().includes(topic.toLowerCase()),
  );
  if (!found.length)
    return `No command mentions "${topic}".${didYouMean(
      topic,
      all.map(({ name }) => name),
    )}`;
  const width = Math.max(...found.map(({ name }) => name.length));
  const rows = found.map(({ name, description = '' }) => `/${name.padEnd(width)}  ${description}`);
  return [...rows, 'Type /help NAME for more about one.'].join('\n');
}

function run(mud: Mud, command: Entry, argument: Phrase): void {
  const refuse = (error: unknown): void => {
    if ((error as Error | undefined)?.name !== 'UsageError') throw error;
    mud.notices.error(`${(error as Error).message}\nUsage: ${synopsis(command)}`.trimStart());
  };
  // The player asked for it by name, so a command that the watchdog once stopped gets another chance.
  if (command.rule.state === 'off') command.rule.state = 'on';
  mud.guard.run(command.rule, () => {
    try {
      const result = command.run(argument.text, argument);
      return result instanceof Promise ? result.catch(refuse) : undefined;
    } catch (error) {
      return refuse(error);
    }
  });
}

/** Runs `/commands` in the `expand` stage at priority 100, and refuses unknown ones at 1000. */
export const commandRegistry = definePlugin({
  name: 'command-registry',
  description: 'Runs /commands, and makes /help from them.',
  needs: [Hooks, Notices, Guard],
  provides: [Commands],
  setup(mud) {
    const entries = mud.collect(Entries);
    const find = (name: string): Entry | undefined =>
      entries.items.findLast(entry => entry.name === name.toLowerCase());
    const list = (): Entry[] =>
      [...new Map(entries.items.map(entry => [entry.name, entry])).values()].sort((a, b) => (a.name < b.name ? -1 : 1));

    mud.provide(Commands, owner => ({
      find,
      list,
      add(command) {
        const name = String(command.name).replace(/^\//, '').toLowerCase();
        if (!/^\S+$/.test(name) || typeof command.run !== 'function')
          throw new Error('a command needs a one-word name and a run function.');
        const rule = createRule(owner, 'command', `/${name}`);
        return owner.contribute(Entries, { ...command, run: command.run.bind(command), name, owner: owner.name, rule });
      },
    }));

    mud.hooks.on(
      'expand',
      command => {
        const match = COMMAND.exec(command.phrase.syntax);
        const entry = match && find(match[1] ?? '');
        if (!entry) return;
        command.cancel();
        run(mud, entry, command.phrase.slice(match[0].length));
      },
      { vital: true },
    );

    mud.hooks.on(
      'expand',
      command => {
        if (!COMMAND.test(command.phrase.syntax)) return;
        command.cancel();
        const name = command.text.trim().split(/\s/)[0] ?? '';
        const hint =
          didYouMean(
            name,
            list().map(entry => `/${entry.name}`),
          ) || ' Type /help for the list.';
        mud.notices.error(`There is no command ${name}, and it was not sent.${hint}`);
      },
      { priority: 1000, vital: true },
    );

    mud.commands.add({
      name: 'help',
      usage: '[command or word]',
      description: 'Lists the commands, or explains one.',
      run: topic => mud.notices.info(help(mud, topic.trim())),
    });
  },
});
