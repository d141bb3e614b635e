import { declareClass, type JavaClass, libraryClass } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/methods.ts';
import { text, toText } from '../../runtime/objects.ts';
import { THROWABLE, Throwable } from '../../runtime/throwable.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { sinkOf } from '../io/writers.ts';

/** Each class with those that extend it. A name with no package is in `java.lang`. */
const FAMILIES = {
  Throwable: 'Exception Error',
  Error: 'AssertionError StackOverflowError OutOfMemoryError',
  Exception: `RuntimeException InterruptedException ClassNotFoundException CloneNotSupportedException
    java.io.IOException java.text.ParseException bsh.EvalError`,
  EvalError: 'bsh.TargetError',
  IOException: `java.io.FileNotFoundException java.io.EOFException java.io.UnsupportedEncodingException
    java.nio.file.NoSuchFileException`,
  RuntimeException: `ArithmeticException ArrayStoreException ClassCastException IllegalArgumentException
    IllegalStateException IndexOutOfBoundsException NegativeArraySizeException NullPointerException SecurityException
    UnsupportedOperationException java.util.ConcurrentModificationException java.util.EmptyStackException
    java.util.NoSuchElementException`,
  NoSuchElementException: 'java.util.InputMismatchException',
  IndexOutOfBoundsException: 'ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException',
  IllegalArgumentException: `NumberFormatException IllegalThreadStateException java.util.IllegalFormatException
    java.util.regex.PatternSyntaxException`,
  IllegalFormatException: `java.util.IllegalFormatConversionException java.util.MissingFormatArgumentException
    java.util.UnknownFormatConversionException`,
};

function defineConstructors(type: JavaClass): void {
  defineStatic(type, {
    'new(Text?=, Throwable?=)': (message, cause) => new Throwable(type, message ?? null, cause),
    'new(Throwable)': cause => new Throwable(type, toText(cause), cause),
  });
}

function traceOf(thrown: Throwable): string {
  const { file, line } = thrown.origin ?? {};
  return `${text(thrown)}${file ? ` (at ${file}:${line})` : ''}\n`;
}

defineConstructors(THROWABLE);
for (const [parent, names] of Object.entries(FAMILIES))
  for (const name of names.split(/\s+/))
    defineConstructors(declareClass(name.includes('.') ? name : `java.lang.${name}`, [libraryClass(parent)]));

define(THROWABLE, instancesOf(Throwable)).with({
  'getMessage()': self => self.message,
  'getLocalizedMessage()': self => invoke(self, 'getMessage'),
  'getCause()': self => self.cause,
  'initCause(Throwable?)': (self, cause) => Object.assign(self, { cause }),
  'toString()'(self) {
    const message = invoke(self, 'getLocalizedMessage');
    return self.describe(message === null ? null : toText(message));
  },
  'printStackTrace(caller)': (self, caller) => caller.environment.host.warn(traceOf(self)),
  'printStackTrace(Closeable, caller)': (self, output, caller) => sinkOf(output).write(traceOf(self), caller),
});

define(libraryClass('TargetError'), instancesOf(Throwable)).with({ 'getTarget()': self => self.cause });
