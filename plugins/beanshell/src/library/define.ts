import { compileFunction } from 'node:vm';
import { convert, toInt, toLong, toNumber } from '../runtime/conversions.ts';
import { type Direct, type JavaClass, libraryClass, type Method } from '../runtime/java-class.ts';
import { text, toText } from '../runtime/objects.ts';
import type { Scope } from '../runtime/scope.ts';
import { exception, mistake } from '../runtime/throwable.ts';
import { box, classOf, type JavaArray, unbox, type Value } from '../runtime/values.ts';
import { constant } from '../runtime/variable.ts';
import type { Implementation } from './signature.ts';

type Reader = (value: Value) => unknown;
type Native = (...args: unknown[]) => Value;

const READERS = new Map<string, Reader>(
  Object.entries({
    boolean: unbox,
    byte: toInt,
    short: toInt,
    char: toInt,
    int: toInt,
    long: toLong,
    double: toNumber,
    float: (value: Value) => Math.fround(toNumber(value)),
    String: text,
    Text: toText,
    CharSequence: toText,
    Object: box,
    any: (value: Value) => value,
  }),
);

const typeName = (written: string): string => written.replace(/[?=]+$/, '').replace('...', '[]');

function parameterType(written: string): JavaClass | undefined {
  const name = typeName(written);
  return name === 'any' ? undefined : libraryClass(name === 'Text' ? 'String' : name);
}

function readerOf(written: string): Reader {
  const name = typeName(written);
  if (written.endsWith('...')) return value => (value === null ? [null] : (value as JavaArray).items);
  const read = READERS.get(name) ?? (value => convert(libraryClass(name), value));
  if (name === 'Object' || name === 'any') return read;
  return value => {
    if (value !== null) return read(value);
    if (written.includes('?')) return null;
    throw exception('NullPointerException', `null was given where a ${name} is needed`);
  };
}

/** Readers that only check their value. A direct call needs none, as it follows a like call that passed. */
const guards = new WeakSet<Reader>();

/** Closures of one function share what the engine learns of them, so each method is given a function of its own. */
function directCall(native: Native, readSelf: Reader | undefined, readers: Reader[]): Direct {
  const self = readSelf ? [guards.has(readSelf) ? 'self' : 'readSelf(self)'] : [];
  const args = [...self, ...['first(a)', 'second(b)'].slice(0, readers.length)];
  const make = compileFunction(`return (self, a, b) => native(${args});`, ['native', 'readSelf', 'first', 'second']);
  return make(native, readSelf, ...readers);
}

class LibraryMethod implements Method {
  readonly varargs: boolean;
  private types: (JavaClass | undefined)[] | undefined;
  private readers: Reader[] | undefined;
  private shortcut: Direct | undefined;

  /** `callerAt` is the place of the `caller` among the arguments, if it is wanted. */
  constructor(
    private readonly written: string[],
    private readonly callerAt: number,
    private readonly readSelf: Reader | undefined,
    private readonly native: Native,
  ) {
    this.varargs = written.at(-1)?.endsWith('...') ?? false;
  }

  get isStatic(): boolean {
    return !this.readSelf;
  }

  // Looked up late, because a signature may name a class that is declared after it.
  get parameters(): (JavaClass | undefined)[] {
    this.types ??= this.written.map(parameterType);
    return this.types;
  }

  get direct(): Direct | undefined {
    if (this.callerAt >= 0 || this.written.length > 2) return undefined;
    this.shortcut ??= directCall(this.native, this.readSelf, this.written.map(readerOf));
    return this.shortcut;
  }

  run(self: Value, args: Value[], caller: Scope): Value {
    this.readers ??= this.written.map(readerOf);
    const { readers, readSelf, native } = this;
    const given: unknown[] = args;
    for (let index = 0; index < readers.length; index++) given[index] = readers[index]?.(args[index]);
    if (this.callerAt >= 0) given[this.callerAt] = caller;
    return readSelf ? native(readSelf(self), ...given) : native(...given);
  }
}

/** Reads `this` for the methods of a class that the JavaScript class `native` implements. */
export function instancesOf<Self>(native: abstract new (...args: never[]) => Self): (self: Value) => Self {
  const guard = (self: Value): Self => {
    if (self instanceof native) return self;
    throw mistake(`${classOf(self).simpleName} does not implement the method that was called. Add it to the class`);
  };
  guards.add(guard);
  return guard;
}

type Members<Self, Signature extends string> = { [Key in Signature]: Implementation<Self, Key> };

/**
 * Gives a class members, each under its signature: `new(int)`, `static parseInt(String, int=)`, or
 * `add|offer(Object)` for a method with two names. `readSelf` turns the object into what the methods take.
 */
export function define<Self>(
  type: JavaClass,
  readSelf: (self: Value) => Self,
): { with<Signature extends string>(members: Members<Self, Signature>): void } {
  return { with: members => addMembers(type, members, readSelf) };
}

function addMembers(type: JavaClass, members: object, readSelf?: Reader): void {
  for (const [signature, native] of Object.entries(members)) {
    const [head = '', list] = signature.split(/[()]/);
    const all = list ? list.split(', ') : [];
    const written = all.filter(parameter => parameter !== 'caller');
    const hasSelf = head !== 'new' && !head.startsWith('static ');
    const required = written.filter(parameter => !parameter.endsWith('=')).length;
    for (let count = required; count <= written.length; count++) {
      const method = new LibraryMethod(
        written.slice(0, count),
        all.indexOf('caller'),
        hasSelf ? readSelf : undefined,
        native as Native,
      );
      if (head === 'new') type.constructors.push(method);
      else for (const name of head.replace('static ', '').split('|')) type.addMethod(name, method);
    }
  }
}

/** Gives a class constructors and static methods. */
export function defineStatic<Signature extends string>(type: JavaClass, members: Members<never, Signature>): void {
  addMembers(type, members);
}

export function defineConstants(type: JavaClass, constants: Readonly<Record<string, Value>>): void {
  for (const [name, value] of Object.entries(constants)) type.fields.set(name, constant(name, value));
}

/** Gives methods that are already defined the form that can sleep. Its arguments come unconverted. */
export function definePausing(type: JavaClass, forms: Readonly<Record<string, NonNullable<Method['steps']>>>): void {
  for (const [name, steps] of Object.entries(forms))
    for (const method of type.methods.get(name) ?? []) method.steps = steps;
}
