import { describeRule, type Line, type Origin, type Rule } from '@mudlark/pipeline';
import { rulesBehind } from '../language/bodies.ts';

/** A hook, trigger, route or other rule. */
export interface Actor {
  readonly kind: string;
  readonly name?: string | undefined;
  /** The plugin or script that added it. */
  readonly owner: string;
}

/** What became of a line, and why. It is plain data. */
export interface Explanation {
  /** It is 0 for a line that was not delivered. */
  readonly number: number;
  readonly origin: Origin;
  readonly raw: string;
  readonly text: string;
  readonly gagged: boolean;
  readonly prompt: boolean;
  readonly tags: readonly { readonly name: string; readonly by?: Actor | undefined }[];
  readonly channels: readonly string[];
  /** What was done to it, in order. */
  readonly steps: readonly { readonly by?: Actor | undefined; readonly did: string }[];
  /** The rules that led to a printed line or a sent command, first cause first. */
  readonly causes: readonly Actor[];
}

/** What would become of a line. */
export interface Forecast extends Explanation {
  /** The triggers that would fire. `captures` begins with the whole line. */
  readonly triggers: readonly (Actor & {
    readonly captures: readonly string[];
    readonly command?: string | undefined;
  })[];
  /** The triggers that do their own matching, which cannot be tried without side effects. */
  readonly untried: readonly Actor[];
}

const actorOf = ({ kind, name, owner }: Rule): Actor => ({ kind, name, owner });

export function explain(line: Line): Explanation {
  const { number, origin, raw, text, gagged, prompt } = line;
  const steps = line.trace.map(({ rule, did }) => ({ by: rule && actorOf(rule), did }));
  const doers = new Map(steps.map(({ by, did }) => [did, by]));
  return {
    ...{ number, origin, raw, text, gagged, prompt, steps },
    tags: [...line.tags].map(name => ({ name, by: doers.get(`tagged it ${name}`) })),
    channels: gagged ? [] : [...line.channels],
    causes: rulesBehind(line.cause).reverse().map(actorOf),
  };
}

/** Shows control characters as escapes, so that what a game sent can be seen and cannot act. */
const visible = (text: string): string =>
  text.replace(/[\0-\x1f\x7f-\x9f]/g, char =>
    char === '\x1b' ? '\\e' : `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );

/** Words an explanation, one row for each fact. `extra` goes after the steps. */
export function describe(explanation: Explanation, extra: readonly (readonly [string, string])[] = []): string {
  const { number, origin, raw, text, gagged, prompt, tags, channels, steps, causes } = explanation;
  const rows: (readonly [string, string])[] = [
    [number ? `Line #${number}` : 'Line', text],
    ['Raw', raw],
    [
      'From',
      [`${origin}${prompt ? ', as a prompt' : ''}`, causes.map(describeRule).join(' → ')].filter(Boolean).join(', by '),
    ],
    ...steps.map(
      ({ by, did }, index) => [index ? '' : 'Steps', `${by ? describeRule(by) : 'the client'} ${did}`] as const,
    ),
    ...(steps.length ? [] : [['Steps', 'no rule touched it'] as const]),
    ...extra,
    ['Tags', tags.map(({ name }) => name).join(', ') || 'none'],
    ['Channels', gagged ? 'none, since it is gagged' : channels.join(', ')],
  ];
  return rows.map(([label, fact]) => `${label.padEnd(10)} ${visible(fact)}`).join('\n');
}
