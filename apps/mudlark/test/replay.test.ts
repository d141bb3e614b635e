import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { closeServers, serve } from '../../../test/servers.ts';

const bin = fileURLToPath(new URL('../bin/mudlark.js', import.meta.url));
const RULES = `export default { name: 'rules', setup(mud) {
  mud.hooks.on('match', line => { if (line.text === 'An orc.') { line.tag('foe'); mud.send('kill orc'); } });
  mud.timers.after(1000, () => mud.print('tick'));
} };`;

let profile = '';

beforeEach(() => {
  profile = mkdtempSync(join(tmpdir(), 'mudlark replay ä-'));
  const plugins = { './rules.mjs': {}, logging: { channels: ['*'] }, recording: { always: true } };
  writeFileSync(join(profile, 'config.json'), JSON.stringify({ plugins }));
  writeFileSync(join(profile, 'rules.mjs'), RULES);
});

afterEach(async () => {
  await closeServers();
  rmSync(profile, { recursive: true, force: true });
});

async function replay(content, ...flags) {
  const file = join(profile, 'file');
  if (content !== undefined) writeFileSync(file, content);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [
    bin,
    'replay',
    file,
    '--profile',
    profile,
    '--json',
    ...flags,
  ]);
  const lines = stdout
    .split('\n')
    .filter(Boolean)
    .map(line => JSON.parse(line));
  return { lines, stderr, texts: lines.map(line => line.text) };
}

function saved(folder) {
  const [world] = readdirSync(join(profile, folder));
  return readFileSync(join(profile, folder, world, readdirSync(join(profile, folder, world))[0]), 'utf8');
}

describe('mudlark replay', { timeout: 60_000 }, () => {
  it("takes a plain log through the player's rules, and logs nothing", async () => {
    const { lines } = await replay('\x1b[31mAn orc.\nThe end');
    expect(lines).toMatchObject([
      { tags: ['foe'], spans: [{ fg: 1 }] },
      { text: 'kill orc', origin: 'echo' },
      { text: 'The end' },
    ]);
    expect(readdirSync(profile)).not.toContain('logs');
  });

  it('does not take a busy trigger for a loop', async () => {
    expect((await replay('An orc.\n'.repeat(200))).texts.filter(text => text === 'kill orc')).toHaveLength(200);
  });

  it('plays as the world that is named', async () => {
    writeFileSync(
      join(profile, 'rules.mjs'),
      "export default { name: 'rules', setup: mud => mud.print(mud.world.name) };",
    );
    expect((await replay('', '--world', 'Aardwolf')).texts).toEqual(['Aardwolf']);
  });

  it('reads a log in a given encoding', async () => {
    expect((await replay(Buffer.of(0xff, 0xf9, 10), '--encoding', 'cp1251')).texts).toEqual(['ящ']);
  });

  it('runs timers at the recorded times, reaches no game, and tells of damage', async () => {
    let visits = 0;
    const world = { name: 'game', ...(await serve(createServer(() => visits++))) };
    const heading = { format: 'mudlark-recording', version: 1, started: '2026-01-01T00:00:00Z', world };
    const entries = [heading, { at: 900, bytes: 'one\n' }, { at: 3_600_000, bytes: 'two\n' }];
    const { texts, stderr } = await replay(`${entries.map(entry => JSON.stringify(entry)).join('\n')}\n{"at`);
    expect([texts, visits]).toEqual([['one', 'tick', 'two'], 0]);
    expect(stderr).toContain('Line 4 is damaged');
  });

  it('fails with the cause when there is no such file', async () => {
    await expect(replay(undefined)).rejects.toMatchObject({ code: 1, stderr: expect.stringContaining('no such file') });
  });

  it.skipIf(process.platform === 'win32')('plays what was logged and recorded up to Ctrl-C', async () => {
    const { port } = await serve(createServer(socket => socket.write('Hello\r\nunfinished')));
    const client = spawn(process.execPath, [bin, 'run', `127.0.0.1:${port}`, '--profile', profile]);
    await new Promise(resolve => client.stdout.on('data', text => text.includes('Hello') && resolve(text)));
    client.kill('SIGINT');
    await once(client, 'exit');
    expect(saved('logs')).toMatch(/Hello\n.*unfinished\n/s);
    expect((await replay(saved('recordings'))).texts.filter(text => text !== 'tick')).toEqual(['Hello', 'unfinished']);
  });
});
