import { define, instancesOf } from '../library/define.ts';
import { Binding, declareBinding, phraseOf } from './binding.ts';

export const NET = declareBinding('Net');

define(NET, self => instancesOf(Binding)(self).mud).with({
  // Scripts end the text with a line end of their own.
  'send(Text)'(mud, text) {
    const rows = phraseOf(text).split(/\r\n|[\r\n]/g);
    if (rows.length > 1 && rows.at(-1)?.text === '') rows.pop();
    for (const row of rows) mud.send(row);
  },
  // The player is told of a failure to connect by the connection itself.
  'connect()': ({ connection }) => void connection.connect().catch(() => {}),
  'disconnect()': ({ connection }) => void connection.disconnect(),
  'isConnected()': ({ connection }) => connection.state === 'connected',
});
