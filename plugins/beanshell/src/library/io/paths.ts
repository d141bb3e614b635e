// The part of java.nio.file that reads and writes a text file whole.
import { mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, isAbsolute, sep } from 'node:path';
import { itemsOf } from '../../runtime/arrays.ts';
import type { Text } from '../../runtime/captured.ts';
import { declareClass, declareInterface, libraryClass } from '../../runtime/java-class.ts';
import { hashCode, text } from '../../runtime/objects.ts';
import type { Scope } from '../../runtime/scope.ts';
import { exception } from '../../runtime/throwable.ts';
import { classOf, JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineConstants, defineStatic, instancesOf } from '../define.ts';
import { ARRAY_LIST, List } from '../util/list.ts';
import { bufferOf, byteArray, decode } from './charsets.ts';
import { File } from './file.ts';
import { bufferedReader, Source } from './readers.ts';
import { bufferedWriter, encoding, fileSink, type Sink } from './writers.ts';

const PATH = declareInterface('java.nio.file.Path');
const OPEN_OPTION = declareClass('java.nio.file.StandardOpenOption', [declareInterface('java.nio.file.OpenOption')]);
const [APPEND, CREATE, TRUNCATE_EXISTING, WRITE] = Array.from({ length: 4 }, () => new JavaObject(OPEN_OPTION));

class Path extends JavaObject {
  constructor(readonly file: File) {
    super(PATH);
  }
}

declare module '../signature.ts' {
  interface Natives {
    Path: Path;
  }
}

function existing({ file }: Path): File {
  if (!file.stats) throw exception('NoSuchFileException', file.path);
  return file;
}

const readText = (path: Path, charset?: Value): string => decode(existing(path).read(), charset);

/** `options` are the open options, after a charset if there is one. */
function sinkFor({ file }: Path, options: Value[], caller: Scope): Sink {
  const charset = options.find(option => classOf(option) === libraryClass('Charset'));
  return encoding(fileSink(file, options.includes(APPEND), caller), charset);
}

function write(path: Path, content: Text | Buffer, options: Value[], caller: Scope): Path {
  sinkFor(path, options, caller).write(content, caller);
  return path;
}

const pathOf = (first: string, more: Value[], caller: Scope): Path =>
  new Path(new File([first, ...more.map(text)].filter(Boolean).join(sep), caller));

defineConstants(OPEN_OPTION, { APPEND, CREATE, TRUNCATE_EXISTING, WRITE });
defineStatic(declareClass('java.nio.file.Paths'), { 'static get(String, String..., caller)': pathOf });
define(libraryClass('File'), instancesOf(File)).with({ 'toPath()': file => new Path(file) });

define(PATH, self => instancesOf(Path)(self).file).with({
  'static of(String, String..., caller)': pathOf,
  'resolve(String)': (file, name) => new Path(file.other(isAbsolute(name) ? name : file.path + sep + name)),
  'getFileName()': file => new Path(file.other(basename(file.path))),
  'getParent()': file => (file.path.includes(sep) ? new Path(file.other(dirname(file.path))) : null),
  'toAbsolutePath()': file => new Path(file.other(file.absolute)),
  'toFile()': file => file,
  'toString()': file => file.path,
  'equals(Object)': (file, other) => other instanceof Path && other.file.path === file.path,
  'hashCode()': file => hashCode(file.path),
});

defineStatic(declareClass('java.nio.file.Files'), {
  'static exists(Path, Object...)': ({ file }) => file.stats !== undefined,
  'static readAllBytes(Path)': path => byteArray(existing(path).read()),
  'static readString(Path, Charset=)': readText,
  'static readAllLines(Path, Charset=)'(path, charset) {
    const lines = readText(path, charset).split(/\r\n|[\r\n]/);
    return new List(ARRAY_LIST, lines.at(-1) ? lines : lines.slice(0, -1));
  },
  'static newBufferedReader(Path, Charset=)': (path, charset) => bufferedReader(new Source(readText(path, charset))),
  'static newBufferedWriter(Path, Object..., caller)': (...given) => bufferedWriter(sinkFor(...given)),
  'static writeString(Path, CharSequence, Object..., caller)': write,
  'static write(Path, byte[], Object..., caller)': (path, { items }, ...rest) => write(path, bufferOf(items), ...rest),
  'static write(Path, Iterable, Object..., caller)': (path, lines, ...rest) =>
    write(path, [...itemsOf(lines)].map(line => `${text(line)}\n`).join(''), ...rest),
  'static createDirectories(Path, Object...)'(path) {
    path.file.open(absolute => mkdirSync(absolute, { recursive: true }), 'IOException');
    return path;
  },
  'static deleteIfExists(Path)'({ file }) {
    if (!file.stats) return false;
    file.open(rmSync, 'IOException');
    return true;
  },
});
