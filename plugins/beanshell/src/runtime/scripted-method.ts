import { convert } from './conversions.ts';
import { type JavaClass, type Method, type Steps, VOID } from './java-class.ts';
import type { Scope } from './scope.ts';
import type { TypeSite } from './sites.ts';
import type { Value } from './values.ts';

/** Compiled code. `scope` is the one that it was declared in. */
export type Body<Result = Value> = (scope: Scope, args: Value[], caller: Scope) => Result;

/** A method as the compiler hands it over, before it is tied to a scope. */
export interface MethodCode {
  name: string;
  isStatic: boolean;
  varargs: boolean;
  parameters: (TypeSite | undefined)[];
  /** Gives the JavaScript function, which is generated when it is first needed. */
  body(): Body;
  /** The same as a generator, which is slower but can sleep. */
  pausingBody(): Body<Steps>;
}

export class ScriptedMethod implements Method {
  readonly parameters: (JavaClass | undefined)[];
  readonly varargs: boolean;
  readonly isStatic: boolean;
  private body: Body | undefined;

  /** `scopeFor` gives the scope that a call on some object continues from. */
  constructor(
    private readonly code: MethodCode,
    declaredIn: Scope,
    private readonly scopeFor: (self: Value) => Scope,
  ) {
    this.parameters = code.parameters.map(type => type?.resolve(declaredIn));
    this.varargs = code.varargs;
    this.isStatic = code.isStatic;
  }

  run(self: Value, args: Value[], caller: Scope): Value {
    this.body ??= this.code.body();
    return this.body(this.scopeFor(self), this.converted(args), caller);
  }

  steps(self: Value, args: Value[], caller: Scope): Steps {
    return this.code.pausingBody()(this.scopeFor(self), this.converted(args), caller);
  }

  private converted(args: Value[]): Value[] {
    for (let index = 0; index < args.length; index++) args[index] = convert(this.parameters[index], args[index]);
    return args;
  }
}

/** Declares a method in a scope, in place of any that has the same name and parameters. */
export function declareMethod(scope: Scope, code: MethodCode): void {
  const method = new ScriptedMethod(code, scope, () => scope);
  const signature = ({ parameters }: Method): string => parameters.map(type => (type ?? VOID).name).join();
  const { methods } = scope.define();
  const others = (methods.get(code.name) ?? []).filter(other => signature(other) !== signature(method));
  methods.set(code.name, [...others, method]);
}
