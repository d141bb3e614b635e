// Reads the names that no type holds from the built packages: those of plugins, options, tokens and /commands.
import { closeAll, playWith } from '@mudlark/testkit';
// By path, since from here the name `mudlark` means the root package, which is built only for packing.
import { stock } from '../apps/mudlark/dist/index.js';

const isPlugin = value => typeof value?.name === 'string' && typeof (value.setup ?? value.class) === 'function';

/** Lists the commands of the stock build, with the plugin that adds each. */
async function stockCommands() {
  const game = await playWith({ plugins: stock, options: { 'connection-notices': {} }, connect: false });
  const stopped = game.mud.plugins.list().filter(({ state }) => state !== 'running');
  const commands = game.mud.commands.list();
  await closeAll();
  if (stopped.length)
    throw new Error(stopped.map(({ name, problem }) => `${name} did not start: ${problem}`).join('\n'));
  return commands;
}

const commands = await stockCommands();

/** Writes a JSON Schema much as TypeScript would write the type. */
function typeOf(schema) {
  if ('const' in schema || schema.enum) return (schema.enum ?? [schema.const]).map(v => JSON.stringify(v)).join(' | ');
  if (schema.anyOf ?? schema.oneOf) return (schema.anyOf ?? schema.oneOf).map(typeOf).join(' | ');
  if (schema.type === 'array') return `${typeOf(schema.items ?? {}).replace(/^.* \| .*$/, '($&)')}[]`;
  if (schema.properties) {
    const field = ([key, value]) => `${key}${schema.required?.includes(key) ? '' : '?'}: ${typeOf(value)}`;
    return `{ ${Object.entries(schema.properties).map(field).join(', ')} }`;
  }
  if (schema.type === 'object') return `Record<string, ${typeOf(schema.additionalProperties || {})}>`;
  return [schema.type ?? 'unknown'].flat().join(' | ');
}

function optionsOf(plugin) {
  const schema = plugin.options?.['~standard'].jsonSchema.input({
    target: 'draft-2020-12',
    libraryOptions: { unrepresentable: 'any' },
  });
  return Object.entries(schema?.properties ?? {}).map(([name, option]) => ({
    name,
    type: typeOf(option),
    initial: JSON.stringify(option.default),
    description: option.description,
  }));
}

/** Imports what an entry exports itself. The page and the script host supply these two, so Node cannot import them. */
async function valuesOf({ name, url, exports }) {
  if (/\/(?:panel|script)$/.test(name)) return [];
  const module = await import(url);
  return exports.filter(({ from }) => !from).map(item => [item.name, module[item.name]]);
}

/** Returns the plugins that a package exports, and its tokens by the name of the export. */
export async function namesOf(pkg) {
  const values = (await Promise.all(pkg.entries.map(valuesOf))).flat();
  const plugins = [...new Set(values.flatMap(([name, value]) => (name === 'default' ? value : [value])))]
    .filter(isPlugin)
    .map(plugin => ({
      ...plugin,
      options: optionsOf(plugin),
      commands: commands.filter(({ owner }) => owner === plugin.name),
    }));
  const tokens = new Map(values.filter(([, value]) => /^(?:service|point|event)$/.test(value?.kind)));
  return { plugins, tokens };
}

/** Returns the commands whose owner is none of `plugins`, and which would therefore go unrecorded. */
export const strayCommands = plugins => commands.filter(({ owner }) => !plugins.some(({ name }) => name === owner));
