import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ansi from '@mudlark/ansi';
import batmud from '@mudlark/batmud';
import channels from '@mudlark/channels';
import { createClient } from '@mudlark/client';
import model from '@mudlark/game';
import pipeline from '@mudlark/pipeline';
import { startPracticeWorld } from '@mudlark/practice-world';
import protocols from '@mudlark/protocols';
import telnet from '@mudlark/transport-telnet';
import { expect, it, onTestFinished } from 'vitest';

const patient = { timeout: 10_000, interval: 10 };

async function visit(game?: string) {
  const profile = mkdtempSync(join(tmpdir(), 'mudlark-test-'));
  const world = await startPracticeWorld({ seed: 1, roundMs: 200 });
  const plugins = [pipeline, telnet, ansi, channels, model, game ? batmud : protocols];
  const client = await createClient({ plugins, profile });
  onTestFinished(async () => {
    await client.close();
    await world.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
  });
  const { mud } = await client.open({ name: 'practice', host: world.host, port: world.port, game });
  await mud.connection.connect();
  for (const question of ['name?', 'Password']) {
    await expect.poll(() => mud.lines.recent().some(line => line.text.includes(question)), patient).toBe(true);
    mud.input.type('Bo');
  }
  await expect.poll(() => mud.game.state.party.length && mud.game.effects.length, patient).toBeGreaterThan(0);
  return mud;
}

it.each([
  ['GMCP and MXP', undefined],
  ["BatMUD's codes", 'batmud'],
])('plays the practice world with %s', { timeout: 30_000 }, async (_, game) => {
  const mud = await visit(game);
  expect(mud.game.state).toMatchObject({
    character: { name: 'Bo' },
    vitals: { maxHp: expect.any(Number) },
    room: { name: expect.any(String) },
  });
  expect(mud.lines.recent().flatMap(line => line.spans.map(span => span.command))).toContain('wear hat');

  mud.game.act('place', { name: 'Bo', row: 3, column: 1 });
  await expect
    .poll(() => mud.game.party.find(({ name }) => name === 'Bo'), patient)
    .toMatchObject({ row: 3, column: 1 });
  const { id } = mud.game.room;
  mud.send('south');
  await expect.poll(() => mud.game.room.id, patient).not.toBe(id);
  expect(mud.lines.recent().filter(line => line.tags.has('error'))).toEqual([]);
});

it('wears an item of the practice world', { timeout: 30_000 }, async () => {
  const mud = await visit();
  const item = mud.game.inventory.find(({ wearable }) => wearable);
  mud.game.act('wear', { item });
  await expect.poll(() => mud.game.equipment.map(({ id }) => id), patient).toContain(item.id);
});
