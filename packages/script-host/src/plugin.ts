import { definePlugin, PluginsChanged } from '@mudlark/kernel';
import { Commands, ErrorLocators, Guard, Hooks, Notices, Profile, World } from '@mudlark/pipeline';
import * as z from 'zod';
import { expandCall } from './calls.ts';
import { addCommands } from './commands.ts';
import { Evaluator } from './evaluator.ts';
import { Host } from './host.ts';
import { Loaders } from './loader.ts';
import { bindModules, Modules } from './modules.ts';
import { describePlace } from './places.ts';
import { ScriptStarters } from './script.ts';
import { createScripts, Scripts } from './scripts.ts';

/** Runs the files in `scripts/`, and provides `mud.scripts` and `mud.modules`. */
export const scripts = definePlugin({
  name: 'scripts',
  description: 'Runs the scripts in your profile, and reloads each when it is saved.',
  needs: [Profile, World, Hooks, Guard, Notices, Commands],
  provides: [Scripts, Modules],
  options: z.strictObject({
    autoload: z.boolean().default(true).describe('Load the scripts at the start, and not only on /scriptreload.'),
    watch: z.boolean().default(true).describe('Reload a file when it is saved.'),
    awaitMs: z
      .int()
      .positive()
      .default(1000)
      .describe('How long a start waits for a script that awaits at its top level.'),
  }),
  setup(mud, { autoload, watch, awaitMs }) {
    const host = new Host(mud, { autoload, watch, patience: awaitMs });
    const service = createScripts(host);
    mud.provide(Scripts, () => service);
    mud.provide(Modules, owner => bindModules(host, owner));
    mud.contribute(ErrorLocators, error => {
      const place = host.locate(error);
      return place && describePlace(place);
    });
    mud.hooks.on('expand', command => expandCall(host, command), { name: '$script', vital: true });

    const evaluator = new Evaluator(host);
    addCommands(host, evaluator);

    // By now every other plugin has started, so a script finds all their services and languages.
    mud.ready(async () => {
      const loaders = mud.collect(Loaders);
      const starters = mud.collect(ScriptStarters);
      let known = loaders.items;
      let introduced = starters.items;
      mud.events.on(PluginsChanged, () => {
        if (known !== loaders.items) host.namesChanged();
        known = loaders.items;
        if (introduced === starters.items) return;
        const newcomers = starters.items.filter(start => !introduced.includes(start));
        introduced = starters.items;
        host.introduce(newcomers);
      });
      await Promise.all([evaluator.start(), host.refresh()]);
    });
  },
});
