// Finds the packages that are published.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const manifestOf = dir => JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));

function describe(dir) {
  const manifest = manifestOf(dir);
  const entries = Object.entries(manifest.exports ?? {})
    // An entry whose types are missing has nothing to record, and publint reports it.
    .filter(([, target]) => target.types && existsSync(join(dir, target.types)))
    .map(([path, target]) => ({
      name: manifest.name + path.slice(1),
      types: join(dir, target.types),
      url: pathToFileURL(join(dir, target.default)),
    }));
  return { name: manifest.name, page: `${manifest.name.replace(/^@.+\//, '')}.md`, dir, manifest, entries };
}

/** Every workspace that is not private, by name. */
export const packages = manifestOf(root)
  .workspaces.map(pattern => join(root, pattern.replace('/*', '')))
  .filter(existsSync)
  .flatMap(group => readdirSync(group).map(name => join(group, name)))
  .filter(dir => existsSync(join(dir, 'package.json')) && !manifestOf(dir).private)
  .map(describe)
  .sort((a, b) => (a.name < b.name ? -1 : 1));
