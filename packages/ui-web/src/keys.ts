import { definePlugin, event, extensionPoint, type Mud, service, type Undo } from '@mudlark/kernel';
import {
  Commands,
  Connection,
  createRule,
  type Document,
  Guard,
  Input,
  Notices,
  Profile,
  type Rule,
  UsageError,
  World,
} from '@mudlark/pipeline';
import * as z from 'zod';
import { parseKey } from './key-names.ts';

/** Binds a key, such as `F1`, `Ctrl+K` or `Numpad8`, to a command or a function. */
export interface KeyDefinition {
  readonly key: string;
  /** Runs as if it were typed. */
  readonly command?: string | undefined;
  readonly action?: (() => unknown) | undefined;
}

/** A binding that is in force. */
export interface KeyBinding {
  readonly key: string;
  /** There is none if the key runs a function. */
  readonly command: string | undefined;
  /** The plugin or script that added it. */
  readonly owner: string;
  /** Whether it is one of the player's, saved with the world. */
  readonly saved: boolean;
}

/** Key bindings. A saved one hides any that code added, and a later one hides an earlier. */
export interface Keys {
  /** Binds a key for as long as the caller is loaded. */
  add(binding: KeyDefinition): Undo;
  /** Binds a key and saves that with the world. Throws if the key has no such name or the file cannot be written. */
  save(key: string, command: string): void;
  /** Removes a saved binding, and tells whether there was one. */
  forget(key: string): boolean;
  list(): KeyBinding[];
  /** Does what the key is bound to, and tells whether it is bound. */
  press(key: string): boolean;
}

/** The token of `mud.keys`. */
export const Keys = service<Keys>('keys');

/** Heard after a binding has been added or removed. */
export const KeysChanged = event('keys-changed');

type Added = KeyBinding & Pick<KeyDefinition, 'action'> & { readonly rule?: Rule };

const AddedKeys = extensionPoint<Added>('key');
const SavedKeys = z.object({ keys: z.array(z.object({ key: z.string(), command: z.string() })).default([]) });

class Bindings implements Omit<Keys, 'add'> {
  private readonly file: Document<z.infer<typeof SavedKeys>>;
  private saved: z.infer<typeof SavedKeys>['keys'] = [];

  constructor(private readonly mud: Mud) {
    const path = `${mud.profile.worldFolder(mud.world)}/keys.json`;
    this.file = mud.profile.document({ path, version: 1, schema: SavedKeys });
    try {
      this.saved = this.file.read().keys.map(({ key, command }) => ({ key: parseKey(key), command }));
    } catch (error) {
      mud.report(error);
    }
  }

  save = (key: string, command: string): void => this.store(parseKey(key), command);

  forget = (key: string): boolean => {
    const known = this.saved.some(saved => saved.key === parseKey(key));
    if (known) this.store(parseKey(key), undefined);
    return known;
  };

  list = (): KeyBinding[] =>
    [...this.inForce().values()].map(({ key, command, owner, saved }) => ({ key, command, owner, saved }));

  press = (key: string): boolean => {
    const binding = this.inForce().get(parseKey(key));
    // While the game hides echo, typed text goes to it unexpanded, where it would be taken for the password.
    if (binding?.command && !this.mud.connection.hidesEcho) this.mud.input.type(binding.command);
    if (binding?.action && binding.rule) this.mud.guard.run(binding.rule, binding.action);
    return binding !== undefined;
  };

  private inForce(): Map<string, Added> {
    const saved = this.saved.map(binding => ({ ...binding, owner: this.mud.name, saved: true }));
    return new Map([...this.mud.collect(AddedKeys).items, ...saved].map(binding => [binding.key, binding]));
  }

  private store(key: string, command: string | undefined): void {
    const { keys } = this.file.update(({ keys }) => ({
      keys: [
        ...keys.filter(saved => parseKey(saved.key) !== key),
        ...(command === undefined ? [] : [{ key, command }]),
      ],
    }));
    this.saved = keys.map(saved => ({ ...saved, key: parseKey(saved.key) }));
    this.mud.events.emit(KeysChanged);
  }
}

/** Runs `/key`, and returns what to tell the player. */
function runKeyCommand(bindings: Bindings, argument: string): string {
  const [, first = '', rest = ''] = /^\s*(\S*)\s*(.*)$/s.exec(argument) ?? [];
  const describe = ({ key, command, owner }: KeyBinding): string =>
    `${key.padEnd(16)} ${command ?? `(a function in ${owner})`}`;
  const named = (text: string): string => {
    try {
      return parseKey(text);
    } catch (error) {
      throw new UsageError((error as Error).message);
    }
  };
  if (!first) return bindings.list().map(describe).join('\n') || 'No key is bound.';
  if (first === 'remove') {
    const key = named(rest);
    return bindings.forget(key) ? `Removed ${key}.` : `${key} has no saved binding.`;
  }
  const key = named(first);
  if (rest) {
    bindings.save(key, rest);
    return `Bound ${key} to: ${rest}`;
  }
  const binding = bindings.list().find(bound => bound.key === key);
  return binding ? describe(binding) : `${key} is not bound.`;
}

export const keys = definePlugin({
  name: 'keys',
  description: 'Binds keys of the web client to commands, and saves them for each world.',
  needs: [Profile, World, Connection, Input, Guard, Commands, Notices],
  provides: [Keys],
  setup(mud) {
    const bindings = new Bindings(mud);
    const { save, forget, list, press } = bindings;
    const add = (owner: Mud, { key, command, action }: KeyDefinition): Undo => {
      if (typeof command !== 'string' && typeof action !== 'function')
        throw new Error('a key binding needs a command or an action.');
      const binding = { key: parseKey(key), command, action, owner: owner.name, saved: false };
      const withdraw = owner.contribute(AddedKeys, { ...binding, rule: createRule(owner, 'key', binding.key) });
      mud.events.emit(KeysChanged);
      return owner.own(() => {
        withdraw();
        mud.events.emit(KeysChanged);
      }, `key ${binding.key}`);
    };
    mud.provide(Keys, owner => ({ save, forget, list, press, add: binding => add(owner, binding) }));
    mud.commands.add({
      name: 'key',
      usage: '[KEY [command] | remove KEY]',
      description: 'Lists the key bindings, or binds a key to a command.',
      details: 'For example, /key F1 cast heal or /key Ctrl+K kill rat;;loot. Bindings are saved with the world.',
      wholeLine: true,
      run: argument => mud.notices.info(runKeyCommand(bindings, argument)),
    });
  },
});

const DIRECTIONS = { 8: 'n', 9: 'ne', 6: 'e', 3: 'se', 2: 's', 1: 'sw', 4: 'w', 7: 'nw', 5: 'look' };

export const numpad = definePlugin({
  name: 'numpad',
  description: 'Walks with the numeric keypad: 8 is north, 5 looks, minus goes up and plus goes down.',
  needs: [Keys],
  setup(mud) {
    for (const [key, command] of Object.entries({ ...DIRECTIONS, Subtract: 'u', Add: 'd' }))
      mud.keys.add({ key: `Numpad${key}`, command });
  },
});
