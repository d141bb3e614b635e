import { resolve } from 'node:path';
import { UsageError } from '@mudlark/pipeline';
import type { Evaluator } from './evaluator.ts';
import { statusOf } from './files.ts';
import type { Host } from './host.ts';
import type { Resolution } from './modules.ts';
import { describePlace } from './places.ts';
import { explainAbsence, findScript, type ScriptStatus } from './scripts.ts';

const TIERS: Readonly<Record<Resolution['tier'], string>> = {
  file: 'a file',
  defined: 'defined at run time',
  path: 'on the search path',
  loader: 'supplied by a plugin',
  package: 'an npm package',
  node: 'part of Node',
};

function describeScripts(all: readonly ScriptStatus[]): string {
  const widest = (key: 'name' | 'file'): number => Math.max(...all.map(status => status[key].length));
  const rows = all.flatMap(({ name, description, file, state, functions, error }) => [
    `${name.padEnd(widest('name'))}  ${file.padEnd(widest('file'))}  ${state.padEnd(7)}  ${functions.join(', ')}`.trimEnd(),
    ...(description ? [`  ${description}`] : []),
    ...(error ? [`  ${describePlace(error)}: ${error.message}`] : []),
  ]);
  return rows.join('\n');
}

function describeName(name: string, meanings: readonly Resolution[]): string {
  const [first] = meanings;
  if (!first) return `Nothing is named "${name}".`;
  const rows = meanings.map(({ tier, location, ambiguous }, index) => {
    const verb = first.ambiguous && ambiguous ? 'could be' : index ? 'shadows' : 'is';
    return `"${name}" ${verb} ${location} (${TIERS[tier]})`;
  });
  return rows.join('\n');
}

/** Adds the commands that look at scripts and modules, and reload them. */
export function addCommands(host: Host, evaluator: Evaluator): void {
  const { commands, notices, scripts, modules } = host.mud;
  const refuse = (error: Error): never => {
    throw new UsageError(error.message);
  };

  commands.add({
    name: 'scriptlist',
    usage: '',
    description: 'Lists the scripts, with their state, functions and last error.',
    run() {
      const none = host.loading
        ? `There are no scripts. Save a .ts or .js file in ${host.resolver.scripts}.`
        : 'Scripts have not been loaded. Type /scriptreload to load them.';
      notices.info(describeScripts(scripts.list()) || none);
    },
  });

  commands.add({
    name: 'scriptreload',
    usage: '[script, module or folder]',
    description: 'Reloads every script, or the one named and what imports it.',
    details: 'With no name it also undoes what /eval has registered. A folder is relative to scripts/ or the profile.',
    async run(argument) {
      const name = argument.trim();
      if (!name) return Promise.all([scripts.reload(), evaluator.start()]);
      const { scripts: inScripts, profile } = host.resolver;
      const folder = [resolve(inScripts, name), resolve(profile, name)].find(path => statusOf(path)?.isDirectory());
      const isScript = scripts.list().some(status => status.name === name || status.file === name);
      if (!isScript && folder) return modules.reloadFolder(folder);
      const isModule = modules.list().includes(name) || modules.resolve(name).length > 0;
      return (!isScript && isModule ? modules.reload(name) : scripts.reload(name)).catch(refuse);
    },
  });

  commands.add({
    name: 'scriptbootup',
    usage: '[script]',
    description: 'Calls bootup() again in every script, or in the one named.',
    run(argument) {
      const name = argument.trim();
      const named = findScript(host, name);
      if (name && !named) throw new UsageError(explainAbsence(host, name));
      const chosen = (named ? [named] : host.running).filter(script => script.find('bootup'));
      for (const script of chosen) host.bootUp(script);
      if (!chosen.length) notices.info(name ? `"${name}" exports no bootup().` : 'No script exports bootup().');
    },
  });

  commands.add({
    name: 'module',
    usage: '[name]',
    description: 'Shows where an imported name is found and what it shadows, or lists the search path and the modules.',
    run(argument) {
      const name = argument.trim();
      const path = modules.path.map(folder => host.graph.label(folder)).join(', ');
      const overview = `Search path: ${path || 'empty'}\nLoaded: ${modules.list().join(', ') || 'nothing'}`;
      notices.info(name ? describeName(name, modules.resolve(name)) : overview);
    },
  });

  commands.add({
    name: 'eval',
    usage: 'code',
    description: 'Runs JavaScript with mud at hand, and shows the result.',
    details: 'It may use await. Text that a trigger captured is always a string in it, never code.',
    wholeLine: true,
    run(argument, phrase) {
      if (!argument.trim()) throw new UsageError('Give some code, such as mud.world.');
      return evaluator.run(phrase);
    },
  });
}
