import { connect } from 'node:net';
import { constants, inflateSync } from 'node:zlib';
import { startPracticeWorld } from '@mudlark/practice-world';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

const neverARound = 1e9;
const gmcp = '\xff\xfd\xc9\xff\xfa\xc9Core.Supports.Set ["Char 1","Room 1","Group 1"]\xff\xf0';

async function visit({ greeting = '', roundMs = neverARound, name = 'tess' } = {}) {
  const world = await startPracticeWorld({ seed: 1, roundMs });
  onTestFinished(() => world.close());
  const socket = connect(world.port, world.host);
  const player = {
    socket,
    wire: '',
    get text() {
      return this.wire.replace(/\xff\xfa.*?\xff\xf0|\x1b\[[\d;]*m/gs, '');
    },
    types: (...lines) => socket.write(lines.map(line => `${line}\r\n`).join(''), 'latin1'),
    sees: text => expect.poll(() => player.text).toContain(text),
    latest: name => JSON.parse([...player.wire.matchAll(new RegExp(`\xc9${name} (.*?)\xff\xf0`, 'g'))].at(-1)[1]),
  };
  socket.on('data', data => {
    player.wire += data.toString('latin1');
  });
  socket.write(greeting, 'latin1');
  player.types(name, 'sesame');
  return player;
}

it('hides the password and marks its prompts', async () => {
  const player = await visit();
  await player.sees('Welcome, Tess.');
  expect(player.text).toMatch(/name\? \xff\xf9\xff\xfb\x01Password.*\xff\xf9\xff\xfc\x01/);
  expect(player.wire).not.toContain('sesame');
});

it('marks prompts with EOR for a client that agrees to it', async () => {
  await (await visit({ greeting: '\xff\xfd\x19' })).sees('> \xff\xef');
});

it('has vitals, party, things, effects and talk from the first moment', async () => {
  const player = await visit({ greeting: gmcp });
  await player.sees("Arvo tells you '");
  await player.sees('Hp:');
  expect(player.latest('Char.Vitals')).toMatchObject({ maxhp: 120 });
  expect(player.latest('Group').members).toHaveLength(5);
  expect(player.latest('Char.Items.List').items.map(item => item.attrib)).toEqual(
    expect.arrayContaining(['l', 'w', 'W']),
  );
  expect(player.latest('Char.Defences.List')[0].duration).toBeGreaterThan(0);
});

it('sends only the GMCP modules that were asked for', async () => {
  const player = await visit({ greeting: '\xff\xfd\xc9\xff\xfa\xc9Core.Supports.Set ["Room 1"]\xff\xf0' });
  await player.sees('Hp:');
  expect(player.latest('Room.Info').exits).toEqual({ s: 103, w: 102 });
  expect(player.wire).not.toContain('Char.Vitals');
});

it('swaps two members when one is placed on the other', async () => {
  const player = await visit({ greeting: gmcp });
  player.types('party place Pim 1,1');
  await player.sees('Pim moves to 1,1, changing places with Hilde.\r\nHp:');
  expect(player.latest('Group').members[1]).toMatchObject({ name: 'Hilde', info: { row: 2, column: 3 } });
});

it('lets things be taken, worn and dropped, by word or by number', async () => {
  const player = await visit();
  player.types('get gloves', 'wear glo', 'drop 1001', 'eq');
  await player.sees('You drop an ash boathook.');
  await player.sees('hands    a pair of tarred gloves');
});

it('fights in rounds, with a spell that takes some of them', async () => {
  const player = await visit({ greeting: gmcp, roundMs: 5 });
  player.types('south', 'kill crab', 'cast spark');
  await player.sees('A mud crab is dead!');
  expect(player.text).toContain('Your spark cracks into a mud crab!');
  expect(player.wire.match(/(?<="spark","rounds":)\d/g)).toEqual(['3', '2', '1']);
  await player.sees('Your ward wears off.');
});

it('compresses with MCCP2 and ends the stream when the player quits', async () => {
  const player = await visit({ greeting: '\xff\xfd\x56' });
  player.types('quit');
  await expect.poll(() => player.socket.closed).toBe(true);
  const compressed = Buffer.from(player.wire.split('\xff\xfa\x56\xff\xf0')[1], 'latin1');
  expect(inflateSync(compressed, { finishFlush: constants.Z_FINISH }).toString()).toContain('puts everything back');
});

it("speaks BatMUD's codes when asked", async () => {
  const player = await visit({ greeting: '\x1bbc 1\n', roundMs: 5 });
  await player.sees('\x1b<50102 120 56 80 90 100\x1b>50');
  await player.sees('\x1b<10chan_tell\x1b|Arvo tells you');
  await player.sees('> \x1b>10\x1b<50');
});

it('keeps playing whatever is typed', async () => {
  const player = await visit({ roundMs: 1, name: 'Hilde' });
  const verb = fc.constantFrom(...'n s e w get drop wear remove eat kill cast party tell look flee say'.split(' '));
  const argument = fc.oneof(fc.string(), fc.constantFrom('all', '', 'spark', 'place tam 3,3', '__proto__'));
  for (const words of fc.sample(fc.tuple(verb, argument), { ...fuzz, numRuns: 500 })) player.types(words.join(' '));
  player.types('who');
  await player.sees('On the river today: Tam,');
});
