import { definePlugin } from '@mudlark/kernel';
import { Commands, Hooks, Phrase, RunCommand, UsageError } from '@mudlark/pipeline';
import * as z from 'zod';
import { Reader } from './reader.ts';

const Options = z.strictObject({
  prefix: z
    .string()
    .max(8)
    .default('.')
    .describe('With this before it, a path with a count is walked. Empty for none.'),
  maxSteps: z.int().positive().max(100_000).default(1000).describe('The most steps in one walk.'),
});

const PAIRS = ['n s', 'e w', 'u d', 'ne sw', 'nw se', 'north south', 'east west', 'up down', 'in out'];
const OPPOSITES = new Map(
  [...PAIRS, 'northeast southwest', 'northwest southeast'].flatMap(pair => {
    const [one = '', other = ''] = pair.split(' ');
    return [[one, other] as const, [other, one] as const];
  }),
);

interface Leg {
  readonly count: number;
  readonly step: Phrase;
}

/** Reads a path, or returns the offset at which it stops being one. */
function legsOf(path: Phrase): Leg[] | number {
  // Two letters are a diagonal only as a word of their own, so "2ne" is northeast twice, but "3s2ne" ends in east.
  const leg = /(?<![^\s,])(\d*)([ns][ew])(?![^\s,])|(\d*)(?:([nsewud])|\(([^()]+)\))|[\s,]+/dy;
  const legs: Leg[] = [];
  for (let at = 0; at < path.syntax.length; at = leg.lastIndex) {
    const match = leg.exec(path.syntax);
    if (!match) return at;
    const place = match.indices?.[2] ?? match.indices?.[4] ?? match.indices?.[5];
    if (place) legs.push({ count: Number(match[1] || match[3] || 1), step: path.slice(...place).trim() });
  }
  return legs;
}

function reverse({ count, step }: Leg): Leg {
  const opposite = OPPOSITES.get(step.syntax);
  if (!opposite) throw new UsageError(`The step "${step}" has no opposite, so the path cannot be walked back.`);
  return { count, step: Phrase.of(opposite) };
}

/** Adds `/walk 3n2e`, and `.3n2e` for short. */
export const speedwalks = definePlugin({
  name: 'speedwalks',
  description: 'Walks paths, as in /walk 3n2e or .3n2e.',
  needs: [Commands, Hooks, RunCommand],
  options: Options,
  setup(mud, { prefix, maxSteps }) {
    mud.commands.add({
      name: 'walk',
      usage: '[--back] path',
      description: 'Walks a path such as 3n2e, or walks it backwards.',
      details:
        'Steps are n, s, e, w, u and d, a diagonal between spaces, or any command in brackets: 3n 2ne (open door) e',
      run(_, argument) {
        const reader = new Reader(argument);
        const { back } = reader.flags({ back: 'switch' });
        const path = reader.rest();
        const legs = legsOf(path);
        if (typeof legs === 'number') {
          const reason = path.slice(legs).hasData ? ' Captured text is never read as one.' : '';
          throw new UsageError(`"${path.text.slice(legs, legs + 20)}" is not a path.${reason}`);
        }
        if (!legs.length) throw new UsageError('The path is missing.');
        if (legs.reduce((sum, { count }) => sum + count, 0) > maxSteps)
          throw new UsageError(`A walk may have up to ${maxSteps} steps.`);
        for (const { count, step } of back ? legs.map(reverse).reverse() : legs)
          for (let left = count; left > 0; left--) mud.command(step);
      },
    });
    if (!prefix) return;
    mud.hooks.on(
      'expand',
      command => {
        if (!command.phrase.syntax.startsWith(prefix)) return;
        const path = command.phrase.slice(prefix.length);
        // Without a count it may be a word for the game, such as ".news".
        if (/\d/.test(path.syntax) && Array.isArray(legsOf(path))) command.phrase = Phrase.join(['/walk ', path]);
      },
      { priority: 60, vital: true },
    );
  },
});
