import { type FSWatcher, realpathSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { isInside, statusOf, walk } from './files.ts';

/** A save is several events, and the file may be empty or missing between them. */
const QUIET_MS = 60;
/** A folder that never goes quiet is looked at this often, and so is one that cannot be watched. */
const POLL_MS = 1000;

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** Returns the path itself or, if that is no folder, the nearest folder above it. */
function nearestFolder(path: string): string {
  const above = dirname(path);
  return above === path || statusOf(path)?.isDirectory() ? path : nearestFolder(above);
}

/**
 * Says when files may have changed; which ones is for their stamps to tell. It watches folders, since a file that is
 * saved by renaming is a new file.
 */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private interests: readonly string[] = [];
  private timer: NodeJS.Timeout | undefined;
  private deadline = 0;
  private closed = false;

  constructor(private readonly changed: () => void) {}

  /** Watches whole trees and single files, whether or not they exist. Returns true if any folder is newly watched. */
  cover(trees: readonly string[], files: readonly string[]): boolean {
    if (this.closed) return false;
    this.interests = [...new Set([...trees, ...files, ...files.map(realPath)])];
    const paths = new Set([...trees.flatMap(tree => walk(tree).folders), ...this.interests.map(dirname)]);
    // A folder that was deleted and made again needs a new watcher.
    const keyOf = (folder: string): string => `${statusOf(folder)?.ino}:${folder}`;
    const folders = new Map([...paths].map(nearestFolder).map(folder => [keyOf(folder), folder]));
    for (const key of this.watchers.keys()) if (!folders.has(key)) this.drop(key);
    const added = [...folders].filter(([key, folder]) => !this.watchers.has(key) && this.add(key, folder));
    return added.length > 0;
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    for (const key of this.watchers.keys()) this.drop(key);
  }

  private add(key: string, folder: string): boolean {
    const heard = (kind: string, name: string | null): void => {
      // This is also how a folder tells of its own end, and its successor may get the same inode.
      if (kind === 'rename' && name && join(dirname(folder), name) === folder) this.drop(key);
      else if (name && !this.concerns(join(folder, name))) return;
      this.schedule(QUIET_MS);
    };
    try {
      const watcher = watch(folder, { persistent: false }, heard).on('error', () => {
        this.drop(key);
        this.schedule(POLL_MS);
      });
      this.watchers.set(key, watcher);
      return true;
    } catch {
      this.schedule(POLL_MS);
      return false;
    }
  }

  private drop(key: string): void {
    this.watchers.get(key)?.close();
    this.watchers.delete(key);
  }

  private concerns(path: string): boolean {
    return this.interests.some(interest => isInside(interest, path) || isInside(path, interest));
  }

  private schedule(ms: number): void {
    if (this.closed) return;
    if (!this.timer) this.deadline = performance.now() + POLL_MS;
    clearTimeout(this.timer);
    const ring = (): void => {
      this.timer = undefined;
      this.changed();
    };
    this.timer = setTimeout(ring, Math.max(1, Math.min(ms, this.deadline - performance.now()))).unref();
  }
}
