import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { defaultProfile, listPlugin } from '@mudlark/client';
import { stock } from '../stock.ts';
import type { Flags } from './flags.ts';
import { inspect, mismatchOf, pluginsIn } from './plugin/checks.ts';
import { Installed } from './plugin/installed.ts';
import { fetchPlugin } from './plugin/sources.ts';
import { transact } from './plugin/transaction.ts';

const profileOf = ({ profile }: Flags): string => resolve(profile ?? defaultProfile());

const isBuiltIn = (name: string): boolean => stock.some(plugin => plugin.name === name);

/** In config.json a built-in's name means the built-in, so a package of that name goes by its path. */
const keyOf = (name: string): string => (isBuiltIn(name) ? `./node_modules/${name}` : name);

/** Gives `task` an empty npm project that has the profile's registry settings. */
function inScratch(profile: string, task: (scratch: string) => void): void {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'mudlark-plugin-')));
  try {
    writeFileSync(join(scratch, 'package.json'), '{}');
    if (existsSync(join(profile, '.npmrc'))) cpSync(join(profile, '.npmrc'), join(scratch, '.npmrc'));
    task(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Installs a plugin. An update gives the name that its source must still have. */
function install(given: string, profile: string, expected?: string): void {
  inScratch(profile, scratch => {
    const fetched = fetchPlugin(given, scratch);
    const { name, version } = inspect(fetched.spec, scratch);
    if (expected && name !== expected) throw new Error(`${given} now holds ${name}. Remove ${expected}, and add that.`);
    mkdirSync(profile, { recursive: true, mode: 0o700 });
    const installed = new Installed(profile);
    const report = transact(profile, () => {
      const before = installed.manifestOf(name)?.version;
      installed.add(name, fetched);
      const plugins = pluginsIn(profile, name);
      listPlugin(profile, keyOf(name), true);
      const replaced = plugins.filter(isBuiltIn).join(', ');
      const start = `It starts with the next session${replaced && `, in place of the built-in ${replaced}`}.`;
      if (!before) return `Added ${name} ${version} from ${fetched.source}. ${start}`;
      if (before === version && !fetched.packed) return `${name} ${version} is up to date.`;
      const reloads = plugins.map(plugin => `/plugin reload ${plugin}`).join(', ');
      return `Updated ${name}${before === version ? '' : ` from ${before} to ${version}`}. In an open session, type ${reloads}`;
    });
    console.log(report);
  });
}

/** Does one thing to each of several plugins, so that one that fails does not hold back the rest. */
function forEach(names: readonly string[], verb: string, task: (name: string) => void): void {
  for (const name of names)
    try {
      task(name);
    } catch (error) {
      console.error(`mudlark: Could not ${verb} ${name}, so nothing was changed. ${(error as Error).message}`);
      process.exitCode = 1;
    }
}

/** Installs plugins into the profile, and lists them in its config.json. */
export function add(sources: readonly string[], flags: Flags): void {
  forEach(sources, 'add', source => install(source, profileOf(flags)));
}

/** Installs plugins again from their sources: the named ones, or all. */
export function update(names: readonly string[], flags: Flags): void {
  const profile = profileOf(flags);
  const installed = new Installed(profile);
  const chosen = names.length ? names : [...installed.sources().keys()];
  if (!chosen.length) console.log('No plugin is installed.');
  forEach(chosen, 'update', name => install(installed.sourceOf(name), profile, name));
}

/** Uninstalls plugins, and takes them out of config.json. */
export function remove(names: readonly string[], flags: Flags): void {
  const profile = profileOf(flags);
  const installed = new Installed(profile);
  forEach(names, 'remove', name => {
    installed.sourceOf(name);
    transact(profile, () => {
      installed.remove(name);
      listPlugin(profile, keyOf(name), false);
    });
    console.log(`Removed ${name}.`);
  });
}

/** Prints each installed plugin with its version and source, and what would keep it from working. */
export function list(flags: Flags): void {
  const installed = new Installed(profileOf(flags));
  const sources = [...installed.sources()];
  if (!sources.length) console.log('No plugin is installed. To install one, run: mudlark plugin add NAME');
  const width = Math.max(...sources.map(([name]) => name.length));
  for (const [name, source] of sources) {
    const manifest = installed.manifestOf(name);
    const problem = manifest ? mismatchOf(manifest) : `missing; run: mudlark plugin update ${name}`;
    const version = (manifest?.version ?? '-').padEnd(8);
    console.log(`${name.padEnd(width)}  ${version}  ${source}${problem ? `  (${problem})` : ''}`);
  }
}
