import { once } from 'node:events';
import { createServer, Socket } from 'node:net';
import { networkInterfaces } from 'node:os';
import { createServer as createTlsServer } from 'node:tls';
import { Disconnected } from '@mudlark/pipeline';
import { explainFailure } from '@mudlark/transport-telnet';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { selfSigned } from '../../../test/certificate.ts';
import { closeServers, dial, serve } from '../../../test/servers.ts';
import { bytes, flushed } from './wire.ts';

afterEach(closeServers);

const hasIpv6 = Object.values(networkInterfaces()).some(addresses =>
  addresses.some(({ address }) => address === '::1'),
);
const parrot = socket => socket.on('data', typed => socket.end(`You ${typed}`.trim()));
const ending = game => new Promise(resolve => game.mud.events.on(Disconnected, resolve));

async function converse(world) {
  const game = await dial(world);
  const ended = ending(game);
  await game.types('wave');
  expect(await ended).toMatchObject({ error: undefined });
  return game.texts;
}

describe('tcp', { timeout: 30_000 }, () => {
  it('plays over IPv4, and shows an unfinished last line', async () => {
    expect(await converse(await serve(createServer(parrot)))).toEqual(['You wave']);
  });

  it('touches the socket only after the callback that sends, where the watchdog cannot break it', async () => {
    const game = await dial(await serve(createServer(parrot)));
    const write = vi.spyOn(Socket.prototype, 'write');
    game.mud.send('wave');
    const writes = write.mock.calls.length;
    write.mockRestore();
    await ending(game);
    expect([writes, game.texts]).toEqual([0, ['You wave']]);
  });

  it.skipIf(!hasIpv6)('plays over IPv6', async () => {
    expect(await converse(await serve(createServer(parrot), '::1'))).toEqual(['You wave']);
  });

  it('accepts a self-signed certificate only when the world says so', async () => {
    const world = { ...(await serve(createTlsServer(selfSigned(), parrot))), tls: true };
    await expect(dial(world)).rejects.toThrow(/self-signed.*trustCertificate/);
    expect(await converse({ ...world, trustCertificate: true })).toEqual(['You wave']);
  });

  it('says when a port does not use TLS', async () => {
    const world = await serve(createServer(socket => socket.write('Welcome to the game!\r\n')));
    await expect(dial({ ...world, tls: true })).rejects.toThrow('may not use TLS');
  });

  it('gives up on a game that never answers', async () => {
    const world = { ...(await serve(createServer())), tls: true };
    await expect(dial(world, { options: { tcp: { connectSeconds: 0.05 } } })).rejects.toThrow('timed out');
  });

  it('says when a game is down', async () => {
    const server = createServer();
    const world = await serve(server);
    await once(server.close(), 'close');
    await expect(dial(world)).rejects.toThrow(`127.0.0.1:${world.port}: the connection was refused`);
  });

  it('refuses an unknown encoding', async () => {
    const world = { ...(await serve(createServer())), encoding: 'klingon' };
    await expect(dial(world)).rejects.toThrow('"klingon" is not a known encoding');
  });

  it('words a failed look-up', () => {
    const error = Object.assign(new Error('getaddrinfo'), { code: 'ENOTFOUND' });
    expect(explainFailure(error, { name: 'a', host: 'a.invalid', port: 23 }, false).message).toContain(
      'no host named "a.invalid"',
    );
  });

  it('shows what came before a drop in mid-compression, and then the cause', async () => {
    const server = createServer(socket =>
      socket.on('data', () => socket.resetAndDestroy()).write(bytes(flushed('one\r\ntw'))),
    );
    const game = await dial(await serve(server));
    const ended = ending(game);
    await vi.waitFor(() => expect(game.texts).toEqual(['one']), 20_000);
    await game.types('look');
    expect((await ended).error.message).toMatch(/^Lost the connection.*reset/);
    expect(game.texts).toEqual(['one', 'tw']);
  });

  it('shows all of a compressed flood that ends in a hang-up', async () => {
    const flood = bytes(flushed(`${'\0'.repeat(5e6)}last`));
    const game = await dial(await serve(createServer(socket => socket.on('data', () => socket.end(flood)))));
    const ended = ending(game);
    await game.types('go');
    await ended;
    expect(game.texts).toEqual(['last']);
  });

  it("shows a game's last words even if answering them fails", async () => {
    const farewell = `${'x'.repeat(998)}\r\n`.repeat(70);
    const server = createServer(socket => socket.once('data', () => socket.write(farewell, () => socket.destroy())));
    const game = await dial(await serve(server));
    const ended = ending(game);
    game.mud.hooks.on('match', () => game.mud.send(`wait ${game.texts.length}`));
    await game.types('quit');
    await ended;
    expect(game.texts.join('')).toHaveLength(70 * 998);
  });

  it('sends the last command before hanging up', async () => {
    let heard = '';
    const game = await dial(
      await serve(
        createServer(socket =>
          socket.on('data', typed => {
            heard += typed;
          }),
        ),
      ),
    );
    game.mud.send('quit');
    await game.mud.connection.disconnect();
    await vi.waitFor(() => expect(heard).toBe('quit\r\n'), 20_000);
  });
});
