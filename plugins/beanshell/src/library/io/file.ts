import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, sep } from 'node:path';
import { COMPARABLE, declareClass, STRING } from '../../runtime/java-class.ts';
import { compareText, hashCode, text } from '../../runtime/objects.ts';
import type { Scope } from '../../runtime/scope.ts';
import { exception } from '../../runtime/throwable.ts';
import { char, JavaArray, JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';

/** A file is read whole when it is opened. */
const MAX_FILE_BYTES = 64 << 20;

const FILE = declareClass('java.io.File', [COMPARABLE]);

const REASONS = new Map(
  Object.entries({ ENOENT: 'No such file or directory', EISDIR: 'Is a directory', EACCES: 'Permission denied' }),
);

export class File extends JavaObject {
  readonly path: string;
  readonly absolute: string;

  /** `name` is a string or another file. */
  constructor(
    name: Value,
    private readonly scope: Scope,
  ) {
    super(FILE);
    this.path = text(name)
      .replace(sep === '/' ? /\/+/g : /(?!^)[\\/]+/g, sep)
      .replace(/(?<=[^:])[\\/]$/, '');
    this.absolute = name instanceof File ? name.absolute : scope.environment.resolve(this.path);
  }

  get stats(): fs.Stats | undefined {
    return attempt(() => fs.statSync(this.absolute));
  }

  other(path: string): File {
    return new File(path, this.scope);
  }

  /** Runs `use` on the file's path, and throws what Java would if the system refuses. */
  open<Result>(use: (path: string) => Result, failure = 'FileNotFoundException'): Result {
    try {
      return use(this.absolute);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      throw exception(failure, `${this.path} (${REASONS.get(code) ?? message})`);
    }
  }

  read(): Buffer {
    const { stats } = this;
    if (stats && !stats.isDirectory() && (!stats.isFile() || stats.size > MAX_FILE_BYTES))
      throw exception('IOException', `${this.path} is not an ordinary file of at most ${MAX_FILE_BYTES >> 20} MB`);
    return this.open(path => fs.readFileSync(path));
  }
}

declare module '../signature.ts' {
  interface Natives {
    File: File;
  }
}

/** `File` answers with false or null where the system refuses, and gives no reason. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const succeeds = (action: () => unknown): boolean => attempt(() => [action()]) !== undefined;
const parentOf = ({ path }: File): string | null =>
  path.includes(sep) && dirname(path) !== path ? dirname(path) : null;
const namesIn = ({ absolute }: File): string[] | undefined => attempt(() => fs.readdirSync(absolute));

defineConstants(FILE, { separator: sep, separatorChar: char(sep.charCodeAt(0)) });

define(FILE, instancesOf(File)).with({
  'new(String, caller)': (path, caller) => new File(path, caller),
  'new(Object, String, caller)': (folder, name, caller) =>
    new File(folder === null ? name : text(folder) + sep + name, caller),
  'getPath|toString()': self => self.path,
  'getName()': self => basename(self.path),
  'getAbsolutePath|getCanonicalPath()': self => self.absolute,
  'getAbsoluteFile|getCanonicalFile()': self => self.other(self.absolute),
  'getParent()': parentOf,
  'getParentFile()': self => (parentOf(self) === null ? null : self.other(dirname(self.path))),
  'isAbsolute()': self => isAbsolute(self.path),
  'exists()': self => self.stats !== undefined,
  'isFile()': self => self.stats?.isFile() ?? false,
  'isDirectory()': self => self.stats?.isDirectory() ?? false,
  'canRead()': self => succeeds(() => fs.accessSync(self.absolute, fs.constants.R_OK)),
  'canWrite()': self => succeeds(() => fs.accessSync(self.absolute, fs.constants.W_OK)),
  'length()': self => BigInt(self.stats?.size ?? 0),
  'lastModified()': self => BigInt(Math.floor(self.stats?.mtimeMs ?? 0)),
  'createNewFile()'(self) {
    if (self.stats) return false;
    self.open(path => fs.writeFileSync(path, '', { flag: 'wx' }), 'IOException');
    return true;
  },
  'delete()': self => succeeds(() => (self.stats?.isDirectory() ? fs.rmdirSync : fs.unlinkSync)(self.absolute)),
  'mkdir()': self => succeeds(() => fs.mkdirSync(self.absolute)),
  'mkdirs()': self => attempt(() => fs.mkdirSync(self.absolute, { recursive: true })) !== undefined,
  'renameTo(File)': (self, target) => succeeds(() => fs.renameSync(self.absolute, target.absolute)),
  'list()'(self) {
    const names = namesIn(self);
    return names ? new JavaArray(STRING, names) : null;
  },
  'listFiles()'(self) {
    const files = namesIn(self)?.map(name => self.other(self.path + sep + name));
    return files ? new JavaArray(FILE, files) : null;
  },
  'compareTo(File)': (self, other) => compareText(self.path, other.path),
  'equals(Object)': (self, other) => other instanceof File && other.path === self.path,
  'hashCode()': self => hashCode(self.path) ^ 1234321,
});
