import { Views } from '@mudlark/channels';
import { definePlugin } from '@mudlark/kernel';
import { Commands, Notices, Print, Profile, RunCommand } from '@mudlark/pipeline';

/** Adds `/echo`, `/bell`, `/beep`, `/profile` and `/commands`. */
export const basicCommands = definePlugin({
  name: 'basic-commands',
  description: 'Prints text, rings the bell, and shows the profile and the commands.',
  needs: [Commands, Notices, Print, Profile, RunCommand],
  setup(mud) {
    mud.commands.add({
      name: 'echo',
      usage: 'text',
      description: 'Shows text without sending it.',
      details: '${print} channel text shows it in another channel.',
      run: text => mud.print(text),
    });
    for (const name of ['bell', 'beep'])
      mud.commands.add({ name, description: 'Rings the bell.', run: () => mud.find(Views)?.ring() });
    mud.commands.add({
      name: 'profile',
      description: 'Shows the folder of your scripts, settings and logs.',
      run: () => mud.notices.info(`Your profile is ${mud.profile.dir}`),
    });
    mud.commands.add({
      name: 'commands',
      description: 'Lists the commands, as /help does.',
      run: () => mud.command('/help'),
    });
  },
});
