import { createHash } from 'node:crypto';
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { didYouMean } from '@mudlark/pipeline';
import { type Manifest, readJson } from '../host.ts';
import { npm } from './programs.ts';
import type { Fetched } from './sources.ts';
import { TARBALLS } from './transaction.ts';

const VERSION = 1;

interface ProfileManifest extends Manifest {
  /** Tells plugins from the packages that scripts use, and says where each came from. */
  mudlark?: { version?: number; plugins?: Record<string, string> };
}

/** The packages of a profile, which is an ordinary npm project. */
export class Installed {
  private readonly file: string;

  constructor(private readonly profile: string) {
    this.file = join(profile, 'package.json');
  }

  /** Returns the source of each plugin, by its package's name. */
  sources(): Map<string, string> {
    return new Map(Object.entries(this.read().mudlark?.plugins ?? {}));
  }

  /** Returns the source of a plugin, or throws if it is not installed. */
  sourceOf(name: string): string {
    const sources = this.sources();
    const source = sources.get(name);
    if (source !== undefined) return source;
    const hint = didYouMean(name, sources.keys()) || ' To see those that are, run: mudlark plugin list';
    throw new Error(`No plugin package "${name}" is installed.${hint}`);
  }

  manifestOf(name: string): Manifest | undefined {
    const file = join(this.profile, 'node_modules', name, 'package.json');
    return existsSync(file) ? readJson(file) : undefined;
  }

  add(name: string, { source, spec, packed }: Fetched): void {
    this.note(new Map(this.sources()).set(name, source));
    this.change(name, ['install', packed ? this.keep(spec) : spec, '--save-prod']);
    writeFileSync(join(this.profile, 'node_modules', '.gitignore'), '*\n');
  }

  remove(name: string): void {
    this.note(new Map([...this.sources()].filter(([other]) => other !== name)));
    this.change(name, ['uninstall', name]);
  }

  private read(): ProfileManifest {
    const manifest: ProfileManifest = existsSync(this.file) ? readJson(this.file) : { private: true };
    const { version = VERSION } = manifest.mudlark ?? {};
    if (version === VERSION) return manifest;
    throw new Error(`${this.file} lists plugins in version ${version}, and this Mudlark reads only ${VERSION}.`);
  }

  private note(sources: Map<string, string>): void {
    const mudlark = { version: VERSION, plugins: Object.fromEntries([...sources].sort()) };
    writeFileSync(this.file, `${JSON.stringify({ ...this.read(), mudlark }, null, 2)}\n`);
  }

  /** Keeps a tarball in the profile, under a name that changes with its contents, since npm caches it by name. */
  private keep(tarball: string): string {
    const digest = createHash('sha256').update(readFileSync(tarball)).digest('hex').slice(0, 8);
    const path = `${TARBALLS}/${basename(tarball, '.tgz')}-${digest}.tgz`;
    mkdirSync(join(this.profile, TARBALLS), { recursive: true });
    cpSync(tarball, join(this.profile, path));
    return `./${path}`;
  }

  /** Runs npm on one package, and then drops the tarball that the package no longer uses. */
  private change(name: string, args: readonly string[]): void {
    // Without this, the player's own `npm install` would fetch a second client as the peer of a plugin.
    const npmrc = join(this.profile, '.npmrc');
    const settings = existsSync(npmrc) ? readFileSync(npmrc, 'utf8') : '';
    if (!settings.includes('legacy-peer-deps')) appendFileSync(npmrc, `${settings && '\n'}legacy-peer-deps=true\n`);
    const before = this.read().dependencies?.[name];
    npm(args, this.profile);
    if (before && before !== this.read().dependencies?.[name] && dirname(before) === `file:${TARBALLS}`)
      rmSync(join(this.profile, TARBALLS, basename(before)), { force: true });
  }
}
