import type { Mud } from '@mudlark/kernel';
import { UsageError } from '@mudlark/pipeline';
import { confirm } from '../answers.ts';
import { replaceData, storeBody } from '../language/bodies.ts';
import { listOf, numberOf, Reader } from '../language/reader.ts';
import type { SavedTrigger } from '../saved/rule.ts';
import { stylesOf } from './looks.ts';
import { SCOPE_FLAGS, SCOPE_HELP, save } from './saving.ts';

const FLAGS = {
  ...SCOPE_FLAGS,
  priority: 'value',
  tag: 'value',
  when: 'value',
  group: 'value',
  stop: 'switch',
  once: 'switch',
  prompt: 'switch',
  plain: 'switch',
  'ignore-case': 'switch',
} as const;

const FLAG_HELP = [
  "Options: --priority N (0 runs first), --tag a,b, --when 'tags', --group name, --stop, --once, --prompt, --plain, --ignore-case.",
  SCOPE_HELP,
];

/** A command that makes a trigger. They differ in what follows the pattern. */
interface Maker {
  readonly name: string;
  readonly usage: string;
  readonly description: string;
  readonly example: string;
  read(reader: Reader): Partial<SavedTrigger>;
}

const bodyOf = (reader: Reader): Partial<SavedTrigger> => (reader.done ? {} : storeBody(reader.rest()));

/** Captured text in a substitution shows as it is. */
const quoteReferences = (data: string): string => data.replace(/%(?=\d|\{\w+\})/g, '%%');

const MAKERS: readonly Maker[] = [
  {
    name: 'trig',
    usage: '[=] body',
    description: 'Makes a trigger, which runs commands when a line matches.',
    example: "/trig gift '^(\\w+) gives you' = thank %1",
    read: bodyOf,
  },
  {
    name: 'gag',
    usage: '[body]',
    description: 'Makes a trigger that hides the lines that match.',
    example: "/gag noise '^Dunk'",
    read: reader => ({ gag: true, ...bodyOf(reader) }),
  },
  {
    name: 'hilite',
    usage: '[=] all|match plain|bold|italic #RRGGBB[,…]',
    description: 'Makes a trigger that colours a line, or the groups of a match.',
    example: "/hilite coin '(\\d+) gold' match bold #FFD700",
    read(reader) {
      const target = reader.take(/^(?:all|match)\b/i)?.text.toLowerCase();
      if (!target) throw new UsageError('After the pattern comes "all" for the whole line, or "match" for its groups.');
      return { highlight: { on: target === 'all' ? 'line' : 'groups', styles: stylesOf(reader.rest().text) } };
    },
  },
  {
    name: 'tag',
    usage: '[=] tag[,…]',
    description: 'Makes a trigger that tags the lines that match, for routes and styles.',
    example: "/tag whisper '^\\w+ whispers' = tell, private",
    read(reader) {
      if (reader.done) throw new UsageError('The tags are missing.');
      return { tags: listOf(reader.rest().text) };
    },
  },
  {
    name: 'sub',
    usage: '[=] text',
    description: 'Makes a trigger that replaces what matches, keeping the colours.',
    example: "/sub short '(\\w+) the Magnificent' = %1",
    read: reader => ({ substitute: replaceData(reader.rest(), quoteReferences) }),
  },
];

/** Captured text in a pattern matches itself. */
const quote = (data: string): string => data.replace(/[\0-/:-@[-^`{-\x7f]/g, '\\$&');

function make(mud: Mud, maker: Maker, reader: Reader, delimiter: string): void {
  const flags = reader.flags(FLAGS);
  const name = reader.word('name');
  const pattern = reader.quoted(`${delimiter}'"`);
  if (!pattern) throw new UsageError(`After the name comes the pattern, between ${delimiter} and ${delimiter}.`);
  reader.take(/^=/);
  const actions = maker.read(reader);
  const tags = [...listOf(flags.tag ?? ''), ...(actions.tags ?? [])];
  const { plain, when, group, stop, once, prompt } = flags;
  const rule: SavedTrigger = {
    kind: 'trigger',
    name,
    pattern: plain ? pattern.text : replaceData(pattern, quote),
    ...{ plain, when, group, stop, once, prompt, ...actions },
    ignoreCase: flags['ignore-case'],
    priority: flags.priority === undefined ? undefined : numberOf(flags.priority, 'priority'),
    tags: tags.length ? tags : undefined,
  };
  save(mud, rule, flags);
}

/** Adds `/trig`, `/gag`, `/hilite`, `/tag`, `/sub` and `/regexpdelim`. */
export function addMakers(mud: Mud): void {
  let delimiter = "'";
  for (const maker of MAKERS)
    mud.commands.add({
      name: maker.name,
      usage: `[options] name 'regexp' ${maker.usage}`,
      description: maker.description,
      details: [`Example: ${maker.example}`, ...FLAG_HELP].join('\n'),
      wholeLine: true,
      run: (_, argument) => make(mud, maker, new Reader(argument), delimiter),
    });
  mud.commands.add({
    name: 'regexpdelim',
    usage: '[character]',
    description: 'Sets the character that goes around patterns, for this session.',
    run(text) {
      if (!/^[^\s\w\\=]?$/.test(text.trim()))
        throw new UsageError('The delimiter is one sign other than \\ and =, such as ".');
      delimiter = text.trim() || delimiter;
      confirm(mud, `Patterns go between ${delimiter} and ${delimiter}.`);
    },
  });
}
