import { closeAll, playWith } from '@mudlark/testkit';
import { afterEach, expect, it } from 'vitest';
import { plugins, typing } from './typing.ts';

afterEach(closeAll);

const hears = (game, pattern) => expect.poll(() => game.notices.join('\n'), { timeout: 10_000 }).toMatch(pattern);

it('shows what a plugin provides, needs and has registered', async () => {
  const game = await typing('/plugin;;/plugin aliases');
  await hears(
    game,
    /triggers +running.*Provides: +aliases\nNeeds: .*hooks.*Needed by: +alias-commands\nRegistered: .*expand hook/s,
  );
});

it('disables, enables and reloads a plugin while connected', async () => {
  const game = await typing("/trig t 'x' a");
  for (const [verb, done] of Object.entries({
    disable: /Disabled.*trigger-commands/,
    enable: /Enabled/,
    reload: /Reloaded/,
  })) {
    await game.types(`/plugin ${verb} triggers`);
    await hears(game, done);
    await game.says('x');
  }
  expect(game.sent).toEqual(['a', 'a']);
});

it.each(['saved-rules', 'macros', 'command-registry', 'pipeline'])(
  'keeps the rules through a reload of %s',
  async name => {
    const game = await typing('/macro m = a', "/trig t 'x' /m", `/plugin reload ${name}`);
    await hears(game, /Reloaded/);
    await game.says('x');
    expect(game.sent).toEqual(['a']);
  },
);

it('remembers a choice', async () => {
  const first = await typing('/plugin disable speedwalks');
  await hears(first, /Disabled/);
  const second = await playWith({ plugins, profile: first.profile });
  await second.types('.2n');
  expect(second.sent).toEqual(['.2n']);
});

it('will not disable what /plugin itself needs', async () => {
  const game = await typing('/plugin disable connection', '/plugin disable trigers');
  await hears(game, /could not type \/plugin enable.*Did you mean "triggers"/s);
  expect(game.mud.connection.state).toBe('connected');
});

it('hangs up and connects again', async () => {
  const game = await typing('/connect;;/connect nowhere:port');
  await hears(game, /Already connected.*not a port/s);
  await game.types('/disconnect');
  await expect.poll(() => game.mud.connection.state).toBe('closed');
  await game.types('/connect');
  await expect.poll(() => game.mud.connection.state).toBe('connected');
});

it('rings the bell in a view', async () => {
  const game = await typing();
  let rung = 0;
  game.mud.views.attach({ focused: true, ring: () => rung++ });
  await game.types('/bell;;/beep');
  expect(rung).toBe(2);
});

it('gives every command a line in /commands', async () => {
  const game = await typing('/commands');
  for (const { name } of game.mud.commands.list())
    expect(game.notices).toContainEqual(expect.stringMatching(`^/${name} +\\S`));
});
