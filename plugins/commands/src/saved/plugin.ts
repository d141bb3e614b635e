import { unwatchFile, watchFile } from 'node:fs';
import { definePlugin, event } from '@mudlark/kernel';
import { Commands, Notices, Profile, Sessions, World } from '@mudlark/pipeline';
import * as z from 'zod';
import { RuleBook } from './book.ts';
import type { SavedRule } from './rule.ts';
import { type RuleHandler, SavedRules } from './service.ts';

const Options = z.strictObject({
  scope: z.enum(['world', 'all']).default('world').describe('Whether a new rule is for this world or for all.'),
});

/** Polling works on every file system, and on a file whose folder does not exist yet. */
const POLL_MS = 1000;

/** Tells the other sessions of this client to read the files, ahead of their next poll. */
const FilesWritten = event<RuleBook>('rule-files-written');

/** Provides `mud.savedRules`. */
export const savedRules = definePlugin({
  name: 'saved-rules',
  description: 'Keeps the rules that you make by command, for one world or for all.',
  needs: [Profile, World, Notices, Commands],
  provides: [SavedRules],
  options: Options,
  setup(mud, options) {
    const sessions = mud.find(Sessions);
    const book: RuleBook = new RuleBook(mud, options.scope, () => {
      for (const session of sessions?.list() ?? []) session.mud.events.emit(FilesWritten, book);
    });
    const sync = (): void => book.sync();
    sync();
    mud.own(() => book.save(), 'last save');
    mud.events.on(FilesWritten, writer => writer === book || sync());
    for (const file of Object.values(book.files)) {
      const path = mud.profile.path(file.path);
      watchFile(path, { persistent: false, interval: POLL_MS }, sync);
      mud.own(() => unwatchFile(path, sync), 'file watcher');
    }

    mud.provide(SavedRules, owner => ({
      list: kind => book.list(kind),
      find: (kind, name) => book.find(kind, name),
      put: (rule, scope) => book.put(rule, scope),
      remove: (kind, name, scope) => book.remove(kind, name, scope),
      enable: (kind, name, on) => book.enable(kind, name, on),
      handle: (kind, handler) =>
        owner.own(book.handle(kind, handler as RuleHandler<SavedRule>), `handler of each saved ${kind}`),
      check(rule) {
        try {
          return void book.parse(rule);
        } catch (error) {
          return (error as Error).message;
        }
      },
    }));

    mud.commands.add({
      name: 'rules',
      description: 'Reads the saved rules again, and shows where they are and what is wrong with any.',
      async run() {
        // Waiting a turn keeps the file's lock out of reach of the watchdog.
        await undefined;
        sync();
        const { all, world } = book.files;
        const rows = [
          `${world.rules.size} for this world in ${mud.profile.path(world.path)}`,
          `${all.rules.size} for all worlds in ${mud.profile.path(all.path)}`,
        ];
        mud.notices.info([...rows, ...book.problems].join('\n'));
      },
    });
  },
});
