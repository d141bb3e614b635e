import { parseTagExpression, Routes } from '@mudlark/channels';
import { definePlugin } from '@mudlark/kernel';
import { Commands, Notices } from '@mudlark/pipeline';
import { none, table } from '../answers.ts';
import { listOf, Reader } from '../language/reader.ts';
import { SavedRules } from '../saved/service.ts';
import { channelOf } from '../session/channel-commands.ts';
import { addRemover, idleRules, ownerOf, SCOPE_FLAGS, SCOPE_HELP, save, standingOf } from './saving.ts';

const describeRoute = (route: { when: string; to: readonly string[]; only?: boolean | undefined }): string =>
  `${route.when} -> ${route.to.join(', ')}${route.only ? ' (only)' : ''}`;

/** Adds `/route`, `/unroute` and `/routelist`, and runs the saved routes. */
export const routeCommands = definePlugin({
  name: 'route-commands',
  description: 'Makes, lists and removes saved routes.',
  needs: [Routes, SavedRules, Commands, Notices],
  setup(mud) {
    mud.savedRules.handle('route', {
      check({ when, to }) {
        parseTagExpression(when);
        if (to.includes('*')) throw new Error('a route names each of its channels, so * cannot be one.');
      },
      start: ({ name, when, to, only }) => mud.routes.add({ name, when, to: [...to], only }),
    });
    mud.commands.add({
      name: 'route',
      usage: '[--only] [--all] [name =] tags -> channel[,…]',
      description: 'Makes a route, which sends lines with certain tags to channels.',
      details: [
        'Example: /route urgent = tell and not party -> alerts',
        'Join tags with and, or, not and brackets; * stands for any text.',
        `The line is copied, or with --only it is moved. ${SCOPE_HELP}`,
      ].join('\n'),
      run(_, argument) {
        const reader = new Reader(argument);
        const flags = reader.flags({ ...SCOPE_FLAGS, only: 'switch' });
        const { name, when } = reader.selector();
        const to = listOf(reader.rest().text).map(channelOf);
        save(mud, { kind: 'route', name, when, to, only: flags.only }, flags);
      },
    });
    addRemover(mud, 'unroute', 'route', () => mud.routes.list());
    mud.commands.add({
      name: 'routelist',
      description: 'Lists the routes.',
      run() {
        const rows = [
          ...mud.routes.list().map(route => [route.name ?? '', ownerOf(mud, 'route', route), describeRoute(route)]),
          ...idleRules(mud.savedRules.list('route')).map(idle => [
            idle.rule.name,
            standingOf(idle),
            describeRoute(idle.rule),
          ]),
        ];
        mud.notices.info(table(['Name', 'Owner', 'Route'], rows, none('routes', '')));
      },
    });
  },
});
