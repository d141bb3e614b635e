import { defaultValue } from './conversions.ts';
import { type ClassKind, JavaClass, type Method, OBJECT } from './java-class.ts';
import { describeCall, select } from './overloads.ts';
import { Scope } from './scope.ts';
import { type Body, type MethodCode, ScriptedMethod } from './scripted-method.ts';
import type { TypeSite } from './sites.ts';
import { lacking, mistake } from './throwable.ts';
import { JavaArray, JavaObject, type Value } from './values.ts';
import { Variable } from './variable.ts';

export interface ConstructorCode {
  method: MethodCode;
  /** The `this(…)` or `super(…)` that it opens with. `args` takes the same parameters, and returns an array. */
  delegate?: { to: 'this' | 'super'; args: MethodCode };
}

/** A class as the compiler hands it over. */
export interface ClassCode {
  name: string;
  kind: ClassKind;
  isStatic: boolean;
  superclass?: TypeSite;
  interfaces: TypeSite[];
  fields: { name: string; type?: TypeSite }[];
  methods: MethodCode[];
  constructors: ConstructorCode[];
  nested: ClassCode[];
  initializeClass(): Body;
  initializeInstance(): Body;
}

/** One object in the making, as it passes from a constructor to that of the superclass. */
class Construction extends JavaObject {
  constructor(
    type: ScriptedClass,
    readonly caller: Scope,
  ) {
    super(type);
  }
}

class ScriptedClass extends JavaClass {
  readonly statics: Scope;
  /** The class that this is an inner class of. Each of its instances lives inside one of that. */
  enclosing: ScriptedClass | undefined;

  constructor(
    name: string,
    readonly code: ClassCode,
    readonly declaredIn: Scope,
    parents: JavaClass[],
  ) {
    const [superclass = OBJECT, ...interfaces] = parents;
    if (superclass.kind === 'missing') throw lacking(superclass.name);
    super(name, code.kind, code.kind === 'interface' ? undefined : superclass, interfaces);
    this.statics = new Scope(code.name, declaredIn, declaredIn.environment, this.fields);
    this.statics.owner = this;
  }

  /** Adds the members. The class must be visible by its name first, since they may mention it. */
  complete(): void {
    const { code, statics } = this;
    const nested = code.nested.map(inner => {
      const type = new ScriptedClass(`${this.name}$${inner.name}`, inner, statics, parentsOf(inner, statics));
      if (!inner.isStatic && this.kind !== 'interface') type.enclosing = this;
      this.nested.set(inner.name, type);
      statics.defineClass(inner.name, type);
      return type;
    });
    for (const method of code.methods) this.addMethod(method.name, this.member(method));
    for (const each of code.constructors) this.constructors.push(this.constructorFrom(each));
    for (const type of nested) type.complete();
    code.initializeClass()(statics, [], statics);
  }

  private member(code: MethodCode): Method {
    const scopeFor = (self: Value): Scope =>
      (code.isStatic ? undefined : (self as JavaObject).scopes?.get(this)) ?? this.statics;
    return new ScriptedMethod(code, this.statics, scopeFor);
  }

  private constructorFrom({ method, delegate }: ConstructorCode): Method {
    const body = this.member(method);
    const delegateArgs = delegate && this.member({ ...delegate.args, isStatic: true });
    const run: Method['run'] = (construction, args, caller) => {
      const passed = delegateArgs?.run(null, args, caller);
      const next = passed instanceof JavaArray ? passed.items : [];
      const object =
        delegate?.to === 'this'
          ? construct(this, next, caller, construction)
          : this.begin(construction as Construction, next);
      body.run(object, args, caller);
      return object;
    };
    return { parameters: body.parameters, varargs: body.varargs, isStatic: false, run };
  }

  /** Constructs the superclass's part of an object, and then gives this class's fields their first values. */
  begin(construction: Construction, superArgs: Value[]): JavaObject {
    const { caller, javaClass } = construction;
    const object = construct(this.superclass ?? OBJECT, superArgs, caller, construction);
    // The library has just made it. Every class gets its fields now, since a constructor may call an override.
    if (!object.scopes) {
      object.javaClass = javaClass;
      object.scopes = new Map();
      for (const type of javaClass.lineage)
        if (type instanceof ScriptedClass) object.scopes.set(type, type.scopeOf(object, caller));
    }
    this.code.initializeInstance()(object.scopes.get(this) as Scope, [], caller);
    return object;
  }

  private scopeOf(object: JavaObject, caller: Scope): Scope {
    const { enclosing } = this;
    const outer =
      enclosing && caller.closest(({ instance }) => instance?.scopes?.has(enclosing))?.instance?.scopes?.get(enclosing);
    if (enclosing && !outer)
      throw mistake(
        `${this.simpleName} can be made only inside an instance of ${enclosing.simpleName}. Declare it static`,
      );
    const scope = (outer ?? this.declaredIn).child(this.code.name);
    scope.owner = this;
    scope.instance = object;
    for (const field of this.code.fields) {
      const type = field.type?.resolve(this.statics);
      scope.variables.set(field.name, new Variable(field.name, defaultValue(type), type));
    }
    return scope;
  }
}

function parentsOf(code: ClassCode, scope: Scope): JavaClass[] {
  return [code.superclass?.resolve(scope) ?? OBJECT, ...code.interfaces.map(type => type.resolve(scope))];
}

function construct(type: JavaClass, args: Value[], caller: Scope, construction: Value): JavaObject {
  if (type instanceof ScriptedClass && type.constructors.length === 0 && args.length === 0)
    return type.begin(construction as Construction, args);
  const found = select(type.constructors, args);
  if (!found) throw mistake(`there is no constructor ${describeCall(type.simpleName, args)}`);
  return found.run(construction, args, caller) as JavaObject;
}

export function declareScriptedClass(scope: Scope, code: ClassCode): void {
  const packageName = scope.closest(({ definitions }) => definitions?.packageName)?.definitions?.packageName;
  const name = packageName ? `${packageName}.${code.name}` : code.name;
  const type = new ScriptedClass(name, code, scope, parentsOf(code, scope));
  scope.defineClass(code.name, type);
  scope.defineClass(name, type);
  type.complete();
}

/** `new Type(args)`. */
export function instantiate(type: JavaClass, args: Value[], caller: Scope): Value {
  if (type.kind === 'missing') throw lacking(type.name);
  if (type.kind !== 'class') throw mistake(`${type.simpleName} is abstract, so "new" cannot make one`);
  return construct(type, args, caller, type instanceof ScriptedClass ? new Construction(type, caller) : null);
}

/** `new Parent(args) { … }`. */
export function instantiateAnonymous(parent: JavaClass, code: ClassCode, args: Value[], caller: Scope): Value {
  const type = new ScriptedClass(
    `${caller.name}$1`,
    code,
    caller,
    parent.kind === 'interface' ? [OBJECT, parent] : [parent],
  );
  type.complete();
  return type.begin(new Construction(type, caller), args);
}
