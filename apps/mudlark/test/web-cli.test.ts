import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { selfSigned } from '../../../test/certificate.ts';
import { listen, makeProfile, mudlark } from './cli.ts';

async function serve(profile, ...args) {
  const run = mudlark(...args, '--profile', profile, '--port', '0', '--no-open');
  await expect.poll(() => run.stdout).toContain('\n');
  return run.stdout.split('\n')[0];
}

async function statusOver(url, ca, headers = {}) {
  const [response] = await once(get(url, { ca, headers, checkServerIdentity: () => undefined }), 'response');
  return response.resume().statusCode;
}

it('prints the address of the page, and connects to the world that it is given', async () => {
  const game = await listen();
  const url = await serve(makeProfile(), game.address);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect(await (await fetch(url)).text()).toContain('<title>Mudlark</title>');
  await game.peer;
});

it('serves other devices over HTTPS with a private certificate of its own, and still wants the token', async () => {
  const profile = makeProfile();
  const url = await serve(profile, '--remote', '127.0.0.1', '--allow-host', 'den.example');
  const file = join(profile, 'certificate/web.pem');
  const ca = readFileSync(file);
  expect(await statusOver(url, ca, { host: 'den.example' })).toBe(200);
  expect(await statusOver(url, ca, { host: 'other.example' })).toBe(403);
  expect(await statusOver(new URL('/', url), ca)).toBe(403);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o77).toBe(0);
});

it("uses the player's own certificate", async () => {
  const { cert, key } = selfSigned();
  const profile = makeProfile({ cert, key });
  const url = await serve(profile, '--cert', join(profile, 'cert'), '--key', join(profile, 'key'));
  expect(await statusOver(url, cert)).toBe(200);
});

it('says so when the port is taken', async () => {
  const { port } = await listen();
  const run = mudlark('--profile', makeProfile(), '--port', String(port), '--no-open');
  expect([await run.status, run.stderr]).toEqual([1, expect.stringContaining(`port ${port} is in use`)]);
});
