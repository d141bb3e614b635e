import { convert, fitsBoxed, fitsExactly, fitsLoosely, present } from './conversions.ts';
import type { JavaClass, Method } from './java-class.ts';
import { classOf, JavaArray, type Value } from './values.ts';

type Fit = (from: JavaClass, to: JavaClass | undefined) => boolean;

const exactly: Fit = (from, to) => to !== undefined && fitsExactly(from, to);
const boxed: Fit = (from, to) => to !== undefined && fitsBoxed(from, to);
const loosely: Fit = (from, to) => to === undefined || fitsLoosely(from, to);

/**
 * Chooses among overloads by the values that are passed, as BeanShell does. It tries ever looser conversions, and
 * takes the most specific method of the first round that has any. Of two equal methods, the earlier wins.
 */
export function select(methods: readonly Method[], args: readonly Value[]): Method | undefined {
  const types = args.map(arg => classOf(present(arg)));
  return (
    bestOf(methods, types) ??
    bestOf(
      methods.flatMap(method => spread(method, types.length)),
      types,
    )
  );
}

function bestOf(methods: readonly Method[], types: JavaClass[]): Method | undefined {
  for (const fits of [exactly, boxed, loosely]) {
    let best: Method | undefined;
    for (const method of methods) {
      const { parameters } = method;
      if (parameters.length !== types.length || !types.every((type, index) => fits(type, parameters[index]))) continue;
      if (!best || (isAsSpecific(method, best) && !isAsSpecific(best, method))) best = method;
    }
    if (best) return best;
  }
  return undefined;
}

function isAsSpecific(method: Method, other: Method): boolean {
  return other.parameters.every((wider, index) => {
    const type = method.parameters[index];
    return wider === undefined || (type !== undefined && fitsExactly(type, wider));
  });
}

/** A varargs method as it looks when called with `count` separate arguments. */
function spread(method: Method, count: number): Method[] {
  const fixed = method.parameters.length - 1;
  const item = method.parameters[fixed]?.component;
  if (!method.varargs || !item || count < fixed) return [];
  const parameters = Array.from({ length: count }, (_, index) => (index < fixed ? method.parameters[index] : item));
  const run: Method['run'] = (self, args, caller) => {
    const rest = new JavaArray(
      item,
      args.slice(fixed).map(arg => convert(item, arg)),
    );
    return method.run(self, [...args.slice(0, fixed), rest], caller);
  };
  return [{ parameters, varargs: false, isStatic: method.isStatic, run }];
}

/** A call as error messages show it: `substring(String, int)`. */
export function describeCall(name: string, args: readonly Value[]): string {
  return `${name}(${args.map(arg => classOf(arg).simpleName).join(', ')})`;
}
