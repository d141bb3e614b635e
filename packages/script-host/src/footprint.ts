import { stampOf } from './files.ts';

/** What a module was made from: its files, and what its imports meant. */
export class Footprint {
  readonly files = new Set<string>();
  private readonly probes = new Map<string, { probe(): string; last: string }>();

  /** Call it before reading the file, so that a save in between is noticed. */
  addFile(path: string): void {
    this.files.add(path);
    this.add(`file ${path}`, () => stampOf(path));
  }

  add(key: string, probe: () => string): void {
    if (!this.probes.has(key)) this.probes.set(key, { probe, last: probe() });
  }

  /** Tells whether anything is other than it was at the last call. */
  changed(): boolean {
    let changed = false;
    for (const entry of this.probes.values()) {
      const now = entry.probe();
      changed ||= now !== entry.last;
      entry.last = now;
    }
    return changed;
  }
}
