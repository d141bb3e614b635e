import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect } from 'vitest';
import { start } from '../../apps/mudlark/test/cli.ts';
import { makeFolder, shellIn } from './shell.ts';

const home = join(import.meta.dirname, 'registry');

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/**
 * Starts verdaccio on loopback for the length of the test, and returns the environment in which npm knows no other
 * registry and has no other credentials. It passes on reads of third-party packages to the registry that npm uses.
 */
export async function startRegistry() {
  const bin = join(home, 'node_modules/verdaccio/bin/verdaccio');
  if (!existsSync(bin)) await shellIn(home)('npm ci --ignore-scripts');
  const address = `127.0.0.1:${await freePort()}`;
  const url = `http://${address}/`;
  const ours = { access: '$all', publish: '$all' };
  const config = {
    storage: './storage',
    listen: address,
    max_body_size: '100mb',
    web: { enable: false },
    log: { type: 'stdout', level: 'error' },
    uplinks: { usual: { url: await shellIn(home)('npm config get registry'), timeout: '120s', max_fails: 100 } },
    packages: { '@mudlark/*': ours, 'mudlark*': ours, '**': { access: '$all', proxy: 'usual' } },
  };
  const dir = makeFolder({ 'config.yaml': JSON.stringify(config), npmrc: `//${address}/:_authToken=anyone\n` });
  start(process.execPath, [bin, '--config', join(dir, 'config.yaml')]);
  await expect.poll(async () => (await fetch(`${url}-/ping`)).ok, { timeout: 60_000, interval: 200 }).toBe(true);
  return {
    npm_config_registry: url,
    'npm_config_@mudlark:registry': url,
    npm_config_userconfig: join(dir, 'npmrc'),
    npm_config_cache: join(dir, 'cache'),
    npm_config_prefer_offline: 'false',
  };
}
