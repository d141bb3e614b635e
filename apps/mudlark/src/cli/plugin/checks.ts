import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { satisfies, validRange } from 'semver';
import { host, lentPackage, type Manifest, readJson } from '../host.ts';
import { npm } from './programs.ts';

interface Lock {
  readonly packages: Record<string, Manifest & { readonly resolved?: string; readonly link?: boolean }>;
}

/** A package that is fit to install. */
export interface Candidate {
  readonly name: string;
  readonly version: string;
}

/** The client gives up on a plugin sooner. This is for one that never yields. */
const PATIENCE_MS = 30_000;

/** Says which of a plugin's demands on the client is not met, if one is not. */
export function mismatchOf({ engines, peerDependencies = {} }: Manifest): string | undefined {
  const demands = [...Object.entries(peerDependencies), ['mudlark', engines?.mudlark ?? '*'] as const];
  for (const [name, range] of demands) {
    const version = lentPackage(name)?.version;
    if (version === undefined) continue;
    if (!validRange(range)) return `asks for ${name} "${range}", which is not a range of versions`;
    if (!satisfies(version, range, { includePrerelease: true }))
      return `needs ${name} ${range}, and this is ${version}`;
  }
  return undefined;
}

/** Has npm work out an install in the scratch folder, without unpacking anything, and checks what it would do. */
export function inspect(spec: string, scratch: string): Candidate {
  npm(['install', spec, '--package-lock-only', '--lockfile-version=3'], scratch);
  const { packages } = readJson<Lock>(join(scratch, 'package-lock.json'));
  const [name = ''] = Object.keys(packages['']?.dependencies ?? {});
  const { version = '0.0.0', ...manifest } = packages[`node_modules/${name}`] ?? {};
  if (lentPackage(name)) throw new Error(`${name} is a part of Mudlark already.`);
  const mismatch = mismatchOf(manifest);
  if (mismatch)
    throw new Error(`${name} ${version} ${mismatch}. Update Mudlark, or add another version of the plugin.`);
  const unpacked = Object.entries(packages).find(([, { link, resolved }]) => link || resolved?.startsWith('git'));
  if (unpacked && Number.parseInt(npm(['--version'], scratch), 10) < 11)
    throw new Error(
      `${name} depends on ${unpacked[1].resolved}, whose "prepare" script this npm cannot skip. Install npm 11 or later.`,
    );
  return { name, version };
}

const PROBE = `
  const [client, profile, key, host] = process.argv.slice(1);
  const { importPlugins } = await import(client);
  const { writeSync } = await import('node:fs');
  const answer = await importPlugins(profile, key, host).then(
    plugins => ({ names: plugins.map(plugin => plugin.name) }),
    error => ({ problem: String(error?.message ?? error), code: error?.code }),
  );
  writeSync(3, JSON.stringify(answer));
  process.exit();`;

/** Imports a package as the client would, in a process of its own, and returns the names of its plugins. */
export function pluginsIn(profile: string, key: string): string[] {
  const args = [import.meta.resolve('@mudlark/client'), profile, key, import.meta.url];
  const { output } = spawnSync(process.execPath, ['--input-type=module', '--eval', PROBE, ...args], {
    cwd: host().dir,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    timeout: PATIENCE_MS,
    killSignal: 'SIGKILL',
  });
  const answer: { names?: string[]; problem?: string; code?: string } = JSON.parse(output?.[3]?.toString() || '{}');
  if (answer.names?.length) return answer.names;
  const problem = answer.problem ?? (answer.names ? 'it exports an empty list.' : 'it never finished loading.');
  const hint = answer.code?.endsWith('MODULE_NOT_FOUND')
    ? '\nNo install script is run, so a folder must be built first, and a git repository must hold its built files.'
    : '';
  throw new Error(`${key} does not load as a plugin: ${problem}${hint}`);
}
