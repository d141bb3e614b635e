// A file is read whole when it is opened, so a script that forgets to close one leaks nothing.
import { charAt, plain, slice, type Text } from '../../runtime/captured.ts';
import { toNumeric } from '../../runtime/conversions.ts';
import { BYTE, declareClass, type JavaClass } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { type JavaArray, JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { CLOSEABLE } from '../lang/object.ts';
import { decode } from './charsets.ts';
import { File } from './file.ts';

const INPUT_STREAM = declareClass('java.io.InputStream', [CLOSEABLE], 'abstract');
const READER = declareClass('java.io.Reader', [CLOSEABLE], 'abstract');

const LINE_END = /\r\n?|\n|$/g;

/** Text, or bytes as one character each, and how far it has been read. */
export class Source {
  position = 0;
  isClosed = false;

  constructor(readonly content: Text) {}

  get remaining(): number {
    if (this.isClosed) throw exception('IOException', 'Stream closed');
    return plain(this.content).length - this.position;
  }

  take(count: number): Text {
    const start = this.position;
    this.position += Math.min(count, this.remaining);
    return slice(this.content, start, this.position);
  }

  line(): Text | null {
    if (this.remaining === 0) return null;
    LINE_END.lastIndex = this.position;
    const { 0: end, index } = LINE_END.exec(plain(this.content)) as RegExpExecArray;
    const line = this.take(index - this.position);
    this.position += end.length;
    return line;
  }
}

/** A stream or a reader. One that wraps another shares its source. */
class Input extends JavaObject {
  constructor(
    type: JavaClass,
    readonly source: Source,
  ) {
    super(type);
  }
}

const sourceOf = (input: Value): Source => instancesOf(Input)(input).source;

/** The text of a reader, or the rest of a stream as text. */
export function textSource(input: JavaObject, charset?: Value): Source {
  const source = sourceOf(input);
  if (input.javaClass.isA(READER)) return source;
  return new Source(decode(Buffer.from(plain(source.take(source.remaining)), 'latin1'), charset));
}

function readInto(source: Source, { component, items }: JavaArray, start = 0, count = items.length): number {
  if (start < 0 || count < 0 || start + count > items.length) throw exception('IndexOutOfBoundsException');
  if (source.remaining === 0) return -1;
  const taken = source.take(count);
  const { length } = plain(taken);
  for (let index = 0; index < length; index++)
    items[start + index] = component === BYTE ? toNumeric(BYTE, charAt(taken, index)) : charAt(taken, index);
  return length;
}

for (const type of [INPUT_STREAM, READER])
  define(type, sourceOf).with({
    'read()': source => (source.remaining ? plain(source.take(1)).charCodeAt(0) : -1),
    'read(char[], int=, int=)': readInto,
    'read(byte[], int=, int=)': readInto,
    'readLine()': source => source.line(),
    'ready()': source => source.remaining > 0,
    'available()': source => source.remaining,
    'skip(long)': (source, count) => BigInt(plain(source.take(Math.max(Number(count), 0))).length),
    'close()': source => void Object.assign(source, { isClosed: true }),
  });

const FILE_INPUT_STREAM = declareClass('java.io.FileInputStream', [INPUT_STREAM]);
defineStatic(FILE_INPUT_STREAM, {
  'new(Object, caller)': (name, caller) =>
    new Input(FILE_INPUT_STREAM, new Source(new File(name, caller).read().toString('latin1'))),
});

for (const name of ['BufferedInputStream', 'DataInputStream']) {
  const type = declareClass(`java.io.${name}`, [INPUT_STREAM]);
  defineStatic(type, { 'new(InputStream, int=)': inner => new Input(type, sourceOf(inner)) });
}

const STREAM_READER = declareClass('java.io.InputStreamReader', [READER]);
defineStatic(STREAM_READER, {
  'new(InputStream, Object=)': (inner, charset) => new Input(STREAM_READER, textSource(inner, charset)),
});

const FILE_READER = declareClass('java.io.FileReader', [STREAM_READER]);
defineStatic(FILE_READER, {
  'new(Object, Charset=, caller)': (name, charset, caller) =>
    new Input(FILE_READER, new Source(decode(new File(name, caller).read(), charset))),
});

const STRING_READER = declareClass('java.io.StringReader', [READER]);
defineStatic(STRING_READER, { 'new(Text)': content => new Input(STRING_READER, new Source(content)) });

const BUFFERED_READER = declareClass('java.io.BufferedReader', [READER]);
defineStatic(BUFFERED_READER, { 'new(Reader, int=)': inner => new Input(BUFFERED_READER, sourceOf(inner)) });

export const bufferedReader = (source: Source): Value => new Input(BUFFERED_READER, source);
