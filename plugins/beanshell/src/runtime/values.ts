import {
  BOOLEAN,
  CHAR,
  CLASS,
  CLASS_IDENTIFIER,
  DOUBLE,
  FLOAT,
  INT,
  type JavaClass,
  LONG,
  NULL,
  STRING,
  THIS,
  VOID,
} from './java-class.ts';
import type { Scope } from './scope.ts';

/** A JavaScript number is always an `int` and a bigint a `long`, so the commonest values need no wrapper. */
export type Primitive = number | bigint | boolean | Numeric;
export type Reference = string | JavaObject | null;
/** Anything that a script can hold. `undefined` is BeanShell's `void`. */
export type Value = Primitive | Reference | undefined;

/** A `byte`, `short`, `char`, `float` or `double`. */
export class Numeric {
  constructor(
    readonly javaClass: JavaClass,
    readonly value: number,
  ) {}
}

export class JavaObject {
  /** Where an instance of scripted classes keeps its fields: one scope for each of those classes. */
  declare scopes?: Map<JavaClass, Scope>;

  constructor(public javaClass: JavaClass) {}
}

/** An `Integer`, a `Double` and so on. Boxes differ from primitives in overloads, `instanceof` and `==`. */
export class Box implements JavaObject {
  readonly javaClass: JavaClass;

  constructor(readonly value: Primitive) {
    this.javaClass = (typeof value === 'number' ? INT : classOf(value)).counterpart as JavaClass;
  }
}

export class JavaArray extends JavaObject {
  constructor(
    readonly component: JavaClass,
    readonly items: Value[],
  ) {
    super(component.arrayType);
  }
}

/** A method's scope used as an object, which is what `return this` gives. */
export class ScriptedObject extends JavaObject {
  /** This object as it was cast to each interface. */
  readonly faces = new Map<JavaClass, ScriptedObject>();

  constructor(
    readonly scope: Scope,
    type = THIS,
  ) {
    super(type);
  }
}

/** A class as a value: `String.class`, or the bare `String` that static members are reached through. */
export class ClassValue extends JavaObject {
  constructor(
    role: JavaClass,
    readonly type: JavaClass,
  ) {
    super(role);
  }
}

function oneForEachClass(role: JavaClass): (type: JavaClass) => ClassValue {
  const made = new WeakMap<JavaClass, ClassValue>();
  return type => {
    const value = made.get(type) ?? new ClassValue(role, type);
    made.set(type, value);
    return value;
  };
}

export const classObject = oneForEachClass(CLASS);
export const classIdentifier = oneForEachClass(CLASS_IDENTIFIER);

/** The class that `value` is the bare name of. */
export function namedClass(value: Value): JavaClass | undefined {
  return value instanceof ClassValue && value.javaClass === CLASS_IDENTIFIER ? value.type : undefined;
}

export function classOf(value: Value): JavaClass {
  if (typeof value === 'number') return INT;
  if (typeof value === 'string') return STRING;
  if (typeof value === 'object') return value === null ? NULL : value.javaClass;
  if (typeof value === 'boolean') return BOOLEAN;
  return value === undefined ? VOID : LONG;
}

export function isPrimitive(value: Value): value is Primitive {
  return typeof value === 'object' ? value instanceof Numeric : typeof value !== 'string' && value !== undefined;
}

export const double = (value: number): Numeric => new Numeric(DOUBLE, value);
export const float = (value: number): Numeric => new Numeric(FLOAT, Math.fround(value));
export const char = (code: number): Numeric => new Numeric(CHAR, code);

// Java shares these boxes, which shows when they are compared with `==`.
const SHARED_BOXES = new Map<Primitive, Box>();
for (let small = -128; small < 128; small++)
  for (const value of [small, BigInt(small), small < 0]) SHARED_BOXES.set(value, new Box(value));

/** Boxes a primitive, and leaves a reference as it is. */
export function box(value: Value): Reference {
  if (typeof value === 'object') return value instanceof Numeric ? new Box(value) : value;
  if (typeof value === 'string' || value === undefined) return value ?? null;
  return typeof value === 'number' && (value > 127 || value < -128)
    ? new Box(value)
    : (SHARED_BOXES.get(value) ?? new Box(value));
}

export function unbox(value: Value): Value {
  return value instanceof Box ? value.value : value;
}
