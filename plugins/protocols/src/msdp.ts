import { definePlugin, service, type Undo } from '@mudlark/kernel';
import { Commands, Notices, UsageError } from '@mudlark/pipeline';
import { Telnet, type TelnetOption } from '@mudlark/transport-telnet';
import { createWarner, unlessTooDeep } from './limit.ts';
import { decodeMsdp, encodeMsdp, type MsdpValue } from './msdp-codec.ts';
import { Subscriptions } from './subscriptions.ts';
import { type ProtocolValues, VariableStore } from './variables.ts';

/** MSDP variables. Listening to one asks the game to report it. */
export interface Msdp extends ProtocolValues<MsdpValue> {
  /** Whether the game has turned MSDP on. */
  readonly enabled: boolean;
  /** Sends a command or variable, as in `send('LIST', 'COMMANDS')`. It returns false, and sends nothing, unless MSDP is on. */
  send(name: string, ...values: unknown[]): boolean;
  /** Asks the game to report variables whenever they change, for as long as the caller is loaded. */
  report(...names: string[]): Undo;
}

/** The token of `mud.msdp`. */
export const Msdp = service<Msdp>('msdp');

/** Games know their variables in capitals, and some know them in no other way. */
const mergeNames = (names: string[]): string[] => [...new Set(names.map(name => name.toUpperCase()))];

/** Provides `mud.msdp`. */
export const msdp = definePlugin({
  name: 'msdp',
  description: 'Exchanges MSDP variables with the game.',
  needs: [Commands, Notices, Telnet],
  provides: [Msdp],
  setup(mud) {
    const warn = createWarner(mud);
    const store = new VariableStore<MsdpValue>(mud, 'MSDP', warn);
    const write = (to: TelnetOption, name: string, values: unknown[]): boolean =>
      to.send(mud.telnet.encode(encodeMsdp(name, values.length ? values : [''])));
    const reported = new Subscriptions(mergeNames, (added, removed) => {
      if (removed.length && mud.active) write(option, 'UNREPORT', removed);
      if (added.length && mud.active) write(option, 'REPORT', added);
    });
    const option = mud.telnet.option({
      code: 69,
      name: 'MSDP',
      on(option) {
        const names = reported.renew();
        if (names.length) write(option, 'REPORT', names);
      },
      message(bytes) {
        const variables = unlessTooDeep(() => decodeMsdp(mud.telnet.decode(bytes)), warn) ?? [];
        for (const [name, value] of variables) store.set(name, value, JSON.stringify(value).length);
      },
    });

    mud.provide(Msdp, owner => ({
      ...store.bind(owner, name => reported.add(owner, [name])),
      get enabled() {
        return option.enabled;
      },
      send: (name, ...values) => write(option, name, values),
      report: (...names) => reported.add(owner, names.map(String)),
    }));

    mud.commands.add({
      name: 'msdp',
      usage: '[name] | send name [value…]',
      description: 'Shows the latest MSDP variables, or sends one.',
      details: 'For example: /msdp send LIST REPORTABLE_VARIABLES, and then /msdp REPORTABLE.',
      run(argument) {
        const [verb = '', name, ...values] = argument.trim().split(/\s+/);
        if (verb.toLowerCase() !== 'send') return mud.notices.info(store.describe(verb));
        if (!name) throw new UsageError('Name the variable to send.');
        if (!write(option, name, values)) mud.notices.error('The game has not turned MSDP on, so that was not sent.');
      },
    });
  },
});
