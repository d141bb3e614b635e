import { toInt } from '../../runtime/conversions.ts';
import { declareClass } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/methods.ts';
import { compare } from '../../runtime/objects.ts';
import { JavaObject, type Value } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';
import { COMPARATOR } from '../lang/object.ts';

export type Order = (left: Value, right: Value) => number;

const BUILT_IN = declareClass('java.util.BuiltInComparator', [COMPARATOR]);

class Comparator extends JavaObject {
  constructor(readonly order: Order) {
    super(BUILT_IN);
  }
}

export const comparatorOf = (order: Order): JavaObject => new Comparator(order);

/** The order that a comparator gives, which for none is the natural one. */
export function orderOf(comparator?: Value): Order {
  return comparator ? (left, right) => toInt(invoke(comparator, 'compare', left, right)) : compare;
}

export function reverseOf(comparator?: Value): JavaObject {
  const order = orderOf(comparator);
  return comparatorOf((left, right) => order(right, left));
}

/** The place of `key` among `count` sorted items, or `-(place to insert it) - 1`. */
export function binarySearch(count: number, itemAt: (index: number) => Value, key: Value, order: Order): number {
  let low = 0;
  for (let high = count - 1; low <= high; ) {
    const middle = (low + high) >>> 1;
    const side = order(itemAt(middle), key);
    if (side === 0) return middle;
    if (side < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -low - 1;
}

define(BUILT_IN, instancesOf(Comparator)).with({
  'compare(Object, Object)': (self, left, right) => self.order(left, right),
});

define(COMPARATOR, self => self).with({
  'static naturalOrder()': () => comparatorOf(compare),
  'static reverseOrder()': reverseOf,
  'reversed()': reverseOf,
});
