import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { basename, extname, isAbsolute, join, relative, sep } from 'node:path';
import { decodeText } from '@mudlark/pipeline';

/** The largest script or library. Hand-written ones are a hundredth of this. */
const MAX_SOURCE_BYTES = 5_000_000;
/** How many files and folders one folder of the search path may hold, before the rest are left unsearched. */
const MAX_ENTRIES = 20_000;
const MAX_DEPTH = 16;

/** Follows links. A path that cannot be reached, for whatever reason, has no status. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statusOf(path)?.isFile() ?? false;

/** Changes whenever the file is saved, replaced or deleted. */
export function stampOf(path: string): string {
  const status = statusOf(path);
  return status ? `${status.ino}:${status.size}:${status.mtimeMs}` : '';
}

export function isInside(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest !== '..' && !rest.startsWith(`..${sep}`) && !isAbsolute(rest);
}

/** Shows a path in the profile relative to it, with forward slashes on every system. */
export const labelOf = (profile: string, path: string): string =>
  isAbsolute(path) && isInside(profile, path) ? relative(profile, path).replaceAll(sep, '/') || '.' : path;

export const extensionOf = (path: string): string => extname(path).toLowerCase();

export const stemOf = (path: string): string => basename(path, extname(path));

export function readSource(path: string): string {
  if ((statusOf(path)?.size ?? 0) > MAX_SOURCE_BYTES)
    throw new Error(`${basename(path)} is larger than ${MAX_SOURCE_BYTES / 1e6} MB, the limit for a script.`);
  return decodeText(readFileSync(path));
}

/** Lists a folder by name, without packages, hidden files and the files that editors leave behind. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !/^[.#~]|^node_modules$|\.d\.[cm]?ts$/.test(name))
      .sort((a, b) => a.name.toLowerCase().localeCompare(b.name.toLowerCase(), 'en'));
  } catch {
    return [];
  }
}

/** Lists all that is below a folder, the shallowest first. */
export function walk(root: string): { files: string[]; folders: string[] } {
  const files: string[] = [];
  const queue = [{ folder: root, depth: 0 }];
  const linked = new Set([statusOf(root)?.ino]);
  for (const { folder, depth } of queue)
    for (const entry of files.length + queue.length < MAX_ENTRIES ? entriesOf(folder) : []) {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? statusOf(path) : undefined;
      if (!(target ?? entry).isDirectory()) files.push(path);
      // A link may lead back up the tree.
      else if (depth < MAX_DEPTH && !(target && linked.has(target.ino))) queue.push({ folder: path, depth: depth + 1 });
      if (target) linked.add(target.ino);
    }
  return { files, folders: queue.map(({ folder }) => folder) };
}
