import { Channels } from '@mudlark/channels';
import { definePlugin, type Mud } from '@mudlark/kernel';
import { Commands, didYouMean, Hooks, Notices, Print, UsageError } from '@mudlark/pipeline';
import { counted, table } from '../answers.ts';
import { Reader } from '../language/reader.ts';

const MAX_FOUND = 50;
const PRINT = /^\s*\$\{print\}/;

/** BatClient has two other names for the main channel. */
export const channelOf = (name: string): string => (/^gener(?:ic|al)$/i.test(name) ? 'main' : name);

const allChannels = (mud: Mud): string[] => mud.channels.list().map(({ name }) => name);

function knownChannels(mud: Mud, name: string): string[] {
  const all = allChannels(mud);
  if (name === '*') return all;
  if (all.includes(channelOf(name))) return [channelOf(name)];
  throw new UsageError(`There is no channel "${name}".${didYouMean(name, all) || ' Type /channels for the list.'}`);
}

function search(mud: Mud, reader: Reader): void {
  const { channel } = reader.flags({ channel: 'value' });
  const { text } = reader.rest();
  if (!text) throw new UsageError('The text to look for is missing.');
  const channels = channel ? knownChannels(mud, channel) : undefined;
  // The results of earlier searches are lines too.
  const found = mud.channels
    .search(text, { channels, limit: 100 * MAX_FOUND })
    .filter(line => line.origin !== 'client');
  const rows = found.slice(-MAX_FOUND).map(line => [`#${line.number}`, line.channels.join(','), line.text]);
  mud.notices.info(table(['Line', 'Channels', 'Text'], rows, `No line has "${text}".`));
  if (found.length > MAX_FOUND) mud.notices.info(`Those are the last ${counted(MAX_FOUND, 'line')} that have it.`);
}

/** Adds the commands that list, search, clear and print to channels. */
export const channelCommands = definePlugin({
  name: 'channel-commands',
  description: 'Lists, searches, clears and prints to channels.',
  needs: [Channels, Commands, Notices, Hooks, Print],
  setup(mud) {
    mud.commands.add({
      name: 'channels',
      description: 'Lists the channels, with the routes that feed each and the windows that show it.',
      run() {
        const rows = mud.channels.list().map(({ name, rules, windows }) => {
          const feeds = rules.map(({ when, owner }) => `${when} (${owner})`);
          if (name === 'main') feeds.push('whatever no route takes');
          return [name, windows.join(', ') || '-', feeds.join('; ') || '-'];
        });
        mud.notices.info(table(['Channel', 'Windows', 'Fed by'], rows, 'There are no channels.'));
      },
    });
    mud.commands.add({
      name: 'tags',
      description: 'Lists the tags that have been seen or routed.',
      run: () => mud.notices.info(mud.channels.tags().toSorted().join(', ') || 'There are no tags yet.'),
    });
    mud.commands.add({
      name: 'cls',
      usage: '[channel | *]',
      description: 'Clears the main channel, another one, or all.',
      run(name) {
        for (const channel of knownChannels(mud, name.trim() || 'main')) mud.channels.clear(channel);
      },
    });
    mud.commands.add({
      name: 'search',
      usage: '[--channel name] text',
      description: 'Shows the latest lines that hold some text.',
      wholeLine: true,
      run: (_, argument) => search(mud, new Reader(argument)),
    });
    mud.hooks.on(
      'expand',
      command => {
        const start = PRINT.exec(command.phrase.syntax);
        if (!start) return;
        command.cancel();
        const reader = new Reader(command.phrase.slice(start[0].length));
        const name = reader.take(/^\S+/)?.text;
        if (!name) return mud.notices.error('The channel is missing.\nUsage: ${print} channel text');
        mud.print(reader.rest().text, { channel: name === '*' ? allChannels(mud) : channelOf(name) });
      },
      { priority: 90, vital: true },
    );
  },
});
