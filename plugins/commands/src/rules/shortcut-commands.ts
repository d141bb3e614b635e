import { definePlugin, type Mud } from '@mudlark/kernel';
import { Commands, Notices, type Phrase, UsageError } from '@mudlark/pipeline';
import { confirm, none, table } from '../answers.ts';
import { Aliases } from '../language/aliases.ts';
import { restoreBody, storeBody } from '../language/bodies.ts';
import { Macros } from '../language/macros.ts';
import { Reader } from '../language/reader.ts';
import type { Shortcuts } from '../language/shortcuts.ts';
import { SavedRules } from '../saved/service.ts';
import { addRemover, idleRules, ownerOf, SCOPE_FLAGS, SCOPE_HELP, save, standingOf } from './saving.ts';

interface Family {
  readonly kind: 'alias' | 'macro';
  readonly plural: string;
  readonly shortcuts: Shortcuts;
  readonly description: string;
  readonly details: string;
  /** Throws if a name cannot be used. */
  checkName?(name: string): void;
}

function list(mud: Mud, { kind, plural, shortcuts }: Family, prefix: string): void {
  const rows = [
    ...shortcuts.list().map(item => [item.name, ownerOf(mud, kind, item), item.body ?? '(a function)']),
    ...idleRules(mud.savedRules.list(kind)).map(idle => [
      idle.rule.name,
      standingOf(idle),
      restoreBody(idle.rule).text,
    ]),
  ].filter(([name]) => name?.startsWith(prefix));
  mud.notices.info(table(['Name', 'Owner', 'Body'], rows, none(plural, prefix)));
}

function define(mud: Mud, family: Family, argument: Phrase): void {
  const reader = new Reader(argument);
  const flags = reader.flags(SCOPE_FLAGS);
  if (family.kind === 'macro') reader.take(/^\//);
  const name = reader.done ? '' : reader.word('name');
  if (reader.done) {
    list(mud, family, name);
    return;
  }
  const rival = family.kind === 'macro' ? mud.commands.find(name) : undefined;
  save(mud, { kind: family.kind, name, ...storeBody(reader.body()) }, flags);
  if (!rival || rival.owner === mud.name) return;
  if (mud.commands.find(name)?.owner === mud.name) confirm(mud, `It hides the command /${name} until you remove it.`);
  else mud.notices.error(`The command /${name} of ${rival.owner} hides this macro. Choose another name.`);
}

function addCommands(mud: Mud, family: Family): void {
  const { kind, plural, shortcuts } = family;
  mud.savedRules.handle(kind, {
    check: ({ name }) => family.checkName?.(name),
    start: rule => shortcuts.add({ name: rule.name, body: restoreBody(rule) }),
  });
  mud.commands.add({
    name: kind,
    usage: '[--all] name = body',
    description: family.description,
    details: `${family.details}\n%0 is all of the arguments, and %1, %2… are each word. ${SCOPE_HELP}`,
    wholeLine: true,
    run: (_, argument) => define(mud, family, argument),
  });
  addRemover(mud, `un${kind}`, kind, () => shortcuts.list());
  mud.commands.add({
    name: `${kind}list`,
    usage: '[prefix]',
    description: `Lists the ${plural}.`,
    run: prefix => list(mud, family, prefix.trim()),
  });
}

/** Adds `/alias`, `/unalias` and `/aliaslist`, and runs the saved aliases. */
export const aliasCommands = definePlugin({
  name: 'alias-commands',
  description: 'Makes, lists and removes saved aliases.',
  needs: [Aliases, SavedRules, Commands, Notices],
  setup: mud =>
    addCommands(mud, {
      kind: 'alias',
      plural: 'aliases',
      shortcuts: mud.aliases,
      description: 'Makes an alias, which stands for the first word of a command.',
      details: 'With /alias k = kill, "k orc" sends "kill orc".',
    }),
});

/** Adds `/macro`, `/unmacro` and `/macrolist`, and runs the saved macros. */
export const macroCommands = definePlugin({
  name: 'macro-commands',
  description: 'Makes, lists and removes saved macros.',
  needs: [Macros, SavedRules, Commands, Notices],
  setup(mud) {
    addCommands(mud, {
      kind: 'macro',
      plural: 'macros',
      shortcuts: mud.macros,
      description: 'Makes a macro, which is run as /name.',
      details: 'With /macro thank = bow %1%;say thanks %1, "/thank Arvo" sends both.',
      checkName(name) {
        if (['macro', 'unmacro', 'help'].includes(name.toLowerCase()))
          throw new UsageError(`it would hide /${name} for good. Choose another name.`);
      },
    });
  },
});
