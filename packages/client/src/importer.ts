import { existsSync, readFileSync, statSync } from 'node:fs';
import { register } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { assertPlugin, type Plugin } from '@mudlark/kernel';
import { decodeText } from '@mudlark/pipeline';

/** A module that waits for ever at its top level must not keep the client from starting. */
const PATIENCE_MS = 10_000;

let registered = false;
let lastVersion = 0;

/** Tells a path from the name of a plugin or package. */
export const isPath = (key: string): boolean => /^\.\.?[\\/]|\.[cm]?[jt]sx?$/.test(key) || isAbsolute(key);

/** Node gives no place for a syntax error in an imported module, but prints one when it checks the file. */
async function syntaxErrorLine(file: string): Promise<string | undefined> {
  const { spawnSync } = await import('node:child_process');
  return /:(\d+)\r?\n/.exec(spawnSync(process.execPath, ['--check', file], { encoding: 'utf8' }).stderr)?.[1];
}

/** Imports the plugins that `config.json` names by path or by package. */
export class Importer {
  private readonly versions = new Map<string, number>();

  /** `host` is the URL of the build, whose packages a plugin may import without installing them. */
  constructor(
    private readonly dir: string,
    private readonly host: string,
  ) {}

  /** Whether a key names a file, a folder or a package that is there. */
  has(key: string): boolean {
    return existsSync(resolve(this.dir, key)) && isPath(key) ? true : !!this.packageHolder(key);
  }

  async import(key: string, afresh = false): Promise<Plugin[]> {
    if (/\.[cm]?tsx?$/.test(key)) throw new Error('TypeScript goes in scripts/. A plugin named here is JavaScript.');
    if (!registered) register('./module-hooks.js', import.meta.url);
    registered = true;
    if (afresh || !this.versions.has(key)) this.versions.set(key, ++lastVersion);
    const request = { ...this.locate(key), host: this.host, version: this.versions.get(key) };
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`it did not load in ${PATIENCE_MS / 1000} s.`)), PATIENCE_MS);
    });
    try {
      const module = await Promise.race([
        import(`mudlark-plugin:${encodeURIComponent(JSON.stringify(request))}`),
        late,
      ]);
      // CommonJS compiled from a module has its default export one level down.
      const plugins: unknown[] = [module.default?.default ?? module.default].flat();
      for (const plugin of plugins) assertPlugin(plugin);
      return plugins as Plugin[];
    } catch (error) {
      this.versions.delete(key);
      const line = error instanceof SyntaxError && isPath(key) && (await syntaxErrorLine(resolve(this.dir, key)));
      const failure = line ? new Error(`${key}:${line}: ${error}`, { cause: error }) : error;
      // Those who await the import, such as a build's main file, are not the place of the error.
      if (failure instanceof Error) failure.stack = failure.stack?.replace(/\n +at async .*/g, '');
      throw failure;
    } finally {
      clearTimeout(timer);
    }
  }

  private packageHolder(key: string): string | undefined {
    const name = /^(?:@[^/]+\/)?[^/.][^/]*/.exec(key)?.[0] ?? '-';
    for (let dir = this.dir, last = ''; dir !== last; [last, dir] = [dir, resolve(dir, '..')])
      if (existsSync(join(dir, 'node_modules', name))) return dir;
    return undefined;
  }

  private locate(key: string): { name: string; from: string } {
    const from = pathToFileURL(join(this.dir, 'config.json')).href;
    const path = resolve(this.dir, key);
    const found = isPath(key) && statSync(path, { throwIfNoEntry: false });
    if (!found) return { name: key, from };
    if (found.isFile()) return { name: pathToFileURL(path).href, from };
    const manifest = join(path, 'package.json');
    const { name, exports, main } = existsSync(manifest)
      ? JSON.parse(decodeText(readFileSync(manifest)))
      : ({} as never);
    // A package with exports can import itself by name.
    if (name && exports) return { name, from: pathToFileURL(manifest).href };
    return { name: pathToFileURL(join(path, main ?? 'index.js')).href, from };
  }
}
