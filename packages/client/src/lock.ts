import { closeSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';

/** A save takes milliseconds, so an older lock is one that its holder forgot. */
const STALE_MS = 5000;
/** A holder signs its lock at once, so an unsigned one this old was left by a client that was killed in between. */
const UNSIGNED_MS = 500;
const RETRY_MS = 3;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function isAbandoned(lock: string): boolean {
  try {
    const { mtimeMs, ino } = statSync(lock);
    const pid = Number(readFileSync(lock, 'utf8'));
    const expired = Math.abs(Date.now() - mtimeMs) > (pid > 0 ? STALE_MS : UNSIGNED_MS);
    // Saves are synchronous, so a lock of this process was left by one that the watchdog stopped.
    const gone = expired || pid === process.pid || (pid > 0 && !isAlive(pid));
    // A holder that has just finished and quit may already have been followed by another.
    const now = statSync(lock);
    return gone && now.ino === ino && now.mtimeMs === mtimeMs;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return false;
    throw error;
  }
}

function create(lock: string): boolean {
  try {
    closeSync(openSync(lock, 'wx'));
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/** Runs `task` while no other client on this machine is changing `file`. A killed client's lock is broken at once. */
export function withLock<T>(file: string, task: () => T): T {
  const lock = `${file}.lock`;
  while (!create(lock)) {
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
  try {
    writeFileSync(lock, String(process.pid));
    return task();
  } finally {
    rmSync(lock, { force: true });
  }
}
