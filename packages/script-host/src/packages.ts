import { createRequire, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { statusOf } from './files.ts';

const require = createRequire(import.meta.url);

/** Finds a package as an `import` would. Node can do that only from the calling file. */
function resolveImport(name: string, from: string): string {
  const { resolve } = require('import-meta-resolve') as typeof import('import-meta-resolve');
  return fileURLToPath(resolve(name, pathToFileURL(from).href));
}

/** Returns the file of an npm package that is installed in or above `folder`, if there is one. */
export function findPackage(name: string, folder: string): string | undefined {
  const from = join(folder, 'index.js');
  const packageName = /^(?:@[^/]+\/)?[^/]+/.exec(name)?.[0] ?? name;
  // Looking first spares each import a thrown error, and keeps Node from remembering that a package is missing.
  for (let at = folder; !statusOf(join(at, 'node_modules', packageName)); at = dirname(at))
    if (at === dirname(at)) return undefined;
  try {
    // With a slash after it, a name that Node also has means the package.
    return createRequire(from).resolve(isBuiltin(name) ? `${name}/` : name);
  } catch {
    try {
      return isBuiltin(name) ? undefined : resolveImport(name, from);
    } catch {
      return undefined;
    }
  }
}

/** Returns the file of one of the client's own packages, so that scripts can import its tokens with nothing installed. */
export const findOwnPackage = (name: string): string | undefined =>
  name.startsWith('@mudlark/') ? findPackage(name, dirname(fileURLToPath(import.meta.url))) : undefined;

/** Has Node load one of its own modules, or a package's file. Node keeps those for good, so they never reload. */
export const requirePackage = (id: string): unknown => require(id);

/** Does the same, also for a package that awaits at its top level. */
export async function importPackage(id: string): Promise<unknown> {
  try {
    return require(id);
  } catch (error) {
    if (!/^ERR_REQUIRE_(?:ASYNC_MODULE|ESM)$/.test(String((error as NodeJS.ErrnoException)?.code))) throw error;
    return { __esModule: true, ...(await import(pathToFileURL(id).href)) };
  }
}
