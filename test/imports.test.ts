import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { describe, expect, it } from 'vitest';

const root = join(import.meta.dirname, '..');
const BASE = ['kernel', 'pipeline'];

/** The Mudlark packages that each of these may import. Any other workspace may import any public entry. */
const ALLOWED = {
  'packages/kernel': [],
  'packages/patterns': [],
  'packages/pipeline': ['kernel'],
  'packages/transport-telnet': BASE,
  'packages/channels': BASE,
  'packages/script-host': BASE,
  'packages/client': BASE,
  'packages/ui-web': [...BASE, 'channels'],
  'apps/practice-world': [],
};

const workspaces = ['packages', 'plugins', 'apps', 'examples']
  .filter(group => existsSync(join(root, group)))
  .flatMap(group => readdirSync(join(root, group)).map(name => `${group}/${name}`))
  .filter(dir => existsSync(join(root, dir, 'package.json')))
  .map(dir => ({ dir, manifest: JSON.parse(readFileSync(join(root, dir, 'package.json'), 'utf8')) }));

/** Imports inside template literals and comments are code for players, and not the package's own. */
const STATIC = /^(?:import |(?:import|export)\b[^;'"`=]*?\bfrom )'([^']+)';$/gm;
const DYNAMIC = /\b(?:import|createRequire\(import\.meta\.url\))\('([^']+)'\)/g;
const QUOTED = /\/\*[\s\S]*?\*\/|\/\/.*|'(?:\\.|[^'\\\n])*'|`(?:\\[\s\S]|[^`\\])*`/g;

function importsOf(dir) {
  return readdirSync(join(root, dir), { recursive: true })
    .filter(file => /\.tsx?$/.test(file) && !/^(?:dist|node_modules|test|bench|templates?)[\\/]/.test(file))
    .flatMap(file => {
      const source = readFileSync(join(root, dir, file), 'utf8').replace(QUOTED, text => (text[0] === "'" ? text : ''));
      return [...source.matchAll(STATIC), ...source.matchAll(DYNAMIC)].map(([, name]) => ({ file, name }));
    });
}

const packageOf = name => /^(?:@[^/]+\/)?[^/]+/.exec(name)[0];

describe.each(workspaces)('$dir', ({ dir, manifest }) => {
  const imports = importsOf(dir);
  const bare = imports.map(({ name }) => name).filter(name => !name.startsWith('.') && !isBuiltin(name));
  const ours = bare.flatMap(name => {
    const target = workspaces.find(other => other.manifest.name === packageOf(name));
    return target && target.dir !== dir ? [{ name, target }] : [];
  });

  it('imports only in the directions of the design', () => {
    const allowed = ({ target }) =>
      ALLOWED[dir]?.includes(target.dir.split('/')[1]) ??
      (/^(?:apps|examples)/.test(dir) || !target.dir.startsWith('apps'));
    expect(imports).not.toEqual([]);
    expect(ours.filter(entry => !allowed(entry)).map(({ name }) => name)).toEqual([]);
  });

  it('imports only public entries', () => {
    const escapes = ({ file, name }) => relative('.', join(dirname(file), name)).split(sep)[0] === '..';
    const hidden = ({ name, target }) => !target.manifest.exports[`.${name.slice(target.manifest.name.length)}`];
    expect([...imports.filter(entry => entry.name.startsWith('.') && escapes(entry)), ...ours.filter(hidden)]).toEqual(
      [],
    );
  });

  it('declares what it imports', () => {
    const declared = {
      [manifest.name]: '',
      ...manifest.dependencies,
      ...manifest.devDependencies,
      ...manifest.peerDependencies,
    };
    expect(bare.map(packageOf).filter(name => !(name in declared))).toEqual([]);
  });
});
