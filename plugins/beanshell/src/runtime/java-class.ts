import type { Scope } from './scope.ts';
import type { JavaObject, Value } from './values.ts';
import type { Variable } from './variable.ts';

export type Direct = (self: Value, first?: Value, second?: Value) => Value;

/** A call that can pause. It yields how many milliseconds to sleep for. */
// biome-ignore lint/suspicious/noConfusingVoidType: a Java void method is a generator that returns nothing.
export type Steps = Generator<number, Value | void, void>;

/** A method or a constructor, of the library or of a script. */
export interface Method {
  /** A loose parameter has no type. */
  readonly parameters: readonly (JavaClass | undefined)[];
  readonly varargs: boolean;
  readonly isStatic: boolean;
  /** Converts the arguments, which it may overwrite, to the parameters' types, and runs. */
  run(self: Value, args: Value[], caller: Scope): Value;
  /** The same with no array, if the method takes at most two arguments. The engine can inline this form. */
  readonly direct?: Direct | undefined;
  /** The same as `run`, for a method that may sleep. */
  steps?(self: Value, args: Value[], caller: Scope): Steps;
}

/** `missing` stands in for a class that is not provided, so that merely naming it is no error. */
export type ClassKind = 'class' | 'abstract' | 'interface' | 'primitive' | 'missing';

/** A Java type. Scripts reach members only through these maps, never through JavaScript properties. */
export class JavaClass {
  readonly methods = new Map<string, Method[]>();
  readonly constructors: Method[] = [];
  /** The static fields. */
  readonly fields = new Map<string, Variable>();
  readonly nested = new Map<string, JavaClass>();
  /** The type of an array's items. */
  component: JavaClass | undefined;
  /** The box of a primitive type, and the primitive type of a box. */
  counterpart: JavaClass | undefined;
  /** This class and all that it extends or implements, nearest first. */
  readonly lineage: ReadonlySet<JavaClass>;
  private array: JavaClass | undefined;

  constructor(
    readonly name: string,
    readonly kind: ClassKind,
    readonly superclass?: JavaClass,
    readonly interfaces: readonly JavaClass[] = [],
  ) {
    const all = [this, ...(superclass?.lineage ?? []), ...interfaces.flatMap(type => [...type.lineage])];
    // Object goes last, so that the library can give an interface such as List its own toString.
    const isRoot = (type: JavaClass): number => Number(type.name === 'java.lang.Object');
    this.lineage = new Set(all.sort((a, b) => isRoot(a) - isRoot(b)));
  }

  get simpleName(): string {
    if (this.component) return `${this.component.simpleName}[]`;
    return this.name.slice(Math.max(this.name.lastIndexOf('.'), this.name.lastIndexOf('$')) + 1);
  }

  get arrayType(): JavaClass {
    if (this.array) return this.array;
    const code = this.component ? this.name : (ARRAY_CODES.get(this.name) ?? `L${this.name};`);
    this.array = new JavaClass(`[${code}`, 'class', OBJECT, [CLONEABLE, SERIALIZABLE]);
    this.array.component = this;
    return this.array;
  }

  /** Whether a reference of this type may be used as one of type `other`. */
  isA(other: JavaClass): boolean {
    if (this.lineage.has(other)) return true;
    if (other === OBJECT) return this.kind !== 'primitive';
    return this.component !== undefined && other.component !== undefined && this.component.isA(other.component);
  }

  addMethod(name: string, method: Method): void {
    this.methods.set(name, [...(this.methods.get(name) ?? []), method]);
  }

  /** Every overload, inherited ones included. An override comes before the method it overrides. */
  methodsNamed(name: string): Method[] {
    return [...this.lineage].flatMap(type => type.methods.get(name) ?? []);
  }

  /** A static field, or the field of `instance` as this class sees it. */
  field(name: string, instance?: JavaObject): Variable | undefined {
    for (const type of this.lineage) {
      const found = instance?.scopes?.get(type)?.variables.get(name) ?? type.fields.get(name);
      if (found) return found;
    }
    return undefined;
  }

  nestedClass(name: string): JavaClass | undefined {
    for (const type of this.lineage) if (type.nested.has(name)) return type.nested.get(name);
    return undefined;
  }
}

const ARRAY_CODES = new Map(
  Object.entries({ boolean: 'Z', char: 'C', byte: 'B', short: 'S', int: 'I', long: 'J', float: 'F', double: 'D' }),
);

/** The library's classes, under both their full and their simple names. */
export const library = new Map<string, JavaClass>();

/** A class that the library is known to have. */
export function libraryClass(name: string): JavaClass {
  if (name.endsWith('[]')) return libraryClass(name.slice(0, -2)).arrayType;
  const found = library.get(name);
  if (!found) throw new Error(`The Java library has no class ${name}.`);
  return found;
}

/** Adds a class to the library. `parents` are the class that it extends, if any, and its interfaces. */
export function declareClass(name: string, parents: JavaClass[] = [], kind: ClassKind = 'class'): JavaClass {
  const superclass = parents.find(parent => parent.kind !== 'interface');
  const root = kind === 'class' || kind === 'abstract' ? library.get('Object') : undefined;
  const type = new JavaClass(
    name,
    kind,
    superclass ?? root,
    parents.filter(parent => parent !== superclass),
  );
  library.set(name, type).set(type.simpleName, type);
  if (name.includes('$')) libraryClass(name.slice(0, name.indexOf('$'))).nested.set(type.simpleName, type);
  return type;
}

export function declareInterface(name: string, ...parents: JavaClass[]): JavaClass {
  return declareClass(name, parents, 'interface');
}

function declarePrimitive(name: string, boxName: string, parent: JavaClass): JavaClass {
  const primitive = declareClass(name, [], 'primitive');
  primitive.counterpart = declareClass(`java.lang.${boxName}`, [parent, COMPARABLE, SERIALIZABLE]);
  primitive.counterpart.counterpart = primitive;
  return primitive;
}

export const OBJECT = declareClass('java.lang.Object');
const CLONEABLE = declareInterface('java.lang.Cloneable');
export const SERIALIZABLE = declareInterface('java.io.Serializable');
export const COMPARABLE = declareInterface('java.lang.Comparable');
export const RUNNABLE = declareInterface('java.lang.Runnable');
export const CHAR_SEQUENCE = declareInterface('java.lang.CharSequence');
export const STRING = declareClass('java.lang.String', [CHAR_SEQUENCE, COMPARABLE, SERIALIZABLE]);
export const NUMBER = declareClass('java.lang.Number', [], 'abstract');
export const CLASS = declareClass('java.lang.Class');

export const BOOLEAN = declarePrimitive('boolean', 'Boolean', OBJECT);
export const CHAR = declarePrimitive('char', 'Character', OBJECT);
export const BYTE = declarePrimitive('byte', 'Byte', NUMBER);
export const SHORT = declarePrimitive('short', 'Short', NUMBER);
export const INT = declarePrimitive('int', 'Integer', NUMBER);
export const LONG = declarePrimitive('long', 'Long', NUMBER);
export const FLOAT = declarePrimitive('float', 'Float', NUMBER);
export const DOUBLE = declarePrimitive('double', 'Double', NUMBER);
export const VOID = declareClass('void', [], 'primitive');
export const NULL = new JavaClass('null', 'class');

/** BeanShell's own types: of `this` outside a class, of a class's name used as a value, and of an unboxed value. */
export const THIS = declareClass('bsh.This', [RUNNABLE]);
export const CLASS_IDENTIFIER = declareClass('bsh.ClassIdentifier');
export const PRIMITIVE = declareClass('bsh.Primitive');
