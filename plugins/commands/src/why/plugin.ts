import { Channels, Routes } from '@mudlark/channels';
import { definePlugin, type Mud, service } from '@mudlark/kernel';
import { Commands, describeRule, type Line, Lines, Notices, UsageError } from '@mudlark/pipeline';
import { type Trigger, Triggers } from '@mudlark/triggers';
import { Reader } from '../language/reader.ts';
import { type Actor, describe, type Explanation, explain, type Forecast } from './explanation.ts';

/** Tells what the rules did to a line, or would do. */
export interface Why {
  explain(line: Line): Explanation;
  /** Tries one line, which may hold ANSI colours, on the triggers and routes. Nothing is sent, shown or counted. */
  test(text: string, options?: { readonly prompt?: boolean | undefined }): Forecast;
}

/** The token of `mud.why`. */
export const Why = service<Why>('why');

const actorOf = ({ name, pattern, owner }: Trigger): Actor => ({ kind: 'trigger', name: name ?? pattern, owner });

/** Routes one part of a line that was split, and returns what was done to that part alone. */
function routePart(mud: Mud, whole: Line, part: Line): Explanation['steps'] {
  const own = part.trace.length;
  const tagged = part.tag(...whole.tags).trace.length;
  if (!whole.gagged) mud.find(Routes)?.apply(part);
  return explain(part)
    .steps.toSpliced(own, tagged - own)
    .map(({ by, did }) => ({ by, did: `${did} (the part "${part.text}")` }));
}

function test(mud: Mud, text: string, prompt = false): Forecast {
  const [row = ''] = text.split(/\r?\n/, 1);
  const trial = mud.find(Triggers)?.test(row, { prompt })[0];
  const { line, hits, untried } = trial ?? { line: mud.lines.sample(row), hits: [], untried: [] };
  const routed = line.parts.length ? line.parts : [line];
  const partSteps = line.parts.flatMap(part => routePart(mud, line, part));
  if (!line.gagged && !line.parts.length) mud.find(Routes)?.apply(line);
  const channels = new Set(routed.flatMap(each => (each.channels.length ? each.channels : ['main'])));
  const whole = explain(line);
  return {
    ...whole,
    steps: [...whole.steps, ...partSteps],
    channels: line.gagged ? [] : [...channels],
    triggers: hits.map(({ trigger, captures, command }) => ({
      ...actorOf(trigger),
      captures: captures.values.map(value => value ?? ''),
      command,
    })),
    untried: untried.map(actorOf),
  };
}

function describeForecast(forecast: Forecast): string {
  const fired = forecast.triggers.flatMap(({ captures, command, ...actor }) => [
    ['Fires', describeRule(actor)] as const,
    ...captures.slice(1).map((value, index) => ['', `%${index + 1} = ${value}`] as const),
    ...(command ? [['', `would run: ${command}`] as const] : []),
  ]);
  return describe(forecast, [
    ...(fired.length ? fired : [['Fires', 'no trigger'] as const]),
    ...forecast.untried.map(actor => ['Not tried', `${describeRule(actor)} does its own matching`] as const),
  ]);
}

function findLine(mud: Mud, wanted: string): Line | undefined {
  const recent = mud.lines.recent();
  if (/^#\d+$/.test(wanted)) {
    const number = Number(wanted.slice(1));
    return (number && recent.find(line => line.number === number)) || mud.find(Channels)?.line(number);
  }
  if (/^\d*$/.test(wanted)) {
    const lines = recent.filter(({ origin, prompt, text }) => origin === 'game' && !prompt && text.trim());
    return lines.at(-Math.max(Number(wanted), 1));
  }
  const lower = wanted.toLowerCase();
  const has = (text: string): boolean => text.toLowerCase().includes(lower);
  return recent.findLast(({ origin, text, raw }) => origin !== 'client' && (has(text) || has(raw)));
}

/** Provides `mud.why`, and adds `/why` and `/trigtest`. */
export const why = definePlugin({
  name: 'why',
  description: 'Explains what the rules did to a line, or would do.',
  needs: [Commands, Notices, Lines],
  provides: [Why],
  setup(mud) {
    mud.provide(Why, () => ({ explain, test: (text, options) => test(mud, text, options?.prompt) }));
    mud.commands.add({
      name: 'why',
      usage: '[count | #number | text]',
      description: 'Explains what the rules did to a recent line.',
      details: [
        "/why explains the game's last line, even a gagged one, passing over prompts and empty lines.",
        '/why 3 explains the third from last, /why #120 the line of that number, and /why orc the last with that text.',
      ].join('\n'),
      wholeLine: true,
      run(text) {
        const wanted = text.trim();
        const line = findLine(mud, wanted);
        if (line) mud.notices.info(describe(explain(line)));
        else mud.notices.error(wanted ? `No recent line fits "${wanted}".` : 'The game has sent no line yet.');
      },
    });
    mud.commands.add({
      name: 'trigtest',
      usage: '[--prompt] text',
      description: 'Shows what the triggers and routes would do to a line, without doing it.',
      details: 'Write a colour code as /why shows it: \\e[31m.',
      wholeLine: true,
      run(_, argument) {
        const reader = new Reader(argument);
        const prompt = !!reader.take(/^--prompt\s/);
        if (reader.done) throw new UsageError('The text to try is missing.');
        mud.notices.info(describeForecast(test(mud, reader.rest().text.replaceAll('\\e[', '\x1b['), prompt)));
      },
    });
  },
});
