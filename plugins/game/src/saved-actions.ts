import type { Mud } from '@mudlark/kernel';
import { UsageError } from '@mudlark/pipeline';
import { z } from 'zod';
import { type ActionTemplates, commonActions, GameActions } from './actions.ts';
import { GameActionsChanged } from './service.ts';

const schema = z.strictObject({ actions: z.record(z.string(), z.string()).default({}) });

/** Adds `/gameaction`, and returns a function that gives the templates in force, with the player's own on top. */
export function keepActions(mud: Mud): () => ActionTemplates {
  const supplied = mud.collect(GameActions);
  const file = mud.profile.document({ path: `${mud.profile.worldFolder(mud.world)}/actions.json`, version: 1, schema });
  let own: ActionTemplates = {};
  try {
    own = file.read().actions;
  } catch (error) {
    mud.report(error);
  }
  const actions = (): ActionTemplates => {
    const layers = [commonActions, ...supplied.items, own].flatMap(layer => Object.entries(layer));
    return Object.fromEntries([...new Map(layers)].filter(([, template]) => template));
  };
  const describe = (name: string): string =>
    `${name} = ${new Map(Object.entries(actions())).get(name)?.replaceAll('\n', ' %; ') ?? ''}`.trimEnd();

  mud.commands.add({
    name: 'gameaction',
    usage: '[name = command | name default]',
    description: 'Lists or changes the commands that panels send in this world.',
    details: 'For example: /gameaction wear = don {item}. %; separates commands, and an empty one removes the action.',
    wholeLine: true,
    run(argument) {
      if (!argument.trim()) return mud.notices.info(Object.keys(actions()).map(describe).join('\n'));
      const [, name, template] = /^([a-z][\w-]*)(?:\s*=(.*)|\s+default)$/i.exec(argument.trim()) ?? [];
      if (!name) throw new UsageError('Give the name of an action, then = and its command.');
      const commands = template?.split('%;').map(command => command.trim());
      own = file.update(({ actions: { [name]: _old, ...others } }) => ({
        actions: commands ? { ...others, [name]: commands.join('\n') } : others,
      })).actions;
      mud.notices.info(describe(name));
      mud.events.emit(GameActionsChanged);
    },
  });
  return actions;
}
