import { didYouMean } from '@mudlark/pipeline';
import type { TriggerDefinition } from './definition.ts';

type Kind = readonly [wanted: string, fits: (value: unknown) => boolean];

const typed = (wanted: string, ...types: string[]): Kind => [wanted, value => types.includes(typeof value)];

export const isTagList = (value: unknown): boolean =>
  Array.isArray(value) && value.every(tag => typeof tag === 'string' && tag !== '');

const TEXT = typed('text', 'string');
const SWITCH = typed('true or false', 'boolean');
const FUNCTION = typed('a function', 'function');
const COUNT: Kind = ['a whole number above 0', value => Number.isInteger(value) && Number(value) > 0];

// A schema library would cost more than all the rest of adding a trigger, and players load thousands.
const KINDS: Readonly<Record<keyof TriggerDefinition, Kind>> = {
  name: TEXT,
  namespace: TEXT,
  group: TEXT,
  priority: ['a number', Number.isFinite],
  enabled: SWITCH,
  match: typed('a regular expression, plain text or an array of them', 'string', 'object'),
  lineFeed: SWITCH,
  within: COUNT,
  until: typed('a regular expression, plain text or a function', 'string', 'object', 'function'),
  maxLines: COUNT,
  when: typed('a tag expression', 'string'),
  colour: typed('a colour or a style', 'string', 'number', 'object'),
  prompt: SWITCH,
  tags: ["an array of names, such as ['tell']", isTagList],
  highlight: typed("a style, such as { fg: 'red' }", 'object'),
  split: [
    "tags for each group, such as { 1: ['status'] }",
    value => typeof value === 'object' && Object.values(value ?? 0).every(isTagList),
  ],
  substitute: typed('text or a function', 'string', 'function'),
  gag: SWITCH,
  stop: SWITCH,
  once: SWITCH,
  command: typed('text', 'string', 'object'),
  action: FUNCTION,
  end: FUNCTION,
  process: FUNCTION,
};

const KEYS = Object.keys(KINDS);

/** Throws if a definition has a key that is unknown, of the wrong type, or useless without another. */
export function checkDefinition(definition: TriggerDefinition): void {
  const { match, when, colour, prompt, process, action, until } = definition;
  for (const [key, value] of Object.entries(definition)) {
    if (Object.hasOwn(KINDS, key)) {
      const [wanted, fits] = KINDS[key as keyof TriggerDefinition];
      if (value !== undefined && (value === null || !fits(value))) throw new Error(`${key} must be ${wanted}.`);
    } else if (!process) {
      const hint = didYouMean(key, KEYS);
      // A trigger with code of its own may keep state beside it.
      if (hint || !action) throw new Error(`there is no setting "${key}".${hint}`);
    }
  }
  if (!process && [match, when, colour, prompt].every(condition => condition === undefined))
    throw new Error('it needs match, when, colour, prompt or process, to know which lines to fire on.');
  if (Array.isArray(match) && !match.length) throw new Error('match must hold at least one pattern.');
  if (until === undefined && (definition.end || definition.maxLines)) throw new Error('end and maxLines need until.');
  if (process && until !== undefined) throw new Error('it cannot have both process and until.');
}
