import { chmodSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';

/**
 * Writes a file whole or not at all, keeping its permissions and any link to it. The usual library for this overlooks
 * a write that a full disk cuts short, and puts the stump in the place of the good file.
 */
export function replaceFile(path: string, text: string, mode?: number): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const kept = mode ?? (exists ? statSync(target).mode & 0o777 : undefined);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { mode: kept ?? 0o666, flush: true });
    if (kept !== undefined && (statSync(draft).mode & 0o777) !== kept) tryMode(draft, kept);
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

function tryMode(file: string, mode: number): void {
  try {
    chmodSync(file, mode);
  } catch {
    // Some file systems have no permissions to set.
  }
}
