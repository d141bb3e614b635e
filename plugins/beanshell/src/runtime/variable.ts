import { convert } from './conversions.ts';
import type { JavaClass } from './java-class.ts';
import { mistake } from './throwable.ts';
import type { Value } from './values.ts';

/** A variable or a field. One with no type is loose. */
export class Variable {
  /** Whether it is final and has been given its value. */
  sealed = false;

  constructor(
    readonly name: string,
    public value: Value,
    readonly type?: JavaClass,
    readonly isFinal = false,
  ) {}

  set(value: Value): Value {
    if (this.sealed) throw finalChanged(this.name);
    this.value = convert(this.type, value);
    this.sealed = this.isFinal;
    return this.value;
  }
}

export function constant(name: string, value: Value): Variable {
  const variable = new Variable(name, value, undefined, true);
  variable.sealed = true;
  return variable;
}

export function finalChanged(name: string): Error {
  return mistake(`${name} is final, so it cannot be changed`);
}
