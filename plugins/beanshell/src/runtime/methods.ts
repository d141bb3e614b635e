// Finding the method that a name means, on an object, on a class or in a scope.
import type { Environment } from './environment.ts';
import {
  CLASS_IDENTIFIER,
  type JavaClass,
  library,
  type Method,
  OBJECT,
  PRIMITIVE,
  type Steps,
  THIS,
} from './java-class.ts';
import { describeCall, select } from './overloads.ts';
import { Scope } from './scope.ts';
import { stepsOf } from './task.ts';
import { exception, lacking, mistake } from './throwable.ts';
import {
  box,
  classIdentifier,
  classOf,
  isPrimitive,
  JavaArray,
  namedClass,
  ScriptedObject,
  type Value,
} from './values.ts';

/** A method that was found by its bare name, and the object that it belongs to. */
export interface Callee {
  method: Method;
  self: Value;
}

let javaScope: Scope | undefined;

/** The caller of methods that the library itself calls, such as `compare` and `toString`. */
export function javaCaller(): Scope {
  if (javaScope) return javaScope;
  const refuse = (): never => {
    throw mistake('this works only when a script calls it');
  };
  const environment: Environment = {
    get host() {
      return refuse();
    },
    get global() {
      return refuse();
    },
    classPath: [],
    file: '',
    command: () => [],
    another: refuse,
    evaluate: refuse,
    source: refuse,
    changeDirectory: refuse,
    resolve: refuse,
  };
  javaScope = new Scope('Called from compiled Java code.', undefined, environment);
  return javaScope;
}

const staticsOf = (type: JavaClass, name: string): Method[] =>
  type.methodsNamed(name).filter(method => method.isStatic);

/** The method of `target` that takes `args`. */
export function methodOf(target: Value, name: string, args: Value[]): Method | undefined {
  const named = namedClass(target);
  if (named) return select(staticsOf(named, name), args) ?? select(CLASS_IDENTIFIER.methods.get(name) ?? [], args);
  if (target instanceof ScriptedObject) return scriptedMethodOf(target, name, args);
  const type = classOf(target);
  if (!isPrimitive(target)) return select(type.methodsNamed(name), args);
  const method = methodOf(box(target), name, args);
  const onBox = method && adapted(method, (self, given, caller) => method.run(box(self), given, caller));
  return select(PRIMITIVE.methods.get(name) ?? [], args) ?? onBox;
}

function adapted({ parameters, isStatic }: Method, run: Method['run']): Method {
  return { parameters, isStatic, varargs: false, run };
}

function scriptedMethodOf(object: ScriptedObject, name: string, args: Value[]): Method | undefined {
  const found = declaredFunction(object.scope, name, args);
  if (!found) return select(THIS.methodsNamed(name), args) ?? undeclaredFunction(object.scope, name, args);
  const { method, self } = found;
  return {
    ...adapted(method, (_, given, caller) => method.run(self, given, caller)),
    steps: (_, given, caller) => stepsOf(method, self, given, caller),
  };
}

function declaredFunction(from: Scope, name: string, args: Value[]): Callee | undefined {
  let found: Callee | undefined;
  const tryOn = (self: Value, method: Method | undefined): boolean => {
    found = method && { method, self };
    return found !== undefined;
  };
  from.closest(({ definitions, owner, instance }) => {
    if (tryOn(null, select(definitions?.methods.get(name) ?? [], args))) return true;
    const members = [...(owner ? [instance ?? classIdentifier(owner)] : []), ...(definitions?.mixins ?? [])];
    return members.some(self => tryOn(self, methodOf(self, name, args)));
  });
  return found;
}

/** A command, or else a script's `invoke(name, args)`, which stands in for every method that it lacks. */
function undeclaredFunction(scope: Scope, name: string, args: Value[]): Method | undefined {
  const command = select(scope.environment.command(name, scope), args);
  if (command) return command;
  const packed = (given: Value[]): Value[] => [name, new JavaArray(OBJECT, given.map(box))];
  const found = declaredFunction(scope, 'invoke', packed(args));
  return found && adapted(found.method, (_, given, caller) => found.method.run(found.self, packed(given), caller));
}

/** What a call of a bare name runs. */
export function functionIn(scope: Scope, name: string, args: Value[]): Callee {
  const declared = declaredFunction(scope, name, args);
  if (declared) return declared;
  const method = undeclaredFunction(scope, name, args);
  if (method) return { method, self: null };
  const exists = scope.closest(({ definitions }) => definitions?.methods.has(name));
  const advice = exists
    ? `${name} takes other arguments`
    : 'Check the spelling, and that it is defined before this runs';
  throw mistake(`there is no method ${describeCall(name, args)}. ${advice}`);
}

/** Like `methodOf`, but explains why there is none. */
export function requireMethod(target: Value, name: string, args: Value[]): Method {
  if (target === null) throw exception('NullPointerException', 'Null Pointer in Method Invocation');
  if (target === undefined)
    throw mistake(`${name}() was called on a method's result, but that method returned nothing`);
  const method = methodOf(target, name, args);
  if (method) return method;
  const type = namedClass(target) ?? classOf(target);
  const call = describeCall(name, args);
  if (target instanceof ScriptedObject) throw mistake(`the scripted object has no method ${call}`);
  if (library.get(type.name) !== type || type.kind === 'primitive' || type.methodsNamed(name).length > 0)
    throw mistake(`${type.simpleName} has no ${namedClass(target) ? 'static ' : ''}method ${call}`);
  throw lacking(`${type.name}.${name}`, `${type.name} has no method ${call} in Mudlark`);
}

/** Calls a method from the library, honouring a script's overrides. */
export function invoke(target: Value, name: string, ...args: Value[]): Value {
  return requireMethod(target, name, args).run(target, args, javaCaller());
}

/** Calls `target.run()` in the form that can sleep. */
export function* stepsOfRun(target: Value): Steps {
  return yield* stepsOf(requireMethod(target, 'run', []), target, [], javaCaller());
}
