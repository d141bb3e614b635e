import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';

/** A save takes milliseconds, so an older lock is one that its holder forgot. */
const STALE_MS = 5000;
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
    // Saves are synchronous, so a lock of this process was left by one that the watchdog stopped.
    const gone = Math.abs(Date.now() - mtimeMs) > STALE_MS || pid === process.pid || (pid > 0 && !isAlive(pid));
    // A holder that has just finished and quit may already have been followed by another.
    const now = statSync(lock);
    return gone && now.ino === ino && now.mtimeMs === mtimeMs;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return false;
    throw error;
  }
}

/** Runs `task` while no other client on this machine is changing `file`. A killed client's lock is broken at once. */
export function withLock<T>(file: string, task: () => T): T {
  const lock = `${file}.lock`;
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
  try {
    return task();
  } finally {
    rmSync(lock, { force: true });
  }
}
