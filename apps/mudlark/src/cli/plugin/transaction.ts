import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder for the tarballs of the plugins that no registry holds. */
export const TARBALLS = 'plugin-tarballs';

/** All that an install may change, but for config.json, which is saved last and in one step. */
const AT_RISK = ['package.json', 'package-lock.json', '.npmrc', 'node_modules', TARBALLS];
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const remove = (path: string): void => rmSync(path, { recursive: true, force: true, maxRetries: 3 });

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A copy of the files at risk. While it exists, no other install may start. */
class Backup {
  private readonly dir: string;
  /** It is written once the copy is whole, and lists what there was to copy. */
  private readonly index: string;

  constructor(private readonly profile: string) {
    this.dir = join(profile, '.plugin-backup');
    this.index = join(this.dir, 'index');
  }

  take(): void {
    if (existsSync(this.dir)) {
      const holder = readdirSync(this.dir).find(name => isRunning(Number(name)));
      if (holder) throw new Error(`Process ${holder} is changing this profile's plugins. Try again when it is done.`);
      // An install was killed half way.
      this.restore();
    }
    mkdirSync(this.dir);
    writeFileSync(join(this.dir, String(process.pid)), '');
    const present = AT_RISK.filter(name => existsSync(join(this.profile, name)));
    try {
      for (const name of present)
        cpSync(join(this.profile, name), join(this.dir, name), { recursive: true, verbatimSymlinks: true });
      writeFileSync(this.index, present.join('\n'));
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  restore(): void {
    if (existsSync(this.index)) {
      const present = readFileSync(this.index, 'utf8').split('\n');
      for (const name of AT_RISK) {
        const saved = existsSync(join(this.dir, name));
        if (saved || !present.includes(name)) remove(join(this.profile, name));
        if (saved) renameSync(join(this.dir, name), join(this.profile, name));
      }
    }
    this.discard();
  }

  discard(): void {
    remove(this.index);
    remove(this.dir);
  }
}

/** Runs a change to the profile's packages, and puts them back as they were if it throws. */
export function transact<T>(profile: string, change: () => T): T {
  // Ctrl-C stops npm, which fails the change. This process must outlive it to undo that.
  const stay = (): void => {};
  for (const signal of SIGNALS) process.on(signal, stay);
  const backup = new Backup(profile);
  try {
    backup.take();
    try {
      const result = change();
      backup.discard();
      return result;
    } catch (error) {
      backup.restore();
      throw error;
    }
  } finally {
    for (const signal of SIGNALS) process.off(signal, stay);
  }
}
