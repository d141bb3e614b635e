import { inspect } from 'node:util';
import { definePlugin, type Mud, service } from '@mudlark/kernel';
import { Commands, Hooks, Notices, Phrase } from '@mudlark/pipeline';
import { confirm, none, table } from '../answers.ts';
import { Reader } from './reader.ts';
import { takesWholeLine } from './separators.ts';

/** The part of `mud.variables` that commands use. */
interface Store {
  get(name: string): unknown;
  set(name: string, value: unknown): unknown;
  delete(name: string): boolean;
  list(): { readonly name: string; readonly value: unknown }[];
}

/** Tokens agree by name, so naming it here spares a build with no scripts the whole script host. */
const Variables = service<Store>('variables');

/** An `@` inside a word or after another is the game's, as in an address or BatMUD's `@@`. */
const REFERENCE = /(?<![\p{L}\p{N}_@])@(?:([\p{L}\p{N}_]+)|\{([^\s{}\ufffc]{1,200})\})/gu;
/** The one argument that is read at once in a command whose body is read later. */
const AMOUNT = /^\s*\/(?:repeat|delay)\s+\S+/i;
const MAX_LENGTH = 1 << 20;
const MAX_LISTED = 200;

const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : inspect(value, { breakLength: Number.POSITIVE_INFINITY });

function sessionStore(): Store {
  const values = new Map<string, unknown>();
  return {
    get: name => values.get(name),
    set: (name, value) => values.set(name, value),
    delete: name => values.delete(name),
    list: () => [...values.keys()].sort().map(name => ({ name, value: values.get(name) })),
  };
}

/** A value may have come from the game, by way of a trigger or a script, so it is always data. */
function expand(text: Phrase, store: Store): Phrase {
  let length = 0;
  return text.replace(REFERENCE, ([whole, bare, braced]) => {
    const value = store.get(bare ?? braced ?? '');
    if (value === undefined) return whole;
    const data = Phrase.data(textOf(value));
    length += data.text.length;
    if (length > MAX_LENGTH) throw new Error(`Variables made a command of over ${MAX_LENGTH} characters.`);
    return data;
  });
}

function addCommands(mud: Mud, store: () => Store): void {
  const list = (prefix: string): void => {
    const chosen = store()
      .list()
      .filter(({ name }) => name.startsWith(prefix));
    const rows = chosen.map(({ name, value }) => [name, textOf(value).replace(/\s/g, ' ').slice(0, MAX_LISTED)]);
    mud.notices.info(table(['Name', 'Value'], rows, none('variables', prefix)));
  };
  mud.commands.add({
    name: 'set',
    usage: 'name = value',
    description: 'Sets a variable, which @name then stands for.',
    details: 'Write @{name} inside other text. A value is plain text: it is never split or run as a command.',
    run(_, argument) {
      const reader = new Reader(argument);
      const name = reader.done ? '' : reader.word('name');
      if (reader.done) return list(name);
      store().set(name, reader.body().text);
      return confirm(mud, `Set @${name}.`);
    },
  });
  mud.commands.add({
    name: 'unset',
    usage: 'name',
    description: 'Removes a variable.',
    run(_, argument) {
      const name = new Reader(argument).word('name');
      confirm(mud, store().delete(name) ? `Removed @${name}.` : `There is no variable "${name}".`);
    },
  });
  mud.commands.add({
    name: 'varlist',
    usage: '[prefix]',
    description: 'Lists the variables.',
    run: text => list(text.trim()),
  });
}

/** Adds `/set`, and expands `@name`. The variables are those of scripts, or the session's own if there are none. */
export const variableCommands = definePlugin({
  name: 'variable-commands',
  description: 'Sets variables, and puts their values in place of @name.',
  needs: [Commands, Hooks, Notices],
  setup(mud) {
    const fallback = sessionStore();
    const store = (): Store => mud.find(Variables) ?? fallback;
    addCommands(mud, store);
    mud.hooks.on(
      'expand',
      command => {
        const { phrase } = command;
        if (!phrase.syntax.includes('@')) return;
        const end = takesWholeLine(mud, phrase) ? (AMOUNT.exec(phrase.syntax)?.[0].length ?? 0) : phrase.text.length;
        try {
          command.phrase = Phrase.join([expand(phrase.slice(0, end), store()), phrase.slice(end)]);
        } catch (error) {
          command.cancel();
          mud.notices.error(`${(error as Error).message} It was not sent.`);
        }
      },
      { priority: 30, vital: true },
    );
  },
});
