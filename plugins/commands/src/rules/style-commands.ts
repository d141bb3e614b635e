import { parseTagExpression, Styles } from '@mudlark/channels';
import { definePlugin } from '@mudlark/kernel';
import { Commands, Notices, type Style, UsageError } from '@mudlark/pipeline';
import { none, table } from '../answers.ts';
import { Reader } from '../language/reader.ts';
import { SavedRules } from '../saved/service.ts';
import { channelOf } from '../session/channel-commands.ts';
import { describeStyle, stylesOf } from './looks.ts';
import { addRemover, idleRules, ownerOf, SCOPE_FLAGS, SCOPE_HELP, save, standingOf } from './saving.ts';

const describeRule = (rule: { when: string; style: Style; channel?: string | undefined }): string =>
  `${rule.when} -> ${describeStyle(rule.style)}${rule.channel ? ` (in ${rule.channel})` : ''}`;

/** Adds `/style`, `/unstyle` and `/stylelist`, and runs the saved styles. */
export const styleCommands = definePlugin({
  name: 'style-commands',
  description: 'Makes, lists and removes saved styles.',
  needs: [Styles, SavedRules, Commands, Notices],
  setup(mud) {
    mud.savedRules.handle('style', {
      check: ({ when }) => parseTagExpression(when),
      start: ({ name, when, style, channel }) => mud.styles.add({ name, when, style, channel }),
    });
    mud.commands.add({
      name: 'style',
      usage: '[--channel name] [--all] [name =] tags -> look',
      description: 'Makes a style, which gives lines with certain tags a look.',
      details: `Example: /style loud = tell or shout -> bold yellow on #202020\nWith --channel it holds in that channel alone. ${SCOPE_HELP}`,
      run(_, argument) {
        const reader = new Reader(argument);
        const flags = reader.flags({ ...SCOPE_FLAGS, channel: 'value' });
        const { name, when } = reader.selector();
        const [style = {}, another] = stylesOf(reader.rest().text);
        if (another) throw new UsageError('A style has one colour for its text. Put "on" before the background.');
        save(mud, { kind: 'style', name, when, style, channel: flags.channel && channelOf(flags.channel) }, flags);
      },
    });
    addRemover(mud, 'unstyle', 'style', () => mud.styles.list());
    mud.commands.add({
      name: 'stylelist',
      description: 'Lists the styles.',
      run() {
        const rows = [
          ...mud.styles.list().map(rule => [rule.name ?? '', ownerOf(mud, 'style', rule), describeRule(rule)]),
          ...idleRules(mud.savedRules.list('style')).map(idle => [
            idle.rule.name,
            standingOf(idle),
            describeRule(idle.rule),
          ]),
        ];
        mud.notices.info(table(['Name', 'Owner', 'Style'], rows, none('styles', '')));
      },
    });
  },
});
