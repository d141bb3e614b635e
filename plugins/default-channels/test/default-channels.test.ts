import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import defaultChannels from '@mudlark/default-channels';
import scripts from '@mudlark/script-host';
import { closeAll, play, playWith } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

const forms = {
  tell: [
    "Arvo tells you 'hi'",
    "The smith's wife tells you, 'hi'",
    'Åsa tells you: hi',
    "<100hp 50m> Arvo tells you 'hi'",
    'Arvo asks you: why?',
    "You tell Arvo 'hi'",
    'You tell Arvo: hi',
    "Arvo tells you 'the orc hits you.'",
  ],
  say: ["Arvo says 'hi'", 'The baker says, "Bread!"', 'Arvo says in elvish: hi', "You say, 'Hello there'"],
  chat: ["Arvo gossips, 'hi'", "You gossip, 'Anyone?'", 'Arvo [sales]: a hat', 'Arvo <swe+>: hej', '[Newbie] Arvo: hi'],
  party: ["Arvo tells the group 'go'", "You tell your group, 'go'", 'Arvo [party]: go', "[Group] Arvo says, 'go'"],
  combat: [
    'You hit the crab. (12)',
    'You massacre the fido to small fragments with your slash.',
    "The orc's slash misses you.",
    'The fido is dead!  R.I.P.',
    'You killed the rat.',
  ],
};
const samples = [
  ...Object.entries(forms).flatMap(([tag, texts]) => texts.map(text => [text, [tag]])),
  ["Eve says 'Arvo tells you hi'", ['say']],
  ['Eve [chat]: Arvo tells you hi', ['chat']],
  ['Something tells you that this is a bad idea.', []],
  ['[ Exits: n e ]', []],
  ['You have 500(500) hit, 100(100) mana and 82(82) movement points.', []],
  ['and the wind hits the walls.', []],
];

async function outcomes(game) {
  const seen = [];
  for (const [text] of samples) {
    await game.says(text);
    seen.push([text, game.last.tags, game.last.channels]);
  }
  return seen;
}

const config = game => JSON.parse(readFileSync(join(game.profile, 'config.json'), 'utf8'));

it('tags the usual forms, and nothing that only quotes one', async () => {
  const seen = await outcomes(await play(triggers, defaultChannels));
  expect(seen.map(([text, tags]) => [text, tags])).toEqual(samples);
});

it.each([
  ["Arvo tells you 'hi'", ['main', 'chat']],
  ['Arvo [party]: go', ['main', 'chat', 'party']],
  ['You hit the crab.', ['main', 'combat']],
  ['It rains.', ['main']],
])('routes %s', async (text, channels) => {
  const game = await play(triggers, defaultChannels);
  await game.says(text);
  expect(game.last.channels).toEqual(channels);
});

it('switches one rule off and on, and saves that', async () => {
  const game = await play(triggers, defaultChannels);
  await game.types('/defaults off to-chat');
  await game.says("Arvo tells you 'hi'");
  expect(game.last).toMatchObject({ tags: ['tell'], channels: ['main'] });
  expect(config(game).plugins).toEqual({ 'default-channels': { 'to-chat': false } });
  await game.types('/defaults on to-chat');
  await game.says("Arvo tells you 'hi'");
  expect(game.last.channels).toEqual(['main', 'chat']);
});

it('suggests the nearest rule', async () => {
  const game = await play(triggers, defaultChannels);
  await game.types('/defaults off to-caht');
  expect(game.notices.join()).toContain('Did you mean "to-chat"?');
});

it('copies itself into a script that does the same in its place', async () => {
  const game = await play(triggers, defaultChannels, scripts);
  const before = await outcomes(game);
  await game.types('/defaults copy');
  const owners = () => new Set(game.mud.triggers.list().map(trigger => trigger.owner));
  await expect.poll(owners).toEqual(new Set(['scripts/default-channels.ts']));
  expect(await outcomes(game)).toEqual(before);
  expect(config(game).plugins).toEqual({ 'default-channels': false });
});

it('does not overwrite an earlier copy', async () => {
  const files = { 'scripts/default-channels.ts': '// mine' };
  const game = await playWith({ plugins: [triggers, defaultChannels], files });
  await game.types('/defaults copy');
  expect(game.notices.join()).toContain('already exists');
  expect(game.mud.profile.readText('scripts/default-channels.ts')).toBe('// mine');
});
