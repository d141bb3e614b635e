import { closeAll, play, playWith } from 'mudlark/testkit';
import engine from 'mudlark-example-wildcard-triggers';
import { afterEach, expect, it } from 'vitest';

afterEach(closeAll);

it("runs a script's wildcard trigger, and keeps what it caught as data", async () => {
  const script = `import { mud } from 'mudlark/script';
    mud.triggers.add({ match: '* gives you *.', command: 'say thanks for %2, %1' });`;
  const game = await playWith({ plugins: [engine], files: { 'scripts/thanks.ts': script } });
  await game.says('Arvo gives you a gem;;quit.', 'Arvo gives you nothing');
  expect(game.sent).toEqual(['say thanks for a gem;;quit, Arvo']);
});

it('serves the default channels, with no plugin left waiting', async () => {
  const game = await play(engine);
  await game.says("Arvo tells you 'hi'");
  expect(game.channel('chat')).toEqual(["Arvo tells you 'hi'"]);
  expect(game.notices).toEqual([]);
});

it('serves the stock trigger commands', async () => {
  const game = await play(engine);
  await game.types("/trig eat 'You are (\\w+)' eat %1", '/trigtest You are hungry');
  expect(game.notices.join('\n')).toContain('eat hungry');
  await game.says('You are hungry.');
  await game.types('/trigdisable eat');
  await game.says('You are thirsty.');
  await game.types('/trigenable eat', '/triglist eat');
  expect(game.notices.join('\n')).toMatch(/^eat .* 100 +1 /m);
  await game.types('/untrig eat');
  await game.says('You are tired.');
  expect(game.sent).toEqual(['eat hungry']);
});

it('runs triggers by priority, until one stops the rest', async () => {
  const game = await play(engine);
  game.mud.triggers.add({ name: 'first', match: 'Go*', command: 'one', stop: true });
  game.mud.triggers.add({ name: 'second', match: 'Go*', command: 'two' });
  await game.says('Go!');
  await game.types('/priority second 1');
  await game.says('Go!');
  expect(game.sent).toEqual(['one', 'two', 'one']);
});

it('says so when a rule needs what it lacks', async () => {
  const game = await play(engine);
  await game.types("/trig --once eat 'hungry' eat");
  expect(game.notices.join('\n')).toContain('the wildcard engine has no "once"');
});

it('with no engine at all, /plugin says which plugins wait for one, and the rest play on', async () => {
  const game = await playWith({ options: { triggers: false } });
  await game.types('/plugin');
  expect(game.notices.join('\n')).toContain('"default-channels" needs "triggers"');
  expect(game.notices.join('\n')).toContain('"trigger-commands" needs "triggers"');
  await game.types('/alias k kill', 'k orc');
  await game.says("Arvo tells you 'hi'");
  expect(game.sent).toEqual(['kill orc']);
  expect(game.last.channels).toEqual(['main']);
});
