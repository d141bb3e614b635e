import { checkSize } from '../../runtime/arrays.ts';
import {
  CLASS,
  CLASS_IDENTIFIER,
  declareClass,
  declareInterface,
  type JavaClass,
  OBJECT,
  PRIMITIVE,
} from '../../runtime/java-class.ts';
import { equals, hashCode, identityHash, toText } from '../../runtime/objects.ts';
import { instantiate } from '../../runtime/scripted-class.ts';
import { exception } from '../../runtime/throwable.ts';
import { box, ClassValue, classObject, classOf, JavaArray, JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';

export const ITERABLE = declareInterface('java.lang.Iterable');
export const COMPARATOR = declareInterface('java.util.Comparator');
export const CLOSEABLE = declareInterface('java.io.Closeable', declareInterface('java.lang.AutoCloseable'));

/** `Arrays.hashCode` and `List.hashCode`. */
export function hashOfAll(items: readonly Value[]): number {
  return items.reduce<number>((hash, item) => (Math.imul(hash, 31) + hashCode(item)) | 0, 1);
}

define(OBJECT, instancesOf(JavaObject)).with({
  'new()': () => new JavaObject(OBJECT),
  'equals(Object)': (self, other) => self === other,
  'hashCode()': identityHash,
  'toString()': self => `${self.javaClass.name}@${(hashCode(self) >>> 0).toString(16)}`,
  'clone()'(self) {
    if (!(self instanceof JavaArray)) throw exception('CloneNotSupportedException', self.javaClass.name);
    checkSize(self.items.length);
    return new JavaArray(self.component, [...self.items]);
  },
  // With one thread, no other can be waiting.
  'notify|notifyAll()'() {},
});

define(OBJECT, classOf).with({ 'getClass()': classObject });

function describeClass({ kind, name }: JavaClass): string {
  return kind === 'primitive' ? name : `${kind === 'interface' ? kind : 'class'} ${name}`;
}

define(CLASS, self => instancesOf(ClassValue)(self).type).with({
  'static forName(String, caller)'(name, caller) {
    const type = caller.findClass(name);
    if (!type) throw exception('ClassNotFoundException', name);
    return classObject(type);
  },
  'getName()': type => type.name,
  'getSimpleName()': type => type.simpleName,
  'getSuperclass()': ({ superclass }) => (superclass ? classObject(superclass) : null),
  'getComponentType()': ({ component }) => (component ? classObject(component) : null),
  'isArray()': type => type.component !== undefined,
  'isInterface()': type => type.kind === 'interface',
  'isPrimitive()': type => type.kind === 'primitive',
  'isInstance(Object)': (type, value) => value !== null && classOf(value).isA(type),
  'isAssignableFrom(Class)': (type, other) => other.type.isA(type),
  'newInstance(caller)': (type, caller) => instantiate(type, [], caller),
  'toString()': describeClass,
});

define(CLASS_IDENTIFIER, instancesOf(ClassValue)).with({
  'toString()': ({ type }) => `Class Identifier: ${type.name}`,
});

define(PRIMITIVE, self => self).with({
  'getClass()': () => classObject(PRIMITIVE),
  'getType()': self => classObject(classOf(self)),
  'getValue()': box,
});

defineStatic(declareClass('java.util.Objects'), {
  'static equals(Object, Object)': equals,
  'static hashCode(Object)': hashCode,
  'static hash(Object...)': hashOfAll,
  'static isNull(Object)': value => value === null,
  'static nonNull(Object)': value => value !== null,
  'static toString(Object, Text=)': (value, fallback) => toText(value ?? fallback ?? null),
  'static requireNonNull(Object, String=)'(value, message) {
    if (value === null) throw exception('NullPointerException', message);
    return value;
  },
});
