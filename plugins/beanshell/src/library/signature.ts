// Reads a member's signature, such as `static max(int, int)`, in the type system. The function that implements the
// member then has typed parameters with no annotations, and cannot disagree with the signature.
import type { Text } from '../runtime/captured.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Throwable } from '../runtime/throwable.ts';
import type { ClassValue, JavaArray, JavaObject, Reference, Value } from '../runtime/values.ts';

/** What a function is given for a parameter of each type. Library modules add their own classes. */
export interface Natives {
  boolean: boolean;
  byte: number;
  short: number;
  char: number;
  int: number;
  long: bigint;
  float: number;
  double: number;
  String: string;
  /** A `String` that keeps its captured text marked. */
  Text: Text;
  CharSequence: Text;
  Object: Reference;
  Class: ClassValue;
  Throwable: Throwable;
  /** Any value, with primitives left unboxed. */
  any: Value;
  /** Not a parameter in Java: the scope that the call was made from. It comes last. */
  caller: Scope;
}

/** `X=` may be left out, `X?` may be null, and `X...` takes the rest. */
type Native<Written extends string> = Written extends `${infer Type}=`
  ? Native<Type> | undefined
  : Written extends `${infer Type}?`
    ? Native<Type> | null
    : Written extends `${string}...`
      ? Value[]
      : Written extends `${string}[]`
        ? JavaArray
        : Written extends keyof Natives
          ? Natives[Written]
          : JavaObject;

type Arguments<List extends string> = List extends ''
  ? []
  : List extends `${infer First}, ${infer Rest}`
    ? [Native<First>, ...Arguments<Rest>]
    : [Native<List>];

/** A method that is neither static nor a constructor takes its object first. */
export type Implementation<Self, Signature> = Signature extends `${infer Head}(${infer List})`
  ? // biome-ignore lint/suspicious/noConfusingVoidType: a Java void method is a function that returns nothing.
    (...args: Head extends 'new' | `static ${string}` ? Arguments<List> : [Self, ...Arguments<List>]) => Value | void
  : never;
