import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import npa from 'npm-package-arg';
import { satisfies } from 'semver';
import { lentPackage, readJson } from '../host.ts';
import { npm, runProgram } from './programs.ts';

/** A plugin in a form that npm can install without running any of its code. */
export interface Fetched {
  /** Where it came from, in a form that means the same from any folder. */
  readonly source: string;
  /** A name in the registry, or else the path of a tarball. */
  readonly spec: string;
  readonly packed: boolean;
}

function pack(spec: string, scratch: string): string {
  const into = join(scratch, 'packed');
  mkdirSync(into);
  npm(['pack', spec, '--pack-destination', into], scratch);
  return join(into, String(readdirSync(into)[0]));
}

/** Packs a copy of a folder that has no scripts, since npm 10 runs `prepare` even when told to run none. */
function packFolder(folder: string, source: string, scratch: string): string {
  if (!existsSync(join(folder, 'package.json')))
    throw new Error(`${source} has no package.json. To load plain files, name them in config.json.`);
  const manifest = readJson(join(folder, 'package.json'));
  const copy = join(scratch, 'copy');
  const bundles = manifest.bundleDependencies ?? manifest.bundledDependencies;
  const unwanted = ['.git', 'package.json', ...(bundles ? [] : ['node_modules'])];
  const wanted = (path: string): boolean => !unwanted.includes(relative(folder, path));
  cpSync(folder, copy, { recursive: true, filter: wanted });
  const { dependencies = {} } = manifest;
  for (const [name, range] of Object.entries(bundles ? {} : dependencies)) {
    const lent = lentPackage(name);
    // The client has these already, and need not have come from a registry that has them too.
    if (lent && satisfies(lent.version, range)) delete dependencies[name];
    else if (range.startsWith('file:')) dependencies[name] = `file:${resolve(folder, range.slice('file:'.length))}`;
  }
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
  return pack(copy, scratch);
}

function clone({ fetchSpec, hosted, gitCommittish, gitRange }: npa.Result, scratch: string): string {
  if (gitRange) throw new Error('After the # of a git URL, give a branch, a tag or a commit.');
  // A shortcut such as github:user/repo has no URL of its own.
  const url = fetchSpec ?? `https://${hosted?.domain}/${hosted?.user}/${hosted?.project}.git`;
  const folder = join(scratch, 'clone');
  runProgram('git', ['clone', '--quiet', '--', String(url), folder], scratch);
  if (gitCommittish?.startsWith('-')) throw new Error(`"${gitCommittish}" is not a branch, a tag or a commit.`);
  if (gitCommittish) runProgram('git', ['checkout', '--quiet', gitCommittish, '--'], folder);
  return folder;
}

/** Fetches what the player named: a package in the registry, a tarball, a git URL or a folder. */
export function fetchPlugin(given: string, scratch: string): Fetched {
  const local = (path: string): Fetched => {
    const source = resolve(path);
    const found = statSync(source, { throwIfNoEntry: false });
    if (!found) throw new Error(`There is no file or folder ${source}.`);
    if (found.isDirectory()) return { source, spec: packFolder(realpathSync(source), source, scratch), packed: true };
    if (!/\.(?:tgz|tar(?:\.gz)?)$/i.test(source))
      throw new Error(`${basename(source)} is not a tarball. To load a single file, name it in config.json.`);
    // npm reads a # or % in a path as it would in a URL.
    cpSync(source, join(scratch, 'given.tgz'), { dereference: true });
    return { source, spec: pack('./given.tgz', scratch), packed: true };
  };
  if (existsSync(join(given, 'package.json')) || (/[./\\]/.test(given) && existsSync(given))) return local(given);
  const parsed = npa(given);
  if (parsed.type === 'file' || parsed.type === 'directory') return local(String(parsed.fetchSpec));
  if (parsed.type === 'remote') return { source: given, spec: pack(given, scratch), packed: true };
  if (parsed.type === 'git')
    return { source: given, spec: packFolder(clone(parsed, scratch), given, scratch), packed: true };
  if (!parsed.name) throw new Error(`"${given}" is not an npm name, a tarball, a git URL or a folder.`);
  // With a bare name, npm would keep to the range that is installed.
  return { source: given, spec: given === parsed.name ? `${given}@latest` : given, packed: false };
}
