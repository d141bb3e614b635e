import { ScriptError } from '../script-error.ts';
import { concat, plain, type Text } from './captured.ts';
import { declareClass, type JavaClass, libraryClass, SERIALIZABLE } from './java-class.ts';
import { classOf, JavaObject, type Value } from './values.ts';

export const THROWABLE = declareClass('java.lang.Throwable', [SERIALIZABLE]);

export class Throwable extends JavaObject {
  /** The first throw of this exception, which knows its file and line. */
  origin: ScriptError | undefined;

  constructor(
    type: JavaClass,
    readonly message: Text | null,
    public cause: Throwable | null = null,
  ) {
    super(type);
  }

  describe(message = this.message): Text {
    return message === null ? this.javaClass.name : concat(`${this.javaClass.name}: `, message);
  }
}

/** The error that carries `value` to a `catch`. */
export function throwing(value: Value): ScriptError {
  if (value === null) return exception('NullPointerException');
  if (!(value instanceof Throwable))
    return mistake(`only an exception can be thrown, not ${classOf(value).simpleName}`);
  const error = new ScriptError(plain(value.describe()), { thrown: value });
  value.origin ??= error;
  return error;
}

/** A Java exception, by the simple name of its class. */
export function exception(className: string, message: Text | null = null): ScriptError {
  return throwing(new Throwable(libraryClass(className), message));
}

/** A fault in the script itself, which BeanShell calls an evaluation error. */
export function mistake(message: string): ScriptError {
  return new ScriptError(message);
}

/** The script has reached something that Java has and this library lacks. It may catch that and carry on. */
export function lacking(
  missing: string,
  reason = `the Java class ${missing} is not available in Mudlark`,
): ScriptError {
  return new ScriptError(reason, {
    missing,
    thrown: new Throwable(libraryClass('UnsupportedOperationException'), reason),
  });
}

/** Makes a `ScriptError` of anything that compiled code catches. */
export function asScriptError(error: unknown): ScriptError {
  if (error instanceof ScriptError) return error;
  // No pattern is used here, since compiling one with the stack nearly full fails in a way of its own.
  if (error instanceof Error && (error.message.includes('call stack') || error.message.includes('Stack overflow')))
    return exception('StackOverflowError');
  if (error instanceof RangeError && /length|size/.test(error.message))
    return exception('OutOfMemoryError', error.message);
  const reason = error instanceof Error ? error.message : String(error);
  // The client refuses things with a plain Error. Any other kind is JavaScript's own complaint.
  const isRefusal = error instanceof Error && error.name === 'Error';
  return new ScriptError(isRefusal ? reason : `a fault in Mudlark's BeanShell: ${reason}`, { cause: error });
}
