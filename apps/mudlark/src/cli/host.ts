import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { decodeText } from '@mudlark/pipeline';

type Ranges = Record<string, string>;

/** As much of a package.json as the command line reads. */
export interface Manifest {
  name?: string;
  version?: string;
  private?: boolean;
  scripts?: Ranges;
  engines?: Ranges;
  dependencies?: Ranges;
  peerDependencies?: Ranges;
  bundleDependencies?: unknown;
  bundledDependencies?: unknown;
}

/** A package of the running build. */
export interface HostPackage {
  readonly dir: string;
  readonly version: string;
  readonly manifest: Manifest;
}

/** Reads a JSON object, however it was saved. An error names the file. */
export function readJson<T extends object = Manifest>(file: string): T {
  try {
    const json: unknown = JSON.parse(decodeText(readFileSync(file)));
    if (typeof json !== 'object' || !json || Array.isArray(json)) throw new Error('expected an object in braces');
    return json as T;
  } catch (cause) {
    throw new Error(`Could not read ${file}: ${(cause as Error).message}.`, { cause });
  }
}

const require = createRequire(import.meta.url);

function describe(dir: string): HostPackage {
  const manifest = readJson(join(dir, 'package.json'));
  return { dir: realpathSync(dir), version: manifest.version ?? '0.0.0', manifest };
}

/** Returns the running `mudlark` package. */
export const host = (): HostPackage => describe(dirname(dirname(require.resolve('mudlark'))));

/** Returns one of the packages that the build lends to plugins, which are its own and zod. */
export function lentPackage(name: string): HostPackage | undefined {
  if (name === 'mudlark') return host();
  if (!/^(?:zod|@mudlark\/[\w-]+)$/.test(name)) return undefined;
  const dirs = (require.resolve.paths(name) ?? []).map(modules => join(modules, name));
  const dir = dirs.find(candidate => existsSync(join(candidate, 'package.json')));
  return dir === undefined ? undefined : describe(dir);
}
