// Each write goes straight to the file, so a script that forgets to close one loses nothing and leaks nothing.
import { appendFileSync, writeFileSync } from 'node:fs';
import { concat, plain, type Text } from '../../runtime/captured.ts';
import { CHAR, declareClass, type JavaClass, libraryClass } from '../../runtime/java-class.ts';
import { toText } from '../../runtime/objects.ts';
import type { Scope } from '../../runtime/scope.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaArray, JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { CLOSEABLE } from '../lang/object.ts';
import { substring, textOfChars } from '../lang/string.ts';
import { format } from '../text/formatter.ts';
import { bufferOf, decode, encode } from './charsets.ts';
import { File } from './file.ts';

const OUTPUT_STREAM = declareClass('java.io.OutputStream', [CLOSEABLE], 'abstract');
const WRITER = declareClass('java.io.Writer', [CLOSEABLE], 'abstract');

/** Where a chain of streams and writers ends. */
export interface Sink {
  write(content: Text | Buffer, caller: Scope): void;
  close?(): void;
}

class Output extends JavaObject {
  constructor(
    type: JavaClass,
    readonly sink: Sink,
  ) {
    super(type);
  }
}

export const sinkOf = (output: Value): Sink => instancesOf(Output)(output).sink;

const asText = (content: Text | Buffer): Text => (Buffer.isBuffer(content) ? decode(content) : content);

export function fileSink(name: Value, appends: boolean, caller: Scope): Sink {
  const file = new File(name, caller);
  let isClosed = false;
  file.open(path => writeFileSync(path, '', { flag: appends ? 'a' : 'w' }));
  return {
    write(content) {
      if (isClosed) throw exception('IOException', 'Stream closed');
      file.open(path => appendFileSync(path, Buffer.isBuffer(content) ? content : plain(content)), 'IOException');
    },
    close() {
      isClosed = true;
    },
  };
}

export function encoding(sink: Sink, charset: Value): Sink {
  if (!charset) return sink;
  return { ...sink, write: (content, caller) => sink.write(encode(plain(asText(content)), charset), caller) };
}

class StringSink implements Sink {
  content: Text = '';

  write(content: Text | Buffer): void {
    this.content = concat(this.content, asText(content));
  }
}

for (const type of [OUTPUT_STREAM, WRITER]) {
  define(type, sinkOf).with({
    'write|writeBytes(Text, caller)': (sink, content, caller) => sink.write(content, caller),
    'write(Text, int, int, caller)': (sink, content, start, count, caller) =>
      sink.write(substring(content, start, start + count), caller),
    'write(int, caller)': (sink, code, caller) =>
      sink.write(type === WRITER ? String.fromCharCode(code) : Buffer.of(code), caller),
    'write(char[], caller)': (sink, chars, caller) => sink.write(textOfChars(chars), caller),
    'write(byte[], int=, int=, caller)': (sink, { items }, start = 0, count = items.length, caller) =>
      sink.write(bufferOf(items.slice(start, start + count)), caller),
    'newLine(caller)': (sink, caller) => sink.write('\n', caller),
    'flush()'() {},
    'close()': sink => sink.close?.(),
  });
  define(type, self => self).with({
    'append(Object, caller)'(self, more, caller) {
      sinkOf(self).write(toText(more), caller);
      return self;
    },
  });
}

function declareWrapper(name: string, parent: JavaClass): void {
  const type = declareClass(`java.io.${name}`, [parent]);
  defineStatic(type, { 'new(Closeable, int=)': inner => new Output(type, sinkOf(inner)) });
}

function declareFileOutput(name: string, parent: JavaClass): void {
  const type = declareClass(`java.io.${name}`, [parent]);
  defineStatic(type, {
    'new(Object, boolean=, caller)': (file, appends, caller) =>
      new Output(type, fileSink(file, appends ?? false, caller)),
    'new(Object, Charset, boolean=, caller)': (file, charset, appends, caller) =>
      new Output(type, encoding(fileSink(file, appends ?? false, caller), charset)),
  });
}

/** An overload for `char[]` would also be chosen for `null`, which prints as "null". */
const printed = (value: Value): Text =>
  value instanceof JavaArray && value.component === CHAR ? textOfChars(value) : toText(value);

function declarePrinter(name: string, parent: JavaClass): JavaClass {
  const type = declareClass(`java.io.${name}`, [parent]);
  define(type, sinkOf).with({
    'new(Closeable, boolean=, Object=)': (inner, _flushes, charset) =>
      new Output(type, encoding(sinkOf(inner), charset)),
    'new(Object, Object=, caller)': (file, charset, caller) =>
      new Output(type, encoding(fileSink(file, false, caller), charset)),
    'print(Object, caller)': (sink, value, caller) => sink.write(printed(value), caller),
    'println(Object=, caller)': (sink, value, caller) =>
      sink.write(concat(printed(value === undefined ? '' : value), '\n'), caller),
    'printf|format(Text, Object..., caller)': (sink, template, values, caller) =>
      sink.write(format(template, values), caller),
  });
  return type;
}

declareWrapper('BufferedOutputStream', OUTPUT_STREAM);
declareWrapper('DataOutputStream', OUTPUT_STREAM);
declareWrapper('BufferedWriter', WRITER);
declareFileOutput('FileOutputStream', OUTPUT_STREAM);
declareFileOutput('FileWriter', WRITER);
declarePrinter('PrintWriter', WRITER);

export const bufferedWriter = (sink: Sink): Value => new Output(libraryClass('BufferedWriter'), sink);

const STREAM_WRITER = declareClass('java.io.OutputStreamWriter', [WRITER]);
defineStatic(STREAM_WRITER, {
  'new(OutputStream, Object=)': (inner, charset) => new Output(STREAM_WRITER, encoding(sinkOf(inner), charset)),
});

const STRING_WRITER = declareClass('java.io.StringWriter', [WRITER]);
define(STRING_WRITER, sinkOf).with({
  'new()': () => new Output(STRING_WRITER, new StringSink()),
  'toString()': sink => (sink as StringSink).content,
});

const PRINT_STREAM = declarePrinter('PrintStream', OUTPUT_STREAM);

/** `System.out` or `System.err`. All scripts share it, so it finds the player by way of the one that writes. */
export function consoleStream(how: 'print' | 'warn'): Value {
  return new Output(PRINT_STREAM, { write: (content, caller) => caller.environment.host[how](plain(asText(content))) });
}
