import { readdirSync } from 'node:fs';
import { closeAll, playWith } from 'mudlark/testkit';
import { afterEach, expect, it } from 'vitest';
import { makeProfile } from './cli.ts';

afterEach(closeAll);

const SCRIPT = `import { mud } from 'mudlark/script';
  import food from 'food';
  mud.triggers.add({ match: 'You are hungry', tags: ['need'], action() {
    mud.variables.set('meals', 1);
    setTimeout(() => mud.send('eat ' + food), 5000);
  } });
  mud.routes.add({ when: 'need', to: ['alerts'] });`;

it("tests a player's scripts and packages on a copy of the profile", async () => {
  const profile = makeProfile({ 'scripts/eat.ts': SCRIPT, 'node_modules/food/index.js': 'module.exports = "bread"' });
  const before = readdirSync(profile, { recursive: true });
  const game = await playWith({ copyOf: profile });
  await game.says('You are hungry.');
  expect(game.last).toMatchObject({ tags: ['need'], channels: ['main', 'alerts'] });
  await game.advance(4999);
  expect(game.sent).toEqual([]);
  await game.advance(1);
  expect(game.sent).toEqual(['eat bread']);
  await closeAll();
  expect(readdirSync(profile, { recursive: true })).toEqual(before);
});

it('refuses to copy a profile that is not there', async () => {
  await expect(playWith({ copyOf: 'no-such-profile' })).rejects.toThrow('There is no profile at no-such-profile');
});
