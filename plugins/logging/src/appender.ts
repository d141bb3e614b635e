import { closeSync, fstatSync, mkdirSync, openSync, readSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';

/** How much is kept, to be written later, while a file cannot be written. */
const MAX_BACKLOG = 8 << 20;

/** How much gathers before it is written without waiting for the end of the turn. */
const BATCH = 1 << 18;

const RETRY_MS = 5000;

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  EISDIR: 'a folder has that name',
  ENOTDIR: 'a file is in the way of its folder',
  EEXIST: 'a file is in the way of its folder',
  EBUSY: 'another program has locked it',
};

/**
 * Adds whole lines to the end of a file, once for each turn of the event loop. The file is opened for each write, so
 * two clients can share it, and it can be moved or deleted during play.
 */
export class Appender {
  private text = '';
  private backlog: Buffer[] = [];
  private backlogSize = 0;
  private failing = false;
  /** Whether this has written to the file. What it then leaves unfinished, it goes on to finish. */
  private begun = false;
  private cancel: (() => void) | undefined;

  /** `heading` begins a new file. `complain` hears of the first failure in a row. */
  constructor(
    readonly path: string,
    private readonly heading: string,
    private readonly complain: (text: string) => void,
  ) {}

  write(lines: string): void {
    if (this.backlogSize + this.text.length > MAX_BACKLOG) return;
    this.text += lines;
    if (this.failing) return;
    if (this.text.length > BATCH) this.flush();
    else if (!this.cancel) {
      const turn = setImmediate(() => this.flush());
      this.cancel = () => clearImmediate(turn);
    }
  }

  /** Writes what is waiting, and tries no more. */
  close(): void {
    this.flush();
    this.cancel?.();
  }

  private flush(): void {
    this.cancel?.();
    this.cancel = undefined;
    if (this.text) this.backlog.push(Buffer.from(this.text));
    this.text = '';
    try {
      if (this.backlog.length > 0) this.append();
      this.failing = false;
    } catch (error) {
      this.fail(error as NodeJS.ErrnoException);
    }
    this.backlogSize = this.backlog.reduce((size, bytes) => size + bytes.length, 0);
  }

  private append(): void {
    mkdirSync(dirname(this.path), { recursive: true });
    // Logs hold private conversations.
    const file = openSync(this.path, 'a+', 0o600);
    try {
      let bytes = Buffer.concat([Buffer.from(this.opening(file)), ...this.backlog]);
      while (bytes.length > 0) {
        bytes = bytes.subarray(writeSync(file, bytes));
        this.backlog = bytes.length > 0 ? [bytes] : [];
        this.begun = true;
      }
    } finally {
      closeSync(file);
    }
  }

  /** A new file needs its heading, and one that was cut short needs a line end. */
  private opening(file: number): string {
    const { size } = fstatSync(file);
    if (size === 0) return this.heading;
    if (this.begun) return '';
    const last = Buffer.alloc(1);
    readSync(file, last, 0, 1, size - 1);
    return last.toString() === '\n' ? '' : '\n';
  }

  private fail({ code = '', message }: NodeJS.ErrnoException): void {
    const retry = setTimeout(() => this.flush(), RETRY_MS).unref();
    this.cancel = () => clearTimeout(retry);
    if (this.failing) return;
    this.failing = true;
    const kept = `Up to ${MAX_BACKLOG >> 20} MB is kept, and will be written if that is put right.`;
    this.complain(`Could not write ${this.path}: ${CAUSES[code] ?? message}. ${kept}`);
  }
}
