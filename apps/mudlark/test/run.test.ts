import { spawnSync } from 'node:child_process';
import xterm from '@xterm/headless';
import { describe, expect, it } from 'vitest';
import { bin, listen, makeProfile, mudlark, start } from './cli.ts';

async function run(flags = [], files = {}) {
  const game = await listen();
  const client = mudlark('run', '127.0.0.1', String(game.port), '--profile', makeProfile(files), ...flags);
  return { game, client };
}

describe('in a pipe', () => {
  it('types what came before the connection, prints plain text, and exits 0 when the game closes', async () => {
    const { game, client } = await run();
    client.child.stdin.end('look\r\n');
    await expect.poll(() => game.heard).toBe('look\r\n');
    (await game.peer).end('\x1b[31mA red\x1b]0;title\x07 room\r\nbye');
    expect([await client.status, client.stdout]).toEqual([0, 'look\nA red room\nbye\n']);
  });

  it('shows a prompt that has no end, once', async () => {
    const { game, client } = await run();
    (await game.peer).write('Name? ');
    await expect.poll(() => client.stdout).toBe('Name? ');
    client.child.stdin.write('Arvo\n');
    await expect.poll(() => client.stdout).toBe('Name? \nArvo\n');
  });

  it('prints one object a line with --json', async () => {
    const { game, client } = await run(['--json']);
    (await game.peer).end('\x1b[1;33mArvo\x1b[m waves\r\n');
    await client.status;
    const spans = [{ start: 0, end: 4, fg: 3, bold: true }];
    const line = { text: 'Arvo waves', spans, tags: [], channels: ['main'], prompt: false, origin: 'game' };
    expect(JSON.parse(client.stdout)).toEqual(line);
  });

  it("survives a plugin's uncaught error", async () => {
    const { game, client } = await run([], {
      'config.json': '{ "plugins": { "./wild.mjs": {} } }',
      'wild.mjs': "export default { name: 'wild', setup() { setTimeout(() => { throw new Error('wild'); }); } };",
    });
    await expect.poll(() => client.stdout).toContain('wild.mjs:1: wild');
    (await game.peer).end('still here\r\n');
    expect([await client.status, client.stdout]).toEqual([0, expect.stringContaining('still here')]);
  });

  it('says why it cannot connect', async () => {
    const game = await listen();
    game.close();
    const client = mudlark('run', game.address, '--profile', makeProfile());
    expect([await client.status, client.stderr]).toEqual([1, expect.stringMatching(/refused/)]);
  });

  it('says why an address is wrong', async () => {
    const client = mudlark('run', '127.0.0.1:telnet', '--profile', makeProfile());
    expect([await client.status, client.stderr]).toEqual([1, expect.stringContaining('"telnet" is not a port')]);
  });
});

const hasScript = /util-linux/.test(String(spawnSync('script', ['--version']).stdout));

describe.skipIf(!hasScript)('at a terminal', () => {
  async function sit() {
    const game = await listen();
    const command = `stty cols 40 rows 12; exec "${process.execPath}" "${bin}" run ${game.address} --profile "${makeProfile()}"`;
    const client = start('script', ['-qec', command, '/dev/null'], { env: { TERM: 'xterm' } });
    const terminal = new xterm.Terminal({ cols: 40, rows: 12, allowProposedApi: true });
    client.child.stdout.on('data', text => terminal.write(text));
    const row = index => terminal.buffer.active.getLine(index).translateToString(true);
    const rows = () =>
      Array.from({ length: 12 }, (_, index) => row(index))
        .filter(Boolean)
        .slice(1);
    await expect.poll(() => client.stdout).toContain('Connected');
    return { game, client, rows, peer: await game.peer, press: keys => client.child.stdin.write(keys) };
  }

  it('scrolls output above a line that is being edited', async () => {
    const { game, rows, peer, press } = await sit();
    const long = `say ${'o'.repeat(40)}`;
    press(`${long.slice(1)}\x01s`);
    await expect.poll(rows).toEqual([long.slice(0, 40), 'oooo']);
    peer.write('It rains.\r\n');
    await expect.poll(rows).toEqual(['It rains.', long.slice(0, 40), 'oooo']);
    press('\r');
    await expect.poll(() => game.heard).toBe(`${long}\r\n`);
  });

  it('keeps a password off the screen and out of the history, and closes on Ctrl-C', async () => {
    const { game, client, rows, peer, press } = await sit();
    press('arvo\r');
    await expect.poll(rows).toEqual(['arvo']);
    peer.write('Password:\xff\xfb\x01', 'latin1');
    await expect.poll(rows).toEqual(['arvo', 'Password:']);
    press('sesame\r');
    await expect.poll(() => game.heard).toContain('sesame\r\n');
    peer.write('\xff\xfc\x01Welcome.\r\n', 'latin1');
    await expect.poll(rows).toContain('Welcome.');
    press('\x1b[A');
    await expect.poll(rows).toEqual(['arvo', 'Password:', 'Welcome.', 'arvo']);
    press('\x03');
    expect([await client.status, client.stdout.includes('sesame')]).toEqual([0, false]);
  });
});
