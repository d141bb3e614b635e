import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { decodeText } from '@mudlark/pipeline';
import { withLock } from './lock.ts';
import { replaceFile } from './replace-file.ts';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission was denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'a file is in the place of its folder',
  EFBIG: 'the file would be too large',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a file is in the place of its folder',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
};

/** Runs a file operation, and words its failure for a player. */
function attempt<T>(what: string, task: () => T): T {
  try {
    return task();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code) throw cause;
    throw new Error(`Could not ${what}: ${CAUSES[code] ?? message}.`, { cause });
  }
}

/** The files of a profile. */
export class Folder {
  readonly dir: string;

  constructor(dir: string) {
    this.dir = resolve(dir);
    attempt(`make the profile ${this.dir}`, () => mkdirSync(this.dir, { recursive: true, mode: 0o700 }));
  }

  path(...segments: string[]): string {
    const path = resolve(this.dir, ...segments);
    const inside = relative(this.dir, path);
    if (inside.split(sep)[0] === '..' || isAbsolute(inside) || path.includes('\0'))
      throw new Error(`${JSON.stringify(segments.join('/'))} is outside the profile.`);
    return path;
  }

  readText(file: string): string | undefined {
    return attempt(`read ${file}`, () => {
      try {
        return decodeText(readFileSync(this.path(file)));
      } catch (error) {
        if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
        throw error;
      }
    });
  }

  writeText(file: string, text: string, { secret = false } = {}): void {
    attempt(`save ${file}`, () => replaceFile(this.prepare(file), text, secret ? 0o600 : undefined));
  }

  /** Runs a task that reads and rewrites a file, while no other client does. */
  locked<T>(file: string, task: () => T): T {
    return attempt(`save ${file}`, () => withLock(this.prepare(file), task));
  }

  private prepare(file: string): string {
    const path = this.path(file);
    mkdirSync(dirname(path), { recursive: true });
    return path;
  }
}

/** Reads a profile, but keeps what is saved in memory. */
export class ScratchFolder extends Folder {
  private readonly saved = new Map<string, string>();

  override readText(file: string): string | undefined {
    return this.saved.get(this.path(file)) ?? super.readText(file);
  }

  override writeText(file: string, text: string): void {
    this.saved.set(this.path(file), text);
  }

  override locked<T>(_file: string, task: () => T): T {
    return task();
  }
}
