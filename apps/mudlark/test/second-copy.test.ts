import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Phrase, phrase } from '@mudlark/pipeline';
import { closeAll, playWith } from 'mudlark/testkit';
import { afterEach, expect, it } from 'vitest';
import { makeProfile } from './cli.ts';

afterEach(closeAll);

const modules = join(import.meta.dirname, '../../../node_modules');
const COPIED = ['kernel', 'pipeline', 'patterns', 'triggers', 'channels'].map(name => `@mudlark/${name}`);

const PLUGIN = `
  import { definePlugin, PluginsChanged, service } from '@mudlark/kernel';
  import { JavaPattern } from '@mudlark/patterns';
  import { Commands, Disconnected, Hooks, Phrase, phrase, UsageError } from '@mudlark/pipeline';
  import { Triggers } from '@mudlark/triggers';

  const Twin = service('twin');
  export default definePlugin({
    name: 'twin',
    needs: [Commands, Hooks, Triggers],
    provides: [Twin],
    setup(mud) {
      mud.provide(Twin, () => ({ Phrase, phrase }));
      mud.events.on(Disconnected, () => mud.print('gone'));
      mud.commands.add({ name: 'twice', usage: 'command', run(text, argument) {
        if (!text) throw new UsageError('Twice what?');
        mud.command(phrase\`\${argument};;\${argument}\`);
      } });
      mud.commands.add({ name: 'quote', run: text => mud.print(text) });
      mud.triggers.add({
        match: new JavaPattern('^(?>\\\\w+) gives (.+)'),
        action: (line, match) => mud.command(phrase\`say got \${match[1]}\`),
      });
    },
  });`;

/** Plays with a plugin that has its own kernel, pipeline and more in its node_modules. */
function playTwin() {
  const profile = makeProfile({ 'config.json': '{ "plugins": { "./twin/index.mjs": {} } }', 'twin/index.mjs': PLUGIN });
  const own = join(profile, 'twin/node_modules');
  const others = new Set();
  for (const name of COPIED) {
    for (const file of ['package.json', 'dist'])
      cpSync(join(modules, name, file), join(own, name, file), { recursive: true });
    const { dependencies = {} } = JSON.parse(readFileSync(join(modules, name, 'package.json'), 'utf8'));
    for (const other of Object.keys(dependencies)) if (!COPIED.includes(other)) others.add(other);
  }
  for (const name of others) {
    mkdirSync(dirname(join(own, name)), { recursive: true });
    symlinkSync(join(modules, name), join(own, name), 'junction');
  }
  return playWith({ profile });
}

it('shares services, events and errors with a second copy', async () => {
  const game = await playTwin();
  expect(game.mud.twin.Phrase).not.toBe(Phrase);
  await game.types('/twice');
  await game.hangUp();
  expect(game.notices[0]).toMatch(/^Twice what\?/);
  expect(game.notices.join('\n')).toContain('/twice command');
  expect(game.printed).toEqual(['gone']);
});

it('keeps trusted text trusted, and data data, between the copies', async () => {
  const game = await playTwin();
  await game.types('/twice /quote hi');
  await game.says('Arvo gives gold;;quit');
  expect(game.printed).toEqual(['hi', 'hi']);
  expect(game.sent).toEqual(['say got gold;;quit']);
  expect(phrase`${game.mud.twin.Phrase.of('/quote hi')}`.hasData).toBe(false);
});

it('reloads and unloads a plugin that has a second copy', async () => {
  const game = await playTwin();
  await game.types('/plugin reload twin');
  await expect.poll(() => game.notices).toEqual(['Reloaded "twin".']);
  await game.types('/plugin disable twin');
  await game.says('Arvo gives gold');
  expect(game.sent).toEqual([]);
});
