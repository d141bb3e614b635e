import { definePlugin, type Mud, type PluginStatus } from '@mudlark/kernel';
import { Commands, didYouMean, Notices, Profile, UsageError } from '@mudlark/pipeline';
import { table } from '../answers.ts';

const DONE = { enable: 'Enabled', disable: 'Disabled', reload: 'Reloaded' } as const;

type Verb = keyof typeof DONE;

const listed = (names: readonly string[]): string => names.join(', ') || 'nothing';

function statusOf(mud: Mud, name: string): PluginStatus {
  const all = mud.plugins.list();
  const found = all.findLast(status => status.name === name);
  if (found) return found;
  const hint = didYouMean(name, [...all.map(status => status.name), 'list', ...Object.keys(DONE)]);
  throw new UsageError(name ? `There is no plugin "${name}".${hint}` : 'The name is missing.');
}

/** Lists the running plugins that would stop if this one did. */
export function dependentsOf(root: PluginStatus, all: readonly PluginStatus[]): string[] {
  const running = all.filter(({ state, name }) => state === 'running' && name !== root.name);
  const stopped = new Set([root]);
  for (const { name, provides } of stopped)
    for (const other of running)
      if (other.parent === name || other.needs.some(need => provides.includes(need))) stopped.add(other);
  return [...stopped].slice(1).map(({ name }) => name);
}

function tally(registrations: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const what of registrations) counts.set(what, (counts.get(what) ?? 0) + 1);
  return [...counts].map(([what, count]) => (count > 1 ? `${what} ×${count}` : what));
}

function describe(mud: Mud, status: PluginStatus): string {
  const commands = mud.commands.list().filter(({ owner }) => owner === status.name);
  return [
    `${status.name}: ${status.state}${status.parent ? `, loaded by ${status.parent}` : ''}`,
    status.plugin.description,
    status.problem && `Problem:    ${status.problem}`,
    `Provides:   ${listed(status.provides)}`,
    `Needs:      ${listed(status.needs)}`,
    `Needed by:  ${listed(dependentsOf(status, mud.plugins.list()))}`,
    `Registered: ${listed(tally(status.registrations))}`,
    commands.length && `Commands:   ${listed(commands.map(({ name }) => `/${name}`))}`,
  ]
    .filter(Boolean)
    .join('\n');
}

async function change(mud: Mud, verb: Verb, status: PluginStatus): Promise<void> {
  const { name } = status;
  // This plugin may be among those that restart, so it takes what it needs first.
  const { notices, profile } = mud;
  const dependents = verb === 'disable' ? dependentsOf(status, mud.plugins.list()) : [];
  if (verb === 'disable' && [name, ...dependents].includes(mud.name))
    return notices.error(`Without "${name}" you could not type /plugin enable. To replace it, edit config.json.`);
  if (verb === 'reload' && status.state === 'disabled')
    return notices.error(`"${name}" is disabled. Type /plugin enable ${name} to start it.`);
  try {
    await mud.plugins[verb](name);
  } catch (error) {
    return notices.error(`Could not ${verb} "${name}": ${notices.describe(error)}`);
  }
  notices.info(`${DONE[verb]} "${name}".${dependents.length ? ` These wait for it: ${listed(dependents)}.` : ''}`);
  if (verb === 'reload') return;
  if (status.parent) return notices.info(`That holds for this session only, since ${status.parent} loads it.`);
  try {
    profile.savePlugin(name, verb === 'enable');
  } catch (error) {
    notices.error(`That holds for this session only, since it could not be saved: ${notices.describe(error)}`);
  }
}

/** Adds `/plugin`. */
export const pluginCommands = definePlugin({
  name: 'plugin-commands',
  description: 'Lists, enables, disables and reloads plugins.',
  needs: [Commands, Notices, Profile],
  setup(mud) {
    mud.commands.add({
      name: 'plugin',
      usage: '[list | name | enable name | disable name | reload name]',
      description: 'Lists the plugins, shows one, or enables, disables or reloads it.',
      details: 'The connection stays open. What you enable or disable is saved in config.json.',
      run(text) {
        const [, verb = '', name = ''] = /^(\S*)\s*(.*)$/s.exec(text.trim()) ?? [];
        if (Object.hasOwn(DONE, verb)) return change(mud, verb as Verb, statusOf(mud, name));
        if (verb && verb !== 'list') return mud.notices.info(describe(mud, statusOf(mud, text.trim())));
        const rows = mud.plugins
          .list()
          .map(({ name, state, problem, plugin }) => [name, state, problem ?? plugin.description ?? '']);
        return mud.notices.info(
          `${table(['Plugin', 'State', 'About'], rows, '')}\nType /plugin NAME for more about one.`,
        );
      },
    });
  },
});
