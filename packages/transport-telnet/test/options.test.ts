import { inflateSync } from 'node:zlib';
import { closeAll } from '@mudlark/testkit';
import { Telnet } from '@mudlark/transport-telnet';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { bytes, compressed, connect, DO, DONT, listen, sub, WILL, WONT } from './wire.ts';

afterEach(closeAll);

const GMCP = '\xc9';
const HELLO = sub(GMCP, 'hello');
const greeter = {
  name: 'greeter',
  needs: [Telnet],
  setup: mud =>
    mud.telnet.option({ code: 201, on: option => option.send('hello'), message: text => mud.print(`${text}`) }),
};

describe("a plugin's option", () => {
  it('is greeted at each offer, and hears messages in order with the text', async () => {
    const game = await connect({ plugins: [greeter] });
    expect(await game.hear(WILL + GMCP)).toBe(DO + GMCP + HELLO);
    await game.hear(`one\r\n${sub(GMCP, 'two')}three\r\n`);
    expect(game.lines.map(line => line.text)).toEqual(['one', 'two', 'three']);
    expect(await game.hear(WILL + GMCP)).toBe(DO + GMCP + HELLO);
  });

  it('sends only while it is on, with byte 255 doubled', async () => {
    const game = await connect();
    const { option, heard } = listen(game, { off: () => heard.push('off') });
    expect(option.send('early')).toBe(false);
    await game.hear(WILL + GMCP + sub(GMCP, 'a\xff\xffb'));
    option.send(Uint8Array.of(255));
    await game.hear(WONT + GMCP);
    expect([option.enabled, heard]).toEqual([false, ['a\xffb', 'off']]);
    expect(game.wire).toEqual(bytes(DO + GMCP + sub(GMCP, '\xff\xff') + DONT + GMCP));
  });

  it('can open the negotiation, and does not answer the answer', async () => {
    const setup = mud => mud.telnet.option({ code: 201, side: 'client', offer: true });
    const game = await connect({ plugins: [{ name: 'eager', needs: [Telnet], setup }] });
    await game.hear(DO + GMCP);
    expect(game.wire).toEqual(bytes(WILL + GMCP));
  });

  it('takes up an offer that was refused before it loaded', async () => {
    const game = await connect();
    await game.hear(WILL + GMCP);
    await game.mud.plugins.load(greeter);
    await game.hear(WILL + GMCP);
    expect(game.wire).toEqual(bytes(DONT + GMCP + DO + GMCP + HELLO));
  });

  it.each(['greeter', 'telnet', 'tcp', 'pipeline'])(
    'survives a reload of %s at any point of a compressed stream',
    async name => {
      const game = await connect({ plugins: [greeter] });
      const stream = compressed(`${sub(GMCP, 'message')}h\xc3\xa4r\r\n`);
      await game.hear(WILL + GMCP, stream.slice(0, 12));
      await game.mud.plugins.reload(name);
      await game.hear(stream.slice(12));
      expect([game.printed, game.texts, game.notices]).toEqual([['message'], ['här'], []]);
      expect(game.wire).toEqual(bytes(DO + GMCP + HELLO + (name === 'tcp' ? '' : HELLO)));
    },
  );

  it('is turned off soon after its plugin has gone for good', async () => {
    const game = await connect({ plugins: [greeter] });
    await game.hear(WILL + GMCP);
    await game.mud.plugins.disable('greeter');
    await vi.waitFor(async () => expect(await game.hear('.')).toBe(DONT + GMCP), { timeout: 20_000, interval: 200 });
  }, 30_000);

  it('is named when it throws, and play goes on', async () => {
    const game = await connect();
    listen(game, { name: 'GMCP', message: () => JSON.parse('{') });
    await game.hear(`${sub(GMCP)}after\r\n`);
    expect(game.notices.join()).toContain('telnet option "GMCP"');
    expect(game.texts).toEqual(['after']);
  });

  it('compresses what is sent until it is turned off', async () => {
    const game = await connect();
    listen(game, { on: option => option.send('') && option.compressOutgoing() });
    const start = await game.hear(WILL + GMCP);
    await game.types('look');
    await game.hear(WONT + GMCP);
    expect(start).toBe(DO + GMCP + sub(GMCP));
    expect(inflateSync(game.wire.subarray(start.length, -3)).toString()).toBe('look\r\n');
    expect(game.wire.subarray(-3)).toEqual(bytes(DONT + GMCP));
  });

  it('must have a real code', async () => {
    const game = await connect();
    expect(() => listen(game, { code: 'GMCP' })).toThrow('a number from 0 to 255, not "GMCP"');
  });
});
