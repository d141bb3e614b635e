import { isUtf8 } from 'node:buffer';
import { definePlugin, service, type Undo } from '@mudlark/kernel';
import { Commands, Notices, UsageError } from '@mudlark/pipeline';
import { Telnet } from '@mudlark/transport-telnet';
import { decodeGmcp, encodeGmcp } from './gmcp-codec.ts';
import { createWarner, unlessTooDeep } from './limit.ts';
import { Subscriptions } from './subscriptions.ts';
import { type ProtocolValues, VariableStore } from './variables.ts';
import { version } from './version.ts';

/**
 * GMCP messages. A listener to `Char` also hears `Char.Vitals`, and one to `Char.Vitals` subscribes to `Char`. A missing
 * body is `undefined`, and one that is not JSON is its text.
 */
export interface Gmcp extends ProtocolValues<unknown> {
  /** Whether the game has turned GMCP on. */
  readonly enabled: boolean;
  /** Sends a message with `value` as JSON. It returns false, and sends nothing, unless GMCP is on. */
  send(name: string, value?: unknown): boolean;
  /** Asks for modules, such as `IRE.Rift` or `Char 2`, for as long as the caller is loaded. The default version is 1. */
  subscribe(...modules: string[]): Undo;
}

/** The token of `mud.gmcp`. */
export const Gmcp = service<Gmcp>('gmcp');

const nameOf = (module: string): string => module.replace(/ \d+$/, '');
const versionOf = (module: string): number => Number(/ (\d+)$/.exec(module)?.[1] ?? 1);

/** Each module once, as it was first spelled, at the highest version that is asked for. */
function mergeModules(modules: string[]): string[] {
  const merged = new Map<string, string>();
  for (const module of modules) {
    const key = nameOf(module).toLowerCase();
    const known = merged.get(key) ?? module;
    if (key !== 'core') merged.set(key, `${nameOf(known)} ${Math.max(versionOf(known), versionOf(module))}`);
  }
  return [...merged.values()];
}

const packagesOf = (name: string): string[] =>
  Array.from(name.matchAll(/\./g), dot => name.slice(0, dot.index)).reverse();

/** Provides `mud.gmcp`. */
export const gmcp = definePlugin({
  name: 'gmcp',
  description: 'Exchanges GMCP messages with the game.',
  needs: [Commands, Notices, Telnet],
  provides: [Gmcp],
  setup(mud) {
    const warn = createWarner(mud);
    const store = new VariableStore<unknown>(mud, 'GMCP', warn);
    const modules = new Subscriptions(mergeModules, (added, removed) => {
      if (removed.length && mud.active) send('Core.Supports.Remove', removed.map(nameOf));
      if (added.length && mud.active) send('Core.Supports.Add', added);
    });
    const option = mud.telnet.option({
      code: 201,
      name: 'GMCP',
      on(option) {
        option.send(encodeGmcp('Core.Hello', { client: 'Mudlark', version }));
        option.send(encodeGmcp('Core.Supports.Set', modules.renew()));
      },
      message(bytes) {
        // GMCP is UTF-8, but some games send it in the encoding of their text.
        const text = isUtf8(bytes) ? bytes.toString() : mud.telnet.decode(bytes);
        const message = unlessTooDeep(() => decodeGmcp(text), warn);
        if (message) store.set(message.name, message.value, bytes.length, packagesOf);
      },
    });
    function send(name: string, value?: unknown): boolean {
      if (typeof name !== 'string' || !name.trim()) throw new Error('a GMCP message needs a name, such as Core.Ping.');
      return option.send(encodeGmcp(name, value));
    }

    mud.provide(Gmcp, owner => ({
      ...store.bind(owner, name => modules.add(owner, [packagesOf(name)[0] ?? name])),
      get enabled() {
        return option.enabled;
      },
      send,
      subscribe: (...names) => modules.add(owner, names.map(String)),
    }));

    mud.commands.add({
      name: 'gmcp',
      usage: '[name] | send name [json]',
      description: 'Shows the latest GMCP messages, or sends one.',
      run(argument) {
        const [sending, message] = /^send(?:\s+(.*))?$/i.exec(argument.trim()) ?? [];
        if (!sending) return mud.notices.info(store.describe(argument.trim()));
        if (!message) throw new UsageError('Name the message to send.');
        if (!option.send(message)) mud.notices.error('The game has not turned GMCP on, so that was not sent.');
      },
    });
  },
});
