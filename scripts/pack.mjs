// Makes the repository's root an installable `mudlark`, for `npm pack` and for `npm install` from git.
// The workspaces need not be in any registry, so they go in dist/, with their dependencies at the locked versions.
// It runs before any install, so it uses only Node's own modules.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { basename, isAbsolute, join, relative, sep } from 'node:path';

const root = realpathSync(join(import.meta.dirname, '..'));
const dist = join(root, 'dist');
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function startedElsewhere() {
  const path = relative(root, realpathSync(process.env.INIT_CWD ?? root));
  return path.split(sep)[0] === '..' || isAbsolute(path);
}

function build() {
  // The settings of the npm that is packing or installing are not meant for the one that installs the tools.
  const outer = /^npm_config_(?:dry_run|global|location|json|omit|package_lock|save.*|install_.*)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
  const { status } = spawnSync(process.execPath, [join(root, 'scripts/build.mjs')], { env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Leaves out nested packages, which the lock lists by themselves, and what only a debugger or npm would read. */
function copy(from, to) {
  const filter = path => !/^(?:node_modules|\.(?:git|npm)ignore)$|\.map$/.test(basename(path));
  if (existsSync(from)) cpSync(from, to, { recursive: true, dereference: true, filter });
}

/** Copies the public workspaces, and returns where each went. */
function stageWorkspaces(locked) {
  const homes = new Map();
  for (const { resolved: dir } of Object.values(locked).filter(({ link }) => link)) {
    const manifest = readJson(dir, 'package.json');
    if (manifest.private) continue;
    // The root's exports point at the client, and an export may not lead through node_modules.
    const home = join(dist, manifest.name === 'mudlark' ? '' : 'node_modules', manifest.name);
    for (const file of [...manifest.files, 'README.md']) copy(join(root, dir, file), join(home, file));
    // `private` tells `mudlark new` that this copy came from no registry.
    const staged = { ...manifest, private: true, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(home, 'package.json'), JSON.stringify(staged, null, 2));
    homes.set(dir, home);
  }
  return homes;
}

/** Copies every dependency that is the same on all systems. npm installs the others, which the root lists. */
function stageDependencies(locked, homes) {
  const native = Object.keys(readJson('package.json').dependencies).flatMap(name => [
    name,
    ...Object.keys(locked[`node_modules/${name}`].optionalDependencies ?? {}),
  ]);
  for (const [path, entry] of Object.entries(locked)) {
    const [, owner, name] = /^(?:(.*?)\/)??node_modules\/(.+)/.exec(path) ?? [];
    if (!name || entry.link || entry.dev || entry.devOptional || native.includes(name)) continue;
    if (entry.os || entry.cpu || entry.hasInstallScript)
      throw new Error(`${name} differs between systems. List the package that needs it in the root's dependencies.`);
    const home = owner ? homes.get(owner) : dist;
    if (home) copy(join(root, path), join(home, 'node_modules', name));
  }
}

const event = process.env.npm_lifecycle_event;
// npm runs `prepare` to install from git, but also for each install in a clone, and for a link to an installed copy.
const idle = !existsSync(join(root, 'apps')) || (event === 'prepare' && !startedElsewhere());
if (!idle) rmSync(dist, { recursive: true, force: true });
if (!idle && event !== 'postpack') {
  build();
  const { packages } = readJson('package-lock.json');
  stageDependencies(packages, stageWorkspaces(packages));
}
