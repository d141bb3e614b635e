import { dependentsOf } from '@mudlark/commands';
import { definePlugin, type Mud, type PluginStatus, PluginsChanged, type Schema, validate } from '@mudlark/kernel';
import { Guard, Profile } from '@mudlark/pipeline';
import { Panels } from '@mudlark/ui-web';
import { addTool } from './tool.ts';

/** The parts of JSON Schema that a form is made from. */
export interface JsonSchema {
  readonly type?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
}

export interface ListedPlugin extends Pick<PluginStatus, 'name' | 'state' | 'problem' | 'parent' | 'options'> {
  readonly description: string | undefined;
  /** There is none if it takes no options, and it is `{}` if its validator cannot describe them. */
  readonly schema: JsonSchema | undefined;
  /** The running plugins that would stop with it. */
  readonly dependents: readonly string[];
  /** Whether this list needs it. */
  readonly essential: boolean;
}

export type PluginActions = {
  turn(name: string, on: boolean): Promise<void>;
  configure(name: string, options: object): Promise<void>;
};

function jsonSchemaOf(schema: Schema<unknown>): JsonSchema {
  const standard = schema['~standard'] as { jsonSchema?: { input(options: object): JsonSchema } };
  try {
    return standard.jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } }) ?? {};
  } catch {
    return {};
  }
}

function list(mud: Mud): ListedPlugin[] {
  const all = mud.plugins.list();
  // The web client runs each action of a panel under the guard.
  const vital = [mud.name, all.find(({ provides }) => provides.includes(Guard.name))?.name];
  return all.map(status => {
    const { name, state, problem, parent, options, plugin } = status;
    const dependents = dependentsOf(status, all);
    const essential = [name, ...dependents].some(other => vital.includes(other));
    const schema = plugin.options && jsonSchemaOf(plugin.options);
    return { name, state, problem, parent, options, description: plugin.description, schema, dependents, essential };
  });
}

function createActions(mud: Mud): PluginActions {
  // A change may restart this plugin, after which its handle has no services.
  const { plugins, profile } = mud;
  const statusOf = (name: string): PluginStatus => {
    const status = plugins.list().findLast(other => other.name === name);
    if (!status) throw new Error(`There is no plugin named "${name}".`);
    return status;
  };
  return {
    async turn(name, on) {
      const { parent } = statusOf(name);
      if (!on && list(mud).some(listed => listed.name === name && listed.essential))
        throw new Error(`This list needs "${name}". To replace it, edit config.json.`);
      await plugins[on ? 'enable' : 'disable'](name);
      if (!parent) profile.savePlugin(name, Boolean(on));
    },
    async configure(name, options) {
      const { plugin, parent, state } = statusOf(name);
      if (!plugin.options) throw new Error(`"${name}" takes no options.`);
      if (state === 'disabled') throw new Error(`Turn "${name}" on first.`);
      validate(plugin.options, options);
      await plugins.replace(plugin, { options });
      if (!parent) profile.savePlugin(name, options);
    },
  };
}

export const pluginList = definePlugin({
  name: 'plugin-list',
  description: 'Turns plugins on and off, and edits their options in forms.',
  needs: [Panels, Profile],
  setup(mud) {
    addTool(mud, {
      name: 'plugins',
      title: 'Plugins',
      export: 'PluginList',
      priority: 80,
      follows: [PluginsChanged],
      state: () => list(mud),
      actions: createActions(mud),
    });
  },
});
