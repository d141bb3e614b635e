import { cast, defaultValue, present } from './conversions.ts';
import type { Environment } from './environment.ts';
import { type JavaClass, library, type Method } from './java-class.ts';
import { mistake } from './throwable.ts';
import { classOf, JavaObject, namedClass, ScriptedObject, type Value } from './values.ts';
import { Variable } from './variable.ts';

/** Counts the changes to what names mean. Compiled code remembers a lookup until its count moves. */
export const generation = { names: 0, classes: 0 };

/** What a scope has besides variables. Most have none of it. */
class Definitions {
  readonly methods = new Map<string, Method[]>();
  /** Classes that were declared here, and the full names of those that were imported. */
  readonly classes = new Map<string, JavaClass | string>();
  /** Objects and classes whose members can be used by their bare names. */
  readonly mixins = new Set<Value>();
  readonly commandPaths = new Set<string>();
  packageName: string | undefined;
}

/** A namespace: that of a script, of one call of a method, of a block, of a class or of an instance. */
export class Scope {
  definitions: Definitions | undefined;
  /** The class that this is the static scope of, or an instance's scope for. */
  owner: JavaClass | undefined;
  instance: JavaObject | undefined;
  caller: Scope | undefined;
  /** The nearest scope that is not a block's. Loose variables, methods and imports made in a block go there. */
  home: Scope = this;
  /** Whether some lookup has passed through, and so may have been remembered. */
  private searched = false;
  private self: ScriptedObject | undefined;

  constructor(
    readonly name: string,
    public parent: Scope | undefined,
    readonly environment: Environment,
    readonly variables = new Map<string, Variable>(),
  ) {}

  child(name: string, caller?: Scope): Scope {
    const scope = new Scope(name, this, this.environment);
    scope.caller = caller;
    return scope;
  }

  block(): Scope {
    const scope = this.child(this.name);
    scope.home = this.home;
    return scope;
  }

  /** This scope as a scripted object. */
  get object(): ScriptedObject {
    this.self ??= new ScriptedObject(this);
    return this.self;
  }

  get global(): Scope {
    return this.environment.global;
  }

  /** The nearest scope, from this one outwards, that passes `test`. */
  closest(test: (scope: Scope) => unknown): Scope | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      scope.searched = true;
      if (test(scope)) return scope;
    }
    return undefined;
  }

  findVariable(name: string): Variable | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      scope.searched = true;
      const found = scope.variables.get(name) ?? scope.owner?.field(name, scope.instance) ?? scope.mixedIn(name);
      if (found) return found;
    }
    return undefined;
  }

  private mixedIn(name: string): Variable | undefined {
    if (!this.definitions) return undefined;
    for (const mixin of this.definitions.mixins) {
      const found = (namedClass(mixin) ?? classOf(mixin)).field(name, mixin instanceof JavaObject ? mixin : undefined);
      if (found) return found;
    }
    return undefined;
  }

  /** Declares a variable here, with the default value of its type. BeanShell lets that happen twice. */
  declare(name: string, type: JavaClass | undefined, isFinal = false): Variable {
    const earlier = this.variables.get(name)?.type;
    if (earlier && type && earlier.name !== type.name)
      throw mistake(`${name} was already declared as ${earlier.simpleName}. Give one of them another name`);
    const variable = new Variable(name, defaultValue(type), type, isFinal);
    this.variables.set(name, variable);
    this.changed();
    return variable;
  }

  /** Declares a variable here, with its first value. */
  initialize(name: string, type: JavaClass | undefined, value: Value, isFinal = false): Value {
    const first = type ? cast(type, value) : present(value);
    return this.declare(name, type, isFinal).set(first);
  }

  /** Sets a variable of this very scope, as `this.x = 1` does. */
  setOwn(name: string, value: Value): Value {
    const variable = this.variables.get(name);
    return variable ? variable.set(value) : this.initialize(name, undefined, value);
  }

  unset(name: string): void {
    this.closest(scope => scope.variables.delete(name))?.changed();
  }

  /** Opens the definitions for a change. */
  define(): Definitions {
    this.home.changed();
    this.home.definitions ??= new Definitions();
    return this.home.definitions;
  }

  /** Makes `name` stand for a class, or for the class that has the given full name. */
  defineClass(name: string, type: JavaClass | string): void {
    generation.classes++;
    this.define().classes.set(name, type);
  }

  /** Finds a class by a simple, full or nested name. The library's classes need no import. */
  findClass(name: string): JavaClass | undefined {
    const known = this.classNamed(name);
    if (known !== undefined && typeof known !== 'string') return known;
    const full = known ?? name;
    const dot = full.lastIndexOf('.');
    if (library.has(full) || dot < 0) return library.get(full);
    const [outer, inner] = [full.slice(0, dot), full.slice(dot + 1)];
    // An import names its class in full. Looking for that among the imports again could go round for ever.
    const found = known ? (library.get(outer) ?? this.classNamed(outer)) : this.findClass(outer);
    return typeof found === 'object' ? found.nestedClass(inner) : undefined;
  }

  /** The fullest name that is known for a class that is missing. */
  fullName(name: string): string {
    const known = this.classNamed(name);
    return typeof known === 'string' ? known : name;
  }

  private classNamed(name: string): JavaClass | string | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      const found = scope.definitions?.classes.get(name) ?? scope.owner?.nestedClass(name);
      if (found) return found;
    }
    return undefined;
  }

  changed(): void {
    // A class's static fields are also reached through its instances, without passing through its scope.
    if (this.searched || (this.owner && !this.instance)) generation.names++;
  }
}
