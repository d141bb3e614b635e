import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { createServer as createTcpServer } from 'node:net';
import { Disconnected, parseAddress } from '@mudlark/pipeline';
import websocket from '@mudlark/transport-websocket';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { selfSigned } from '../../../test/certificate.ts';
import { closeServers, dial, serve } from '../../../test/servers.ts';

afterEach(closeServers);

const open = (url, world = {}) => dial({ ...parseAddress(url), ...world }, { plugins: [websocket] });
const eventually = check => vi.waitFor(check, 20_000);

async function host(greet, { server = createServer(), ...options } = {}) {
  const frames = [];
  new WebSocketServer({ server, path: '/play', ...options }).on('connection', socket => {
    socket.on('message', (bytes, binary) => frames.push([bytes.toString('latin1'), binary]));
    greet(socket);
  });
  return { frames, url: `ws://127.0.0.1:${(await serve(server)).port}/play` };
}

describe('websocket', { timeout: 30_000 }, () => {
  it('carries telnet in binary frames', async () => {
    const { url, frames } = await host(socket =>
      socket.send(Buffer.from(`\xff\xfb\x03${socket.protocol}\r\n`, 'latin1')),
    );
    const game = await open(url);
    await eventually(() => expect(game.texts).toEqual(['telnet.mudstandards.org']));
    await game.types('look');
    await eventually(() =>
      expect(frames).toEqual([
        ['\xff\xfd\x03', true],
        ['look\r\n', true],
      ]),
    );
  });

  it('answers text frames in kind', async () => {
    const { url, frames } = await host(socket => socket.send('Hyvää päivää\r\n'));
    const game = await open(url);
    await eventually(() => expect(game.texts).toEqual(['Hyvää päivää']));
    await game.types('look');
    await eventually(() => expect(frames).toEqual([['look\r\n', false]]));
  });

  it('connects to a game that knows no subprotocol', async () => {
    const game = await open((await host(socket => socket.send('Hello\n'), { handleProtocols: () => false })).url);
    await eventually(() => expect(game.texts).toEqual(['Hello']));
  });

  it('accepts a self-signed certificate only when the world says so', async () => {
    const url = (await host(() => {}, { server: createSecureServer(selfSigned()) })).url.replace('ws:', 'wss:');
    await expect(open(url)).rejects.toThrow('self-signed');
    expect((await open(url, { trustCertificate: true })).mud.connection.state).toBe('connected');
  });

  it('says when an address is not a WebSocket', async () => {
    await expect(open(`${(await host(() => {})).url}/wrong`)).rejects.toThrow('HTTP status 400');
    const { port } = await serve(createTcpServer(socket => socket.write('Welcome!\r\n')));
    await expect(open(`ws://127.0.0.1:${port}`)).rejects.toThrow('does not speak WebSocket');
  });

  it.each([
    [1000, undefined],
    [1011, expect.stringContaining('code 1011 (crashed)')],
  ])('shows the last words before close code %i', async (code, message) => {
    const farewell = socket => {
      socket.send('Bye');
      socket.close(code, 'crashed');
    };
    const game = await open((await host(socket => socket.on('message', () => farewell(socket)))).url);
    const ended = new Promise(resolve => game.mud.events.on(Disconnected, resolve));
    await game.types('quit');
    expect([(await ended).error?.message, game.texts]).toEqual([message, ['Bye']]);
  });
});
