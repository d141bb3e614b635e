// Everything that generated JavaScript calls. It can reach nothing else.
import type { ScriptError } from '../script-error.ts';
import type { NodeOf } from '../syntax/tree.ts';
import { type JavaClass, OBJECT } from './java-class.ts';
import type { Scope } from './scope.ts';
import { asScriptError, lacking } from './throwable.ts';
import { classIdentifier, JavaArray, type Value } from './values.ts';

export { arrayOf, asArray, getItem, itemsOf, newArray, setItem } from './arrays.ts';
export { join } from './captured.ts';
export { cast, convert, defaultValue, present } from './conversions.ts';
export { getProperty, setProperty } from './fields.ts';
export { intText } from './number-text.ts';
export { toText } from './objects.ts';
export {
  add,
  arithmetic,
  differs,
  instanceOf,
  narrow,
  order,
  same,
  selects,
  step,
  truth,
  unary,
} from './operators.ts';
export { generation } from './scope.ts';
export { declareScriptedClass, instantiate, instantiateAnonymous } from './scripted-class.ts';
export { declareMethod } from './scripted-method.ts';
export { getPart, resolved, setPart, setSuperPart } from './sites.ts';
export { superOf, thisOf } from './this.ts';
export { mistake, throwing } from './throwable.ts';
export { classObject, classOf } from './values.ts';

export function raise(error: Error): never {
  throw error;
}

/** Gives whatever was thrown the place that it came from. */
export function locate(error: unknown, file: string, line: number): ScriptError {
  return asScriptError(error).at(file, line);
}

/** Whether a `catch` of these types takes the error. The player hears of a missing class even so. */
export function catches(error: ScriptError, types: JavaClass[], scope: Scope): boolean {
  const { thrown } = error;
  if (!thrown || (types.length > 0 && !types.some(type => thrown.javaClass.isA(type)))) return false;
  if (error.missing) scope.environment.host.report(error);
  return true;
}

const incomplete = new WeakSet<Scope>();

/**
 * Lets a script's top level go on past a statement that needs something missing, so that its methods are still
 * declared. Later statements may fail for want of what that one would have made, and are passed over too.
 */
export function carryOn(error: ScriptError, scope: Scope): void {
  if (error.missing) incomplete.add(scope);
  if (!incomplete.has(scope)) throw error;
  scope.environment.host.report(error);
}

export function importInto(scope: Scope, { name, isStatic, everything }: NodeOf<'import'>): void {
  const dot = name.lastIndexOf('.');
  if (isStatic) {
    const className = everything ? name : name.slice(0, dot);
    const type = scope.findClass(className);
    if (!type) throw lacking(className);
    scope.define().mixins.add(classIdentifier(type));
  } else if (!everything && dot >= 0) scope.defineClass(name.slice(dot + 1), scope.findClass(name) ?? name);
}

/** Passes arguments on as they are, without boxing them. */
export function pack(args: Value[]): JavaArray {
  return new JavaArray(OBJECT, args);
}
