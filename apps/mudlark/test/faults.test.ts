import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { constants, deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { bin, listen, makeProfile, start } from './cli.ts';

const onWindows = process.platform === 'win32';
const LOGGING = { 'config.json': '{ "plugins": { "logging": { "channels": ["*"] } } }' };

/** One command for each file that a session saves. */
const SAVES = {
  'actions.json': '/gameaction wear = don {item}',
  'config.json': '/plugin disable links',
  'keys.json': '/key F1 look',
  'logging.json': '/log on',
  'rules.json': '/alias k=kill',
  'variables.json': '/set foe = orc',
  'windows.json': '/window create kit',
};

const filesIn = (profile, ending) =>
  readdirSync(profile, { recursive: true })
    .filter(path => path.endsWith(ending) && !/^\.mudlark|^tsconfig/.test(path))
    .map(path => join(profile, path));
const read = file => readFileSync(file, 'utf8');
const ruleNames = profile => JSON.parse(read(join(profile, 'rules.json'))).rules.map(rule => rule.name);
const aliases = (prefix, count) => Array.from({ length: count }, (_, index) => `/alias --all ${prefix}${index}=look`);

/** Starts `mudlark run` against a game of its own. With `blocks`, no file can grow past that many, as on a full disk. */
async function play(profile, { port = 0, blocks = 0, flags = [] } = {}) {
  const game = await listen(port);
  const command = [process.execPath, bin, 'run', game.address, '--profile', profile, ...flags];
  const [program, ...args] = blocks ? ['sh', '-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', ...command] : command;
  const client = start(program, args);
  const peer = await game.peer;
  game.close();
  const types = (...lines) => client.child.stdin.write(`${lines.join('\n')}\n`);
  const shows = text => expect.poll(() => client.stdout.includes(text), { timeout: 50_000 }).toBe(true);
  const finish = async (...lines) => {
    types(...lines, '/echo finished');
    await shows('finished');
    peer.end();
    expect(await client.status).toBe(0);
    return client.stdout;
  };
  return { game, client, peer, types, shows, finish };
}

describe('what is saved', { timeout: 120_000 }, () => {
  it('survives a client that is killed as it saves', async () => {
    const profile = makeProfile();
    const { client, types } = await play(profile);
    client.child.stdout.on('data', () => client.child.kill('SIGKILL'));
    // Long lines come in many reads, and each read is a save, so later saves are under way at the first answer.
    types(...aliases('a', 3000).map(line => line.padEnd(4000)));
    await client.status;
    const confirmed = client.stdout.match(/\ba\d+\b/g);
    await (await play(profile)).finish('/alias --all later=look');
    expect(ruleNames(profile)).toEqual(expect.arrayContaining([...confirmed, 'later']));
  });

  it.skipIf(onWindows)('survives a write that is cut short, and the player is told', async () => {
    const profile = makeProfile();
    const { game, types, shows, finish } = await play(profile, { blocks: 8 });
    types('/alias --all small=look');
    await shows('small');
    const output = await finish(`/alias --all large=say ${'x'.repeat(20_000)}`, 'large');
    expect(output).toContain('Could not save rules.json');
    expect(ruleNames(profile)).toEqual(['small']);
    expect(game.heard).toContain('say xxx');
    expect([...filesIn(profile, '.tmp'), ...filesIn(profile, '.lock')]).toEqual([]);
  });

  it('is named and left alone when it has been truncated, and play goes on', async () => {
    const profile = makeProfile();
    const commands = [...Object.values(SAVES), '/alias --all l=look'];
    const first = await play(profile);
    await first.finish(...commands);
    const files = filesIn(profile, '.json');
    expect([...new Set(files.map(file => basename(file)))].sort()).toEqual(Object.keys(SAVES));
    for (const file of files) truncateSync(file, statSync(file).size >> 1);
    const stumps = files.map(read);

    const second = await play(profile, { port: first.game.port });
    const output = await second.finish(...commands, 'k @foe');
    for (const name of Object.keys(SAVES)) expect(output).toMatch(new RegExp(`${name}:\\d+:\\d+`));
    expect(files.map(read)).toEqual(stumps);
    expect(second.game.heard).toContain('kill orc');
  });

  it('is all kept when two clients save at once', async () => {
    const profile = makeProfile();
    const clients = await Promise.all([play(profile), play(profile)]);
    await Promise.all(clients.map(({ finish }, index) => finish(...aliases(`c${index}x`, 25))));
    expect(ruleNames(profile)).toHaveLength(50);
  });

  it('is not changed by a replay', async () => {
    const profile = makeProfile({
      'old.log': 'An orc.\n',
      'scripts/a.js': `import { mud } from 'mudlark/script';
        export function trigger() { mud.variables.set('foe', 'orc'); mud.command('/alias k=kill @foe'); mud.command('k'); }`,
    });
    const replay = start(process.execPath, [bin, 'replay', join(profile, 'old.log'), '--profile', profile]);
    await replay.status;
    expect(replay.stdout).toContain('kill orc');
    expect(filesIn(profile, '.json')).toEqual([]);
  });
});

describe('an abrupt end', { timeout: 120_000 }, () => {
  const unfinished = 'Whole.\r\nHalf a li';
  const compressed = deflateSync(unfinished, { finishFlush: constants.Z_SYNC_FLUSH });

  it.each([
    ['mid-line', Buffer.from(unfinished)],
    ['mid-compression', Buffer.concat([Buffer.of(255, 251, 86, 255, 250, 86, 255, 240), compressed.subarray(0, -2)])],
  ])('%s loses no text from the screen or the log', async (_, bytes) => {
    const profile = makeProfile(LOGGING);
    const { client, peer, shows } = await play(profile);
    peer.write(bytes);
    await shows('Whole.');
    peer.resetAndDestroy();
    await client.status;
    expect(client.stdout).toContain('Whole.\nHalf a li\n');
    expect(read(filesIn(profile, '.txt')[0])).toContain('Whole.\nHalf a li\n');
  });

  it.skipIf(onWindows)('by Ctrl-C flushes logs, recordings and variables, which like rules are private', async () => {
    const profile = makeProfile(LOGGING);
    const { client, peer, types, shows } = await play(profile);
    types('/record', '/alias login=sesame', '/echo ready');
    await shows('ready');
    peer.write(unfinished);
    await shows('Whole.');
    types('/set password = sesame', '/echo all set');
    await shows('all set');
    client.child.kill('SIGINT');
    expect(await client.status).toBe(0);
    const files = ['.txt', '.mudrec', 'variables.json', 'rules.json'].flatMap(ending => filesIn(profile, ending));
    expect(files.map(file => /Half a li|sesame/.test(read(file)))).toEqual(Array(4).fill(true));
    expect(files.map(file => statSync(file).mode & 0o777)).toEqual(Array(4).fill(0o600));
  });
});

it('loses no line to a reader that stalls', { timeout: 120_000 }, async () => {
  const { client, peer } = await play(makeProfile());
  client.child.stdout.pause();
  // This is more than the client holds before it makes the game wait.
  const row = `${'x'.repeat(9999)}\n`;
  peer.end(row.repeat(1500));
  setTimeout(() => client.child.stdout.resume(), 2000);
  await client.status;
  expect(client.stdout.length).toBe(row.length * 1500);
});

it('lets no name from the game pick a path or pollute an object', { timeout: 120_000 }, async () => {
  const outer = makeProfile({
    'a/b/scripts/a.js': `import { mud } from 'mudlark/script';
      export function trigger(line) {
        const name = line.text;
        mud.command('/log on ' + name);
        mud.variables.set(name, { polluted: true });
        mud.print('text', { channel: name, tags: [name] });
      }
      export function disconnect() { mud.print('polluted: ' + ({}).polluted); }`,
  });
  const { client, peer } = await play(join(outer, 'a/b'), { flags: ['--game', 'batmud'] });
  for (const name of ['__proto__', 'constructor', '/../../../../out', '..\\..\\..\\out', 'CON']) {
    peer.write(`\xff\xfa\xc9${name} {"polluted":1,"__proto__":{"polluted":1}}\xff\xf0`, 'latin1');
    peer.write(`\xff\xfa\x45\x01${name}\x02\x03\x01polluted\x021\x04\xff\xf0`, 'latin1');
    peer.write(`\x1b<10chan_${name}\x1b|${name}\r\n\x1b>10`);
  }
  peer.end();
  await client.status;
  expect(client.stdout).toContain('polluted: undefined');
  const [world] = readdirSync(join(outer, 'a/b/logs'));
  expect(filesIn(outer, '.txt').map(file => existsSync(join(outer, 'a/b/logs', world, basename(file))))).toEqual(
    Array(5).fill(true),
  );
});
