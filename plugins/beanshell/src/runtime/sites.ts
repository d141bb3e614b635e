// A site is one place in compiled code where a name is looked up. BeanShell resolves every name while it runs, so
// each site remembers its last answer, and what that answer depended on.
import type { TypeName } from '../syntax/tree.ts';
import { getField, setField } from './fields.ts';
import { JavaClass, NULL, OBJECT } from './java-class.ts';
import { generation, type Scope } from './scope.ts';
import { lacking, mistake } from './throwable.ts';
import { classIdentifier, JavaObject, ScriptedObject, type Value } from './values.ts';
import type { Variable } from './variable.ts';

export class TypeSite {
  private type = OBJECT;
  private generation = -1;

  constructor(private readonly written: Pick<TypeName, 'name' | 'dimensions'>) {}

  resolve(scope: Scope): JavaClass {
    if (this.generation === generation.classes) return this.type;
    const { name, dimensions } = this.written;
    this.type = scope.findClass(name) ?? new JavaClass(scope.fullName(name), 'missing');
    for (let count = 0; count < dimensions; count++) this.type = this.type.arrayType;
    this.generation = generation.classes;
    return this.type;
  }
}

/** The start of a dotted name that has meant nothing so far, but may yet turn out to be a package. */
class Unresolved extends JavaObject {
  constructor(readonly path: string) {
    super(NULL);
  }

  explain(scope: Scope): Error {
    const className = classNameIn(this.path);
    return className ? lacking(scope.fullName(className)) : undefinedName(this.path.replace(/\..*/, ''));
  }
}

/** By Java's conventions, the class in a dotted name is the first part that has a capital and is not a CONSTANT. */
export function classNameIn(path: string): string | undefined {
  const [head = ''] = path.split('.');
  const className = /^(?:[a-z]\w*\.)*[A-Z]\w*/.exec(path)?.[0];
  const isPackaged = /^(?:javax?|com|org|net|sun|bsh)$/.test(head);
  return isPackaged || (className === head && /[a-z]|^UR[LI]$|^UUID$/.test(head)) ? className : undefined;
}

function undefinedName(name: string): Error {
  return mistake(`${name} is not defined. Check the spelling, or give it a value first`);
}

export class NameSite {
  // Compiled code reads these three itself, which spares it a call for each use of a variable.
  scope: Scope | undefined = undefined;
  generation = -1;
  variable: Variable | undefined = undefined;
  private identifier: Value = undefined;

  constructor(private readonly name: string) {}

  find(scope: Scope): Variable | undefined {
    if (scope !== this.scope || this.generation !== generation.names) this.refresh(scope);
    return this.variable;
  }

  private refresh(scope: Scope): void {
    this.variable = scope.findVariable(this.name);
    const type = this.variable ? undefined : scope.findClass(this.name);
    this.identifier = type && classIdentifier(type);
    this.scope = scope;
    this.generation = generation.names;
  }

  /** The value, or `void` if there is none. */
  peek(scope: Scope): Value {
    const variable = this.find(scope);
    return variable ? variable.value : this.identifier;
  }

  get(scope: Scope): Value {
    const value = this.peek(scope);
    if (value === undefined) throw undefinedName(this.name);
    return value;
  }

  /** The value, for a name that has a dot after it. */
  head(scope: Scope): Value {
    const value = this.peek(scope);
    return value === undefined ? new Unresolved(this.name) : value;
  }

  set(scope: Scope, value: Value): Value {
    const variable = this.find(scope);
    return variable ? variable.set(value) : scope.home.setOwn(this.name, value);
  }
}

/** `target.name`, where `target` may be the start of a class's full name. */
export function getPart(target: Value, name: string, scope: Scope): Value {
  if (!(target instanceof Unresolved)) return getField(target, name, scope);
  const path = `${target.path}.${name}`;
  const type = scope.findClass(path);
  return type ? classIdentifier(type) : new Unresolved(path);
}

/** `target.name = value`. If `target` is an undefined name, BeanShell makes an empty object for each of its parts. */
export function setPart(target: Value, name: string, value: Value, scope: Scope): Value {
  if (!(target instanceof Unresolved)) return setField(target, name, value, scope);
  if (/(?:^|\.)[A-Z]/.test(target.path)) throw target.explain(scope);
  let holder = scope.home;
  for (const part of target.path.split('.')) {
    const made = holder.child(`auto: ${part}`);
    holder.setOwn(part, made.object);
    holder = made;
  }
  return holder.setOwn(name, value);
}

/** `super.name = value`. Unlike any other object, `super` looks outwards for the variable before it makes one. */
export function setSuperPart(target: Value, name: string, value: Value, scope: Scope): Value {
  const inherited = target instanceof ScriptedObject ? target.scope.findVariable(name) : undefined;
  return inherited ? inherited.set(value) : setPart(target, name, value, scope);
}

export function resolved(value: Value, scope: Scope): Value {
  if (value instanceof Unresolved) throw value.explain(scope);
  return value;
}
