// Reading and writing `target.name` and `target{key}`.
import { library, libraryClass, type Method } from './java-class.ts';
import { invoke, methodOf } from './methods.ts';
import { text } from './objects.ts';
import type { Scope } from './scope.ts';
import { thisMember } from './this.ts';
import { exception, lacking, mistake } from './throwable.ts';
import { classIdentifier, classOf, JavaArray, JavaObject, namedClass, ScriptedObject, type Value } from './values.ts';

const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

function accessor(target: Value, prefix: string, name: string, args: Value[]): Method | undefined {
  return target instanceof ScriptedObject ? undefined : methodOf(target, prefix + capitalized(name), args);
}

function noField(target: Value, name: string): Error {
  if (target === null) return exception('NullPointerException', `Null Pointer while evaluating: ${name}`);
  const type = namedClass(target) ?? classOf(target);
  if (namedClass(target) && library.get(type.name) === type)
    return lacking(`${type.name}.${name}`, `${type.name} has no field ${name} in Mudlark`);
  const advice = type.methodsNamed(name).length > 0 ? `. Did you mean ${name}()?` : '';
  return mistake(`${type.simpleName} has no field ${name}${advice}`);
}

/** `target.name`: a field, a nested class or a bean's property. */
export function getField(target: Value, name: string, caller: Scope): Value {
  if (target instanceof JavaArray && name === 'length') return target.items.length;
  if (target instanceof ScriptedObject) return thisMember(target.scope, name) ?? target.scope.findVariable(name)?.value;
  const named = namedClass(target);
  const variable = (named ?? classOf(target)).field(name, target instanceof JavaObject ? target : undefined);
  if (variable) return variable.value;
  const nested = named?.nestedClass(name);
  if (nested) return classIdentifier(nested);
  const getter = accessor(target, 'get', name, []) ?? accessor(target, 'is', name, []);
  if (getter) return getter.run(target, [], caller);
  const own = target instanceof JavaObject ? target.scopes?.get(target.javaClass) : undefined;
  const member = own && thisMember(own, name);
  if (member) return member;
  const outer = named && name === 'this' ? caller.closest(scope => scope.owner === named)?.instance : undefined;
  if (outer) return outer;
  throw noField(target, name);
}

/** `target.name = value`. */
export function setField(target: Value, name: string, value: Value, caller: Scope): Value {
  if (target instanceof ScriptedObject) {
    if (thisMember(target.scope, name) !== undefined) throw mistake(`this.${name} cannot be changed`);
    return target.scope.setOwn(name, value);
  }
  const instance = target instanceof JavaObject ? target : undefined;
  const variable = (namedClass(target) ?? classOf(target)).field(name, instance);
  if (variable) return variable.set(value);
  const setter = accessor(target, 'set', name, [value]);
  const own = instance?.scopes?.get(instance.javaClass);
  if (setter) setter.run(target, [value], caller);
  else if (own) own.setOwn(name, value);
  else throw noField(target, name);
  return value;
}

const isMap = (value: Value): boolean => classOf(value).isA(libraryClass('Map'));

/** `target{key}`: a map's entry or a bean's property. */
export function getProperty(target: Value, key: Value, caller: Scope): Value {
  return isMap(target) ? invoke(target, 'get', key) : getField(target, text(key), caller);
}

export function setProperty(target: Value, key: Value, value: Value, caller: Scope): Value {
  if (!isMap(target)) return setField(target, text(key), value, caller);
  invoke(target, 'put', key, value);
  return value;
}
