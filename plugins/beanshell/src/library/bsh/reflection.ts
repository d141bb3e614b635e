// What `this`, `this.namespace` and `this.interpreter` can do.
import { cast } from '../../runtime/conversions.ts';
import { THIS } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/methods.ts';
import { identityHash, text } from '../../runtime/objects.ts';
import type { Scope } from '../../runtime/scope.ts';
import { INTERPRETER, NAMESPACE, namespaceOf, ScopeHandle, thisMember } from '../../runtime/this.ts';
import { box, classObject, ScriptedObject, unbox, type Value } from '../../runtime/values.ts';
import { define, defineConstants, instancesOf } from '../define.ts';
import { importCommands } from './commands.ts';
import { evaluating } from './evaluation.ts';

declare module '../signature.ts' {
  interface Natives {
    This: ScriptedObject;
    NameSpace: ScopeHandle;
  }
}

const scopeOf = (self: Value): Scope => instancesOf(ScopeHandle)(self).scope;

define(THIS, instancesOf(ScriptedObject)).with({
  'toString()': ({ scope }) => `'this' reference (XThis) to Bsh object: NameSpace: ${scope.name}`,
  'hashCode()': ({ scope }) => identityHash(scope.object),
  'equals(Object)': ({ scope }, other) => other instanceof ScriptedObject && other.scope === scope,
  'getInterface(Class)': (self, { type }) => cast(type, self),
  'getNameSpace()': ({ scope }) => namespaceOf(scope),
  'invokeMethod(String, Object[]?)': (self, name, args) => invoke(self, name, ...(args?.items ?? [])),
});

define(NAMESPACE, scopeOf).with({
  'getName()': scope => scope.name,
  'toString()': scope => `NameSpace: ${scope.name}`,
  'getParent()': ({ parent }) => (parent ? namespaceOf(parent) : null),
  'getVariable(String)': (scope, name) => scope.findVariable(name)?.value,
  'setVariable(String, any, boolean=)': (scope, name, value) => void scope.setOwn(name, value),
  'unsetVariable(String)': (scope, name) => scope.unset(name),
  'getVariableNames()': scope => thisMember(scope, 'variables'),
  'getMethodNames()': scope => thisMember(scope, 'methods'),
  'getClass(String)'(scope, name) {
    const type = scope.findClass(name);
    return type ? classObject(type) : null;
  },
  'importCommands(String)': importCommands,
  'importObject(Object)': (scope, object) => void scope.define().mixins.add(object),
});

define(INTERPRETER, scopeOf).with({
  'new(caller)': caller => new ScopeHandle(INTERPRETER, caller.environment.another().global),
  'eval(String, NameSpace=)': (global, source, namespace) =>
    box(evaluating(() => global.environment.evaluate(source, namespace?.scope ?? global))),
  'source(String, NameSpace=)': (global, path, namespace) =>
    box(evaluating(() => global.environment.source(path, namespace?.scope ?? global))),
  'get(String)': (global, name) => box(global.findVariable(name)?.value),
  'set(String, Object)': (global, name, value) => void global.setOwn(name, unbox(value)),
  'unset(String)': (global, name) => global.unset(name),
  'getNameSpace()': namespaceOf,
  'print(Object)': (global, value) => global.environment.host.print(text(value)),
  'println(Object)': (global, value) => global.environment.host.print(`${text(value)}\n`),
});

defineConstants(INTERPRETER, { LOCALSCOPING: false, VERSION: '2.0b4' });
