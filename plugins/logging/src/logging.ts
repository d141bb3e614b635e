import { definePlugin, type Mud, type Undo } from '@mudlark/kernel';
import { Clock, Commands, Hooks, Notices, Profile, safeFileName, UsageError, World } from '@mudlark/pipeline';
import * as z from 'zod';
import { ChannelLog, type Choice, EVERYTHING, FORMAT_NAMES, type Shelf } from './channel-log.ts';

const Options = z.strictObject({
  channels: z
    .array(z.string().min(1))
    .default([])
    .describe('The channels to log in worlds where /log has not chosen any. "*" is everything in one file.'),
  format: z.enum(FORMAT_NAMES).default('text').describe('The format, where /log does not name one.'),
  timestamps: z.boolean().default(false).describe('Begins each line with the time.'),
});

const Saved = z.strictObject({
  logs: z.array(z.strictObject({ channel: z.string().min(1), format: z.enum(FORMAT_NAMES) })).optional(),
});

/** The logs of one session. It has a hook only while there are any. */
class Logs {
  private logs: ChannelLog[] = [];
  private unhook: Undo | undefined;

  constructor(
    private readonly mud: Mud,
    private readonly shelf: Shelf,
  ) {}

  get choices(): Choice[] {
    return this.logs.map(log => log.choice);
  }

  keep(choices: readonly Choice[]): void {
    this.close();
    const distinct = new Map(choices.map(choice => [choice.channel, choice]));
    this.logs = [...distinct.values()].map(choice => new ChannelLog(choice, this.shelf));
    if (this.logs.length === 0) return;
    this.unhook = this.mud.hooks.on(
      'deliver',
      line => {
        for (const log of this.logs) log.add(line);
      },
      { vital: true },
    );
  }

  describe(): string {
    const today = new Date(this.mud.clock.now());
    const rows = this.logs.map(log => {
      const { channel } = log.choice;
      return `Logging ${channel === EVERYTHING ? 'everything' : channel} to ${log.pathOn(today)}`;
    });
    return rows.join('\n') || 'Nothing is being logged. Type /log on to log everything.';
  }

  close(): void {
    this.unhook?.();
    for (const log of this.logs) log.close();
  }
}

/** Reads the argument of `/log` as a change to the choices. */
function parseChange(argument: string, usual: Choice['format']): (choices: readonly Choice[]) => Choice[] {
  const [verb = '', ...words] = argument.trim().split(/[\s,]+/);
  const others = (choices: readonly Choice[]): Choice[] => choices.filter(({ channel }) => !words.includes(channel));
  if (verb.toLowerCase() === 'off') return choices => (words.length > 0 ? others(choices) : []);
  if (verb.toLowerCase() !== 'on') throw new UsageError('Say "on" or "off" first, as in /log on chat.');
  const format = FORMAT_NAMES.find(name => name === words.at(-1)?.toLowerCase());
  if (format) words.pop();
  if (words.length === 0) words.push(EVERYTHING);
  return choices => [
    ...others(choices),
    ...words.filter(Boolean).map(channel => ({ channel, format: format ?? usual })),
  ];
}

/** Writes the chosen channels to a file for each world, channel and day. */
export const logging = definePlugin({
  name: 'logging',
  description: 'Logs chosen channels as text, ANSI or HTML, by world and day.',
  needs: [Hooks, Commands, Notices, Profile, Clock, World],
  options: Options,
  setup(mud, { channels, format, timestamps }) {
    const { profile, world } = mud;
    const saved = profile.document({ path: `${profile.worldFolder(world)}/logging.json`, version: 1, schema: Saved });
    const folder = profile.path('logs', safeFileName(world.name));
    const logs = new Logs(mud, { folder, title: world.name, timestamps, complain: mud.notices.error });
    const usual = channels.map(channel => ({ channel, format }));
    mud.own(() => logs.close(), 'log files');
    try {
      logs.keep(saved.read().logs ?? usual);
    } catch (error) {
      logs.keep(usual);
      mud.notices.error((error as Error).message);
    }

    mud.commands.add({
      name: 'log',
      usage: '[on [channel…] [text|ansi|html] | off [channel…]]',
      description: 'Starts, stops or lists the logs of this world.',
      details: 'With no channel, /log on puts everything in one file. The choice is saved for this world.',
      run(argument) {
        if (argument.trim()) {
          const change = parseChange(argument, format);
          logs.keep(change(logs.choices));
          try {
            saved.update(current => ({ logs: change(current.logs ?? usual) }));
          } catch (error) {
            mud.notices.error(`That holds for now, but could not be saved. ${(error as Error).message}`);
          }
        }
        mud.notices.info(logs.describe());
      },
    });
  },
});
