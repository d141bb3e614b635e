import type { Mud } from '@mudlark/kernel';
import { didYouMean, UsageError } from '@mudlark/pipeline';
import { confirm } from '../answers.ts';
import { type Given, Reader } from '../language/reader.ts';
import type { Kind, SavedRule } from '../saved/rule.ts';
import type { RuleScope, SavedRuleInfo } from '../saved/service.ts';

/** The options of every command that saves a rule. */
export const SCOPE_FLAGS = { all: 'switch', world: 'switch' } as const;

export const SCOPE_HELP = '--all saves it for all worlds, and --world for this one.';

function scopeOf({ all, world }: Given<typeof SCOPE_FLAGS>): RuleScope | undefined {
  if (all && world) throw new UsageError('A rule is for --all or for this --world, not both.');
  return (all && 'all') ?? (world && 'world');
}

const SCOPE_NAMES = { all: 'all worlds', world: 'this world' };

/** Says where a rule is saved and whether it is on, for a list. */
export const standingOf = ({ rule, scope, problem }: SavedRuleInfo): string =>
  `${SCOPE_NAMES[scope]}${problem ? ', not in force' : ''}${rule.enabled === false ? ', off' : ''}`;

/** Names who a listed rule belongs to: where it is saved if this plugin runs it, or else its plugin or script. */
export function ownerOf(
  mud: Mud,
  kind: Kind,
  listed: { readonly name?: string | undefined; readonly owner: string },
): string {
  const saved = listed.owner === mud.name && mud.savedRules.find(kind, listed.name ?? '');
  return saved ? standingOf(saved) : listed.owner;
}

/** Lists the saved rules that are off or cannot start, which the service that would run them does not know of. */
export const idleRules = <R extends SavedRule>(saved: SavedRuleInfo<R>[]): SavedRuleInfo<R>[] =>
  saved.filter(({ rule, problem }) => problem || rule.enabled === false);

/** Saves a rule for a command, and tells the player. */
export function save(mud: Mud, rule: SavedRule, flags: Given<typeof SCOPE_FLAGS>): void {
  const scope = scopeOf(flags);
  const verb = mud.savedRules.find(rule.kind, rule.name) ? 'Replaced' : 'Added';
  try {
    mud.savedRules.put(rule, scope);
  } catch (cause) {
    throw new UsageError(`The ${rule.kind} "${rule.name}" is wrong: ${(cause as Error).message}`, { cause });
  }
  const where = SCOPE_NAMES[mud.savedRules.find(rule.kind, rule.name)?.scope ?? 'world'];
  confirm(mud, `${verb} the ${rule.kind} "${rule.name}" for ${where}.`);
}

/** Words the lack of a saved rule. */
export function noSuchRule(mud: Mud, kind: Kind, name: string, owner?: string): string {
  if (owner && owner !== mud.name) return `The ${kind} "${name}" belongs to ${owner}, so change it there.`;
  const names = mud.savedRules.list(kind).map(({ rule }) => rule.name);
  return `There is no saved ${kind} "${name}".${didYouMean(
    name,
    names.filter(other => other !== name),
  )}`;
}

/** Adds a command such as `/unalias`. `inForce` lists the rules of the kind, whoever made them. */
export function addRemover(
  mud: Mud,
  command: string,
  kind: Kind,
  inForce: () => readonly { readonly name?: string | undefined; readonly owner: string }[],
): void {
  mud.commands.add({
    name: command,
    usage: '[--all | --world] name',
    description: `Removes a saved ${kind}.`,
    run(_, argument) {
      const reader = new Reader(argument);
      const scope = scopeOf(reader.flags(SCOPE_FLAGS));
      const name = reader.rest().text;
      if (!name) throw new UsageError('The name is missing.');
      if (!mud.savedRules.remove(kind, name, scope))
        return mud.notices.error(noSuchRule(mud, kind, name, inForce().find(rule => rule.name === name)?.owner));
      const left = mud.savedRules.find(kind, name);
      confirm(
        mud,
        `Removed the ${kind} "${name}".${left ? ` The one for ${SCOPE_NAMES[left.scope]} is in force.` : ''}`,
      );
    },
  });
}
