import { definePlugin, extensionPoint, type Mud } from '@mudlark/kernel';
import { Codecs, Connected, Connection, createRule, Guard } from '@mudlark/pipeline';
import * as z from 'zod';
import { TelnetCodec } from './codec.ts';
import { asBuffer } from './codes.ts';
import { DEFAULT_ENCODING, decodeWhole, type Encoding } from './encoding.ts';
import { type Handler, Telnet, type TelnetOption, type TelnetOptionDefinition } from './option.ts';

const Options = z.strictObject({
  compression: z.boolean().default(true).describe('Lets the game compress what it sends (MCCP2).'),
  screenReader: z.boolean().default(false).describe('Tells the game that you use a screen reader.'),
});

const Handlers = extensionPoint<Handler>('telnet-options');

/** The codec of each session's latest connection. It is kept here so that a restarted plugin finds it again. */
const codecs = new WeakMap<Connection, TelnetCodec>();

function check({ code, side = 'game' }: TelnetOptionDefinition): void {
  if (!Number.isInteger(code) || code < 0 || code > 255)
    throw new Error(`The code of a telnet option is a number from 0 to 255, not ${JSON.stringify(code)}.`);
  if (!['game', 'client', 'either'].includes(side))
    throw new Error(`The side of a telnet option is "game", "client" or "either", not ${JSON.stringify(side)}.`);
}

function addOption(mud: Mud, owner: Mud, definition: TelnetOptionDefinition): TelnetOption {
  check(definition);
  const { connection, guard } = mud;
  const { code, side, offer, name = String(code) } = definition;
  const rule = createRule(owner, 'telnet option', name);
  let present = true;
  let told = false;
  const live = (): TelnetCodec | undefined =>
    present && connection.state === 'connected' ? codecs.get(connection) : undefined;
  const handler: Handler = {
    code,
    side,
    offer,
    on() {
      told = true;
      guard.run(rule, () => definition.on?.(option));
    },
    off: () => guard.run(rule, () => definition.off?.(option)),
    message: payload => guard.run(rule, () => definition.message?.(payload, option)),
  };
  const withdraw = owner.contribute(Handlers, handler);
  const option: TelnetOption = {
    get enabled() {
      return live()?.options.isOn(code) ?? false;
    },
    send: payload => live()?.options.send(code, Buffer.from(payload)) ?? false,
    compressOutgoing() {
      if (option.enabled) live()?.outflow.compress(code);
    },
    remove: owner.own(() => {
      live()?.options.leave(handler);
      present = false;
      withdraw();
    }, `telnet option ${name}`),
  };
  // Waiting a turn lets the owner finish setting up before its first callback.
  queueMicrotask(() => told || live()?.options.join(handler));
  return option;
}

/** Reads and writes telnet, and lets other plugins add options. */
export const telnet = definePlugin({
  name: 'telnet',
  description: 'Speaks telnet: negotiation, compression, encodings and prompt marks.',
  needs: [Connection, Guard],
  provides: [Telnet],
  options: Options,
  setup(mud, settings) {
    const { connection } = mud;
    const handlers = mud.collect(Handlers);
    const encoding = (): Encoding => codecs.get(connection)?.encoding ?? DEFAULT_ENCODING;
    mud.contribute(Codecs, context => {
      const codec = new TelnetCodec(context, settings, handlers);
      codecs.set(connection, codec);
      return codec;
    });
    mud.events.on(Connected, () => {
      for (const handler of handlers.items) codecs.get(connection)?.options.join(handler);
    });
    mud.provide(Telnet, owner => ({
      option: definition => addOption(mud, owner, definition),
      decode: bytes => decodeWhole(encoding(), asBuffer(bytes)),
      encode: text => encoding().encode(text),
    }));
  },
});
