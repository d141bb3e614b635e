import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { decodeText, type Profile } from '@mudlark/pipeline';

/** A file as it was when it was read. */
export interface Snapshot {
  /** With LF line ends. */
  readonly text: string;
  /** Differs whenever the file's bytes do. Times of change are too coarse for that on some file systems. */
  readonly version: string;
}

const FOLDER = 'scripts';
const EXTENSIONS = 'ts tsx js jsx mts mjs cjs json bcs bsh css md txt'.split(' ');
const MAX_BYTES = 1 << 20;
const MAX_FILES = 2000;
const MAX_DEPTH = 8;
/** One step of a path: not hidden, not `..`, and a name that Windows can store too. */
const STEP = /^(?!(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)|node_modules$|\.)[^\0-\x1f\\:*?"<>|]{1,200}(?<![. ])$/i;

const isText = (name: string): boolean => EXTENSIONS.some(extension => name.toLowerCase().endsWith(`.${extension}`));
const versionOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');

/** The text files in `scripts/`. Paths are relative to that folder, with forward slashes, and cannot leave it. */
export class ScriptFiles {
  constructor(private readonly profile: Profile) {}

  private get root(): string {
    return join(this.profile.dir, FOLDER);
  }

  list(): string[] {
    const files: string[] = [];
    const visit = (steps: readonly string[]): void => {
      for (const entry of readdirSync(join(this.root, ...steps), { withFileTypes: true })) {
        if (!STEP.test(entry.name) || files.length === MAX_FILES) continue;
        if (entry.isDirectory() && steps.length < MAX_DEPTH) visit([...steps, entry.name]);
        else if (!entry.isDirectory() && isText(entry.name)) files.push([...steps, entry.name].join('/'));
      }
    };
    if (existsSync(this.root)) visit([]);
    return files.sort((a, b) => a.localeCompare(b));
  }

  /** Returns null if there is no such file. */
  read(path: string): Snapshot | null {
    const bytes = this.bytesOf(path);
    return bytes && { text: decodeText(bytes).replace(/\r\n?/g, '\n'), version: versionOf(bytes) };
  }

  /**
   * Writes a file only if it is still at the version `base`, or is missing. Returns the new version, or null if the
   * file is another one by now. It keeps the file's kind of line end.
   */
  write(path: string, text: string, base: string | null): string | null {
    if (Buffer.byteLength(text) > MAX_BYTES) throw new Error('The editor saves files of up to 1 MB.');
    const old = this.bytesOf(path);
    if (old && versionOf(old) !== base) return null;
    const content = old && decodeText(old).includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
    this.profile.writeText(`${FOLDER}/${path}`, content);
    return versionOf(Buffer.from(content));
  }

  private bytesOf(path: string): Buffer | null {
    const file = this.locate(path);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return null;
    if (!stats.isFile()) throw new Error(`${FOLDER}/${path} is not a file.`);
    if (stats.size > MAX_BYTES) throw new Error(`${FOLDER}/${path} is over 1 MB, which is too large for this editor.`);
    return readFileSync(file);
  }

  private locate(path: string): string {
    const steps = String(path).split('/');
    if (steps.length > MAX_DEPTH + 1 || !steps.every(step => STEP.test(step)))
      throw new Error(`"${path}" is not a name for a file in ${FOLDER}/. Use one such as heal.ts or lib/spells.ts.`);
    if (!isText(path)) throw new Error(`A script's name ends in one of .${EXTENSIONS.join(', .')}.`);
    const file = join(this.root, ...steps);
    if (existsSync(this.root) && this.leavesByLink(file))
      throw new Error(`${FOLDER}/${path} is a link that leads out of ${FOLDER}/. Open it in another editor.`);
    return file;
  }

  private leavesByLink(file: string): boolean {
    let nearest = file;
    while (!lstatSync(nearest, { throwIfNoEntry: false })) nearest = dirname(nearest);
    // A link to nothing could lead anywhere.
    if (!existsSync(nearest)) return true;
    const way = relative(realpathSync(this.root), realpathSync(nearest));
    return way.split(sep)[0] === '..' || isAbsolute(way);
  }
}
