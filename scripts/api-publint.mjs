// Checks that each built package is fit to publish.
import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { packages, root } from './api-packages.mjs';

/** What a package installs for a player's plugins and scripts, and does not import itself. */
const LENT = { '@mudlark/client': ['zod'], mudlark: ['@types/node'] };
const FIELDS = ['version', 'description', 'keywords', 'license', 'exports', 'files', 'publishConfig'];

/** Packs every package with one run of npm, and returns the tarballs by name. */
function pack() {
  const dir = mkdtempSync(join(tmpdir(), 'mudlark-pack-'));
  try {
    const workspaces = packages.map(({ name }) => `--workspace=${name}`).join(' ');
    const command = `npm pack --json --ignore-scripts --pack-destination="${dir}" ${workspaces}`;
    const packed = JSON.parse(execSync(command, { cwd: root, maxBuffer: Infinity }));
    return new Map(
      packed.map(({ name, filename }) => [name, new Uint8Array(readFileSync(join(dir, filename))).buffer]),
    );
  } finally {
    rmSync(dir, { recursive: true });
  }
}

/** Lists the dependencies that no published code or type names. One that is bundled belongs in `devDependencies`. */
function unusedBy(dir, { name, files = [], dependencies = {} }) {
  const code = files
    .filter(folder => /^(?:bin|dist)$/.test(folder))
    .flatMap(folder => readdirSync(join(dir, folder), { recursive: true }).map(file => join(dir, folder, file)))
    .filter(file => /\.[jt]s$/.test(file))
    .map(file => readFileSync(file, 'utf8'))
    .join('\n');
  return Object.keys(dependencies)
    .filter(dependency => !LENT[name]?.includes(dependency))
    .filter(dependency => !new RegExp(`['"]${dependency}['"/]`).test(code));
}

/** Lists what a package lacks for publishing. Even publint's suggestions count. */
async function problemsOf({ name, dir, manifest }, tarball) {
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true });
  const untyped = Object.entries(manifest.exports ?? {}).filter(
    ([path, target]) => !path.endsWith('.json') && !target.types,
  );
  return [
    ...FIELDS.filter(field => !manifest[field]).map(field => `package.json needs "${field}".`),
    ...untyped.map(([path]) => `the entry "${path}" needs a "types" condition.`),
    ...(existsSync(join(dir, 'README.md')) ? [] : ['it needs a README.md.']),
    ...unusedBy(dir, manifest).map(unused => `it depends on ${unused}, but does not use it.`),
    ...messages.map(message => formatMessage(message, pkg, { color: false })),
  ].map(problem => `${name}: ${problem}`);
}

const tarballs = pack();
const problems = (await Promise.all(packages.map(pkg => problemsOf(pkg, tarballs.get(pkg.name))))).flat();
console.error(problems.join('\n') || `${packages.length} packages are fit to publish.`);
process.exitCode = problems.length ? 1 : 0;
