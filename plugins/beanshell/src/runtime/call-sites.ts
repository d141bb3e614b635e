// The sites at which methods are called. Each remembers the overload that it chose last.
import { present } from './conversions.ts';
import { CLASS_IDENTIFIER, type Direct, type JavaClass, type Method, type Steps } from './java-class.ts';
import { type Callee, functionIn, requireMethod } from './methods.ts';
import { describeCall, select } from './overloads.ts';
import { generation, type Scope } from './scope.ts';
import { resolved } from './sites.ts';
import { stepsOf } from './task.ts';
import { memberScope, superOf } from './this.ts';
import { mistake } from './throwable.ts';
import { classOf, type JavaObject, ScriptedObject, type Value } from './values.ts';

/** Remembers the types of the last arguments, on which the choice of an overload depends. */
abstract class CallSite {
  private types: JavaClass[] = [];

  constructor(protected readonly name: string) {}

  protected hasSameTypes(args: Value[]): boolean {
    for (let index = 0; index < args.length; index++) if (classOf(args[index]) !== this.types[index]) return false;
    return true;
  }

  protected rememberTypes(args: Value[]): void {
    this.types = args.map(arg => classOf(present(arg)));
  }
}

/** `name(args)`. */
export class FunctionSite extends CallSite {
  private scope: Scope | undefined;
  private generation = -1;
  private callee: Callee | undefined;

  call(scope: Scope, args: Value[]): Value {
    const { method, self } = this.find(scope, args);
    return method.run(self, args, scope);
  }

  steps(scope: Scope, args: Value[]): Steps {
    const { method, self } = this.find(scope, args);
    return stepsOf(method, self, args, scope);
  }

  private find(scope: Scope, args: Value[]): Callee {
    if (!this.callee || scope !== this.scope || this.generation !== generation.names || !this.hasSameTypes(args)) {
      this.callee = functionIn(scope, this.name, args);
      this.rememberTypes(args);
      this.scope = scope;
      this.generation = generation.names;
    }
    return this.callee;
  }
}

const NO_SORT = Symbol('no sort');

/** Tells types apart as `classOf` does, in a way that is short enough for compiled code to spell out. */
const sortOf = (value: Value): unknown => (value as JavaObject | null)?.javaClass ?? typeof value;

/** `target.name(args)`. */
export class MethodSite extends CallSite {
  /** The target's class, or the target itself where its class does not settle what methods it has. */
  private key: JavaClass | Value = undefined;
  private generation = -1;
  private method: Method | undefined = undefined;
  /** Compiled code calls this in place of `call` while the target and arguments are of these sorts. */
  direct: Direct | undefined = undefined;
  targetSort: unknown = NO_SORT;
  sort0: unknown = NO_SORT;
  sort1: unknown = NO_SORT;

  call(scope: Scope, target: Value, args: Value[]): Value {
    const method = this.find(scope, target, args);
    const [sort0, sort1] = [sortOf(args[0]), sortOf(args[1])];
    const result = method.run(target, args, scope);
    // Scripted objects are all of one sort, yet each has methods of its own.
    this.direct = target instanceof ScriptedObject ? undefined : method.direct;
    this.targetSort = !this.direct ? NO_SORT : classOf(target) === CLASS_IDENTIFIER ? target : sortOf(target);
    this.sort0 = sort0;
    this.sort1 = sort1;
    return result;
  }

  steps(scope: Scope, target: Value, args: Value[]): Steps {
    return stepsOf(this.find(scope, target, args), target, args, scope);
  }

  /** `super.name(args)`: in a class, the method that it overrides; elsewhere, that of the enclosing scope. */
  callSuper(scope: Scope, args: Value[]): Value {
    const self = superOf(scope);
    const parent = memberScope(scope)?.owner?.superclass;
    if (!parent) return this.call(scope, self, args);
    const method = select(parent.methodsNamed(this.name), args);
    if (!method) throw mistake(`${parent.simpleName} has no method ${describeCall(this.name, args)}`);
    return method.run(self, args, scope);
  }

  private find(scope: Scope, target: Value, args: Value[]): Method {
    const type = classOf(target);
    const isScripted = target instanceof ScriptedObject;
    const key = isScripted || type === CLASS_IDENTIFIER ? target : type;
    const isStale = key !== this.key || (isScripted && this.generation !== generation.names);
    if (!this.method || isStale || !this.hasSameTypes(args)) {
      this.method = requireMethod(resolved(target, scope), this.name, args);
      this.rememberTypes(args);
      this.key = key;
      this.generation = generation.names;
    }
    return this.method;
  }
}
