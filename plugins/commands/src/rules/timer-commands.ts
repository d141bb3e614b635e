import { definePlugin, type Mud } from '@mudlark/kernel';
import { Clock, Commands, Connection, Guard, Notices, RunCommand, Timers, UsageError } from '@mudlark/pipeline';
import { confirm, counted, none, table } from '../answers.ts';
import { restoreBody, storeBody } from '../language/bodies.ts';
import { Delays } from '../language/delays.ts';
import { Reader } from '../language/reader.ts';
import { SavedRules } from '../saved/service.ts';
import { addRemover, noSuchRule, SCOPE_FLAGS, SCOPE_HELP, save, standingOf } from './saving.ts';

const UNITS: Readonly<Record<string, number>> = { ms: 0.001, s: 1, m: 60, h: 3600 };

function secondsOf(text: string): number {
  const match = /^(\d{1,9}(?:\.\d+)?|\.\d+)(ms|s|m|h)?$/.exec(text);
  if (!match) throw new UsageError(`"${text}" is not a time. Write it as 2.5, 500ms, 30s, 5m or 1h.`);
  return Math.round(Number(match[1]) * (UNITS[match[2] ?? 's'] ?? 1) * 1000) / 1000;
}

function addSwitch(mud: Mud, name: string, on: boolean): void {
  mud.commands.add({
    name,
    usage: 'prefix',
    description: `Switches ${on ? 'on' : 'off'} the timers whose names begin so.`,
    run(text, argument) {
      const prefix = text.trim();
      if (!prefix) throw new UsageError('The prefix is missing. * stands for all.');
      const all = argument.syntax.trim() === '*';
      const chosen = mud.savedRules.list('timer').filter(({ rule }) => all || rule.name.startsWith(prefix));
      for (const { rule } of chosen) mud.savedRules.enable('timer', rule.name, on);
      if (chosen.length) confirm(mud, `Switched ${on ? 'on' : 'off'} ${counted(chosen.length, 'timer')}.`);
      else mud.notices.error(noSuchRule(mud, 'timer', prefix));
    },
  });
}

/** Adds `/timer` and `/delay`, and runs the saved timers. */
export const timerCommands = definePlugin({
  name: 'timer-commands',
  description: 'Runs commands again and again, or once after a wait.',
  needs: [SavedRules, Commands, Notices, Timers, Clock, Guard, RunCommand, Connection],
  setup(mud) {
    const delays = new Delays(mud);
    mud.savedRules.handle('timer', {
      start(rule) {
        const body = restoreBody(rule);
        const ring = (): unknown => body.text && mud.connection.state === 'connected' && mud.command(body);
        return mud.timers.every(rule.seconds * 1000, ring, { name: rule.name });
      },
    });

    mud.commands.add({
      name: 'timer',
      usage: '[--all] name time [=] body',
      description: 'Makes a timer, which runs commands again and again while you are connected.',
      details: `The time is in seconds, or as 500ms, 5m or 1h. Giving a timer again restarts it. ${SCOPE_HELP}`,
      wholeLine: true,
      run(_, argument) {
        const reader = new Reader(argument);
        const flags = reader.flags(SCOPE_FLAGS);
        const [name, seconds] = [reader.word('name'), secondsOf(reader.word('time'))];
        if (reader.done) throw new UsageError('The command to run is missing.');
        save(mud, { kind: 'timer', name, seconds, ...storeBody(reader.body()) }, flags);
      },
    });
    addRemover(mud, 'untimer', 'timer', () => []);
    addSwitch(mud, 'timerenable', true);
    addSwitch(mud, 'timerdisable', false);
    mud.commands.add({
      name: 'timerlist',
      description: 'Lists the timers, and the delays that are waiting.',
      run() {
        const rows = [
          ...mud.savedRules
            .list('timer')
            .map(info => [
              info.rule.name,
              standingOf(info),
              `every ${info.rule.seconds} s`,
              restoreBody(info.rule).text,
            ]),
          ...delays.list().map(({ body, ms }) => ['(delay)', 'not saved', `in ${(ms / 1000).toFixed(1)} s`, body]),
        ];
        mud.notices.info(table(['Name', 'Owner', 'When', 'Body'], rows, none('timers', '')));
      },
    });

    mud.commands.add({
      name: 'delay',
      usage: 'time [=] body',
      description: 'Runs commands once, after a wait.',
      details: 'The time is in seconds, or as 500ms, 5m or 1h.',
      wholeLine: true,
      run(_, argument) {
        const reader = new Reader(argument);
        delays.start(secondsOf(reader.word('time')) * 1000, reader.body());
      },
    });
    mud.commands.add({
      name: 'undelay',
      description: 'Cancels every delay that is waiting.',
      run: () => confirm(mud, `Cancelled ${counted(delays.cancel(), 'delay')}.`),
    });
  },
});
