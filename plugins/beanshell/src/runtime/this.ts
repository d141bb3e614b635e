// `this`, `super` and `global`, and the members that BeanShell gives every scripted object.
import { declareClass, type JavaClass, STRING } from './java-class.ts';
import { javaCaller } from './methods.ts';
import type { Scope } from './scope.ts';
import { mistake } from './throwable.ts';
import { JavaArray, JavaObject, type Value } from './values.ts';

export const NAMESPACE = declareClass('bsh.NameSpace');
export const INTERPRETER = declareClass('bsh.Interpreter');

/** A scope in the role of a `bsh.NameSpace`, or a global one in that of a `bsh.Interpreter`. */
export class ScopeHandle extends JavaObject {
  constructor(
    role: JavaClass,
    readonly scope: Scope,
  ) {
    super(role);
  }
}

const namespaces = new WeakMap<Scope, ScopeHandle>();

export function namespaceOf(scope: Scope): ScopeHandle {
  const handle = namespaces.get(scope) ?? new ScopeHandle(NAMESPACE, scope);
  namespaces.set(scope, handle);
  return handle;
}

/** The scope of the class or instance that code in `scope` is directly a member of. */
export function memberScope({ home }: Scope): Scope | undefined {
  return [home, home.parent].find(scope => scope?.owner);
}

export function thisOf(scope: Scope): Value {
  const member = memberScope(scope);
  if (member && !member.instance) throw mistake('static code has no "this"');
  return member?.instance ?? scope.home.object;
}

export function superOf(scope: Scope): Value {
  return memberScope(scope) ? thisOf(scope) : (scope.home.parent ?? scope).home.object;
}

/** The value of `this.namespace` and its kin, or `undefined` for an ordinary name. */
export function thisMember(scope: Scope, name: string): Value {
  switch (name) {
    case 'namespace':
      return namespaceOf(scope);
    case 'interpreter':
      return new ScopeHandle(INTERPRETER, scope.global);
    case 'caller':
      return (scope.caller ?? javaCaller()).home.object;
    case 'super':
      return superOf(scope);
    case 'global':
      return scope.global.object;
    case 'variables':
      return new JavaArray(STRING, [...scope.variables.keys()]);
    case 'methods':
      return new JavaArray(STRING, [...(scope.definitions?.methods.keys() ?? [])]);
    default:
      return undefined;
  }
}
