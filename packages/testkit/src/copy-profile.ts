import { cpSync, existsSync, realpathSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';

/** These may be large, and no test needs a copy of them. */
const LEFT_OUT = ['.git', 'logs', 'node_modules', 'recordings'];

/** Copies a player's profile, and links to its packages. */
export function copyProfile(source: string | URL, target: string): void {
  if (!existsSync(source)) throw new Error(`There is no profile at ${source} to copy.`);
  const from = realpathSync(source);
  cpSync(from, target, {
    recursive: true,
    dereference: true,
    filter: path => !LEFT_OUT.includes(relative(from, path)),
  });
  const modules = join(from, 'node_modules');
  if (existsSync(modules)) symlinkSync(modules, join(target, 'node_modules'), 'junction');
}
