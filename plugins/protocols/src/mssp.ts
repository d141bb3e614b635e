import { definePlugin, service } from '@mudlark/kernel';
import { Commands, Notices } from '@mudlark/pipeline';
import { Telnet } from '@mudlark/transport-telnet';
import { createWarner } from './limit.ts';
import { type ProtocolValues, VariableStore } from './variables.ts';

/** What a game says of itself, such as `NAME` and `PLAYERS`. A variable with several values is an array. */
export type Mssp = ProtocolValues<string | string[]>;

/** The token of `mud.mssp`. */
export const Mssp = service<Mssp>('mssp');

/** Several values may follow one name, or the name may be repeated. */
function decodeMssp(message: string): Map<string, string[]> {
  const variables = new Map<string, string[]>();
  for (const variable of message.split('\x01').slice(1)) {
    const [name = '', ...values] = variable.split('\x02');
    const known = variables.get(name) ?? [];
    for (const value of values) known.push(value);
    variables.set(name, known);
  }
  return variables;
}

/** Provides `mud.mssp`. */
export const mssp = definePlugin({
  name: 'mssp',
  description: 'Reads what the game says of itself over MSSP.',
  needs: [Commands, Notices, Telnet],
  provides: [Mssp],
  setup(mud) {
    const store = new VariableStore<string | string[]>(mud, 'MSSP', createWarner(mud));
    mud.telnet.option({
      code: 70,
      name: 'MSSP',
      message(bytes) {
        for (const [name, values] of decodeMssp(mud.telnet.decode(bytes)))
          store.set(name, values.length > 1 ? values : (values[0] ?? ''), values.join().length);
      },
    });
    mud.provide(Mssp, owner => store.bind(owner));
    mud.commands.add({
      name: 'mssp',
      usage: '[name]',
      description: 'Shows what the game says of itself, such as its number of players.',
      run: argument => mud.notices.info(store.describe(argument.trim())),
    });
  },
});
