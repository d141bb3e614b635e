import { definePlugin, type Mud } from '@mudlark/kernel';
import { Commands, Notices, type Phrase, UsageError } from '@mudlark/pipeline';
import { type Trigger, Triggers } from '@mudlark/triggers';
import { confirm, counted, none, table } from '../answers.ts';
import { restoreBody } from '../language/bodies.ts';
import { CaptureSources } from '../language/macros.ts';
import { numberOf, Reader } from '../language/reader.ts';
import type { SavedTrigger } from '../saved/rule.ts';
import { SavedRules } from '../saved/service.ts';
import { describeStyle } from './looks.ts';
import { runSavedTriggers, savedRuleOf } from './saved-triggers.ts';
import { addRemover, noSuchRule, ownerOf, standingOf } from './saving.ts';
import { addMakers } from './trigger-makers.ts';

const FOR_NOW = ' For those of scripts and plugins, that holds for this session.';

function describeSaved(rule: SavedTrigger): string {
  const { pattern, when, tags, highlight, substitute, body, captured } = rule;
  const actions = [
    ...(['once', 'prompt', 'gag', 'stop'] as const).filter(key => rule[key]),
    when && `when ${when}`,
    tags && `tag ${tags.join(',')}`,
    highlight && `hilite ${highlight.styles.map(describeStyle).join(', ')}`,
    substitute !== undefined && `sub "${substitute}"`,
    body && `= ${restoreBody({ body, captured })}`,
  ];
  return [`'${pattern}'`, ...actions.filter(Boolean)].join(' ');
}

function rowOf(mud: Mud, trigger: Trigger): string[] {
  const { name = '', group, priority, hits, enabled, paused, definition } = trigger;
  const saved = savedRuleOf(mud, trigger);
  const state = `${enabled || saved?.enabled === false ? '' : ', off'}${paused ? ', paused' : ''}`;
  const what = saved
    ? describeSaved(saved)
    : `${trigger.pattern}${definition.tags ? ` tag ${definition.tags.join(',')}` : ''}`;
  return [
    group ? `${name} [${group}]` : name,
    ownerOf(mud, 'trigger', trigger) + state,
    `${priority}`,
    `${hits}`,
    what,
  ];
}

function list(mud: Mud, prefix: string): void {
  const running = mud.triggers
    .list()
    .filter(({ name = '', group, owner }) => [name, group, owner].some(text => text?.startsWith(prefix)));
  const idle = mud.savedRules.list('trigger').filter(({ rule, problem }) => problem && rule.name.startsWith(prefix));
  const rows = [
    ...running.map(trigger => rowOf(mud, trigger)),
    ...idle.map(info => [info.rule.name, standingOf(info), '', '', describeSaved(info.rule)]),
  ];
  mud.notices.info(table(['Name', 'Owner', 'Priority', 'Hits', 'Trigger'], rows, none('triggers', prefix)));
}

function toggle(mud: Mud, argument: Phrase, on: boolean): void {
  const reader = new Reader(argument);
  const { group } = reader.flags({ group: 'value' });
  const all = !!reader.take(/^\*$/);
  const prefix = reader.rest().text;
  // An empty capture must not switch every trigger.
  if (!prefix && !group && !all) throw new UsageError('The prefix is missing. * stands for all.');
  const chosen = mud.triggers.list({ prefix, group });
  for (const trigger of chosen) {
    if (savedRuleOf(mud, trigger)) mud.savedRules.enable('trigger', trigger.name ?? '', on);
    // The watchdog switches a trigger off without its saved rule knowing.
    mud.triggers[on ? 'enable' : 'disable'](trigger);
  }
  // A script may be holding the whole group off.
  if (on && group && !prefix) mud.triggers.enable({ group });
  const note = chosen.some(trigger => !savedRuleOf(mud, trigger)) ? FOR_NOW : '';
  if (chosen.length) confirm(mud, `Switched ${on ? 'on' : 'off'} ${counted(chosen.length, 'trigger')}.${note}`);
  else mud.notices.error(group ? `No triggers fit in the group "${group}".` : none('triggers', prefix));
}

function prioritise(mud: Mud, reader: Reader): void {
  const name = reader.word('name');
  const priority = numberOf(reader.body().text, 'priority');
  const saved = mud.savedRules.find('trigger', name);
  if (saved) mud.savedRules.put({ ...saved.rule, priority }, saved.scope);
  const found = saved || mud.triggers.setPriority({ name }, priority).length;
  if (found) confirm(mud, `The trigger "${name}" has priority ${priority}.${saved ? '' : FOR_NOW}`);
  else mud.notices.error(noSuchRule(mud, 'trigger', name));
}

/** Adds `/trig` and its kin, and runs the saved triggers. */
export const triggerCommands = definePlugin({
  name: 'trigger-commands',
  description: 'Makes, lists, switches and removes saved triggers.',
  needs: [Triggers, SavedRules, Commands, Notices],
  setup(mud) {
    mud.contribute(CaptureSources, () => mud.triggers.captures?.values);
    runSavedTriggers(mud);
    addMakers(mud);
    addRemover(mud, 'untrig', 'trigger', () => mud.triggers.list());
    mud.commands.add({
      name: 'triglist',
      usage: '[prefix]',
      description: 'Lists the triggers in running order, with their owners, priorities and hits.',
      details: 'The prefix may be the start of a name, a group or an owner.',
      run: prefix => list(mud, prefix.trim()),
    });
    for (const on of [true, false])
      mud.commands.add({
        name: on ? 'trigenable' : 'trigdisable',
        usage: 'prefix | --group name | *',
        description: `Switches ${on ? 'on' : 'off'} the triggers whose names begin so, or those of a group.`,
        run: (_, argument) => toggle(mud, argument, on),
      });
    mud.commands.add({
      name: 'priority',
      usage: 'name number',
      description: 'Moves a trigger in the running order. 0 runs first, and the default is 100.',
      run: (_, argument) => prioritise(mud, new Reader(argument)),
    });
  },
});
