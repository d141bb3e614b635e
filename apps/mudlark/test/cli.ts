import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const bin = join(import.meta.dirname, '../bin/mudlark.js');

/** Makes a profile, with a space and an accent in its path, that lasts as long as the test. */
export function makeProfile(files = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'mudlärk test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 3 }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  return dir;
}

/** Starts a game on a loopback port. `peer` resolves to the client's socket, and `heard` gathers what the client sends. */
export async function listen(wanted = 0) {
  const server = createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const game = { port, address: `127.0.0.1:${port}`, heard: '', close: () => server.close() };
  game.peer = once(server, 'connection').then(([socket]) => {
    socket.on('error', () => {});
    socket.on('data', data => {
      game.heard += data.toString('latin1');
    });
    return socket;
  });
  onTestFinished(game.close);
  return game;
}

/** Starts a program, and gathers its output. `status` resolves to its exit status. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, { ...options, env: { ...process.env, FORCE_COLOR: undefined, ...options.env } });
  const run = { child, stdout: '', stderr: '', status: once(child, 'close').then(([status]) => status) };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', text => {
      run[stream] += text;
    });
  child.stdin.on('error', () => {});
  onTestFinished(() => child.kill('SIGKILL'));
  return run;
}

export const mudlark = (...args) => start(process.execPath, [bin, ...args]);
