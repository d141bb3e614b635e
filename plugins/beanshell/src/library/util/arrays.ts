import { asArray, checkSize, setItem } from '../../runtime/arrays.ts';
import type { Text } from '../../runtime/captured.ts';
import { cast, defaultValue } from '../../runtime/conversions.ts';
import { declareClass } from '../../runtime/java-class.ts';
import { equals, toText } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { box, JavaArray, type Value } from '../../runtime/values.ts';
import { defineStatic } from '../define.ts';
import { hashOfAll } from '../lang/object.ts';
import { listText } from './collection.ts';
import { binarySearch, type Order, orderOf } from './comparators.ts';
import { LIST_VIEW, List } from './list.ts';

function boxedOrder(comparator?: Value): Order {
  const order = orderOf(comparator);
  return (left, right) => order(box(left), box(right));
}

function checkRange(array: Value, from: number, to: number): Value[] {
  const { items } = asArray(array);
  if (from > to) throw exception('IllegalArgumentException', `fromIndex(${from}) > toIndex(${to})`);
  if (from < 0 || to > items.length)
    throw exception('ArrayIndexOutOfBoundsException', `Array index out of range: ${from < 0 ? from : to}`);
  return items;
}

function sort(array: Value, from: number, to: number, comparator?: Value): void {
  const items = checkRange(array, from, to);
  for (const [offset, item] of items.slice(from, to).sort(boxedOrder(comparator)).entries())
    items[from + offset] = item;
}

function fill(array: Value, from: number, to: number, item: Value): void {
  checkRange(array, from, to);
  for (let index = from; index < to; index++) setItem(array, index, item);
}

function copyOf(array: Value, from: number, to: number): JavaArray {
  const { component, items } = asArray(array);
  checkSize(to - from);
  checkRange(array, from, Math.max(from, Math.min(to, items.length)));
  return new JavaArray(
    component,
    Array.from({ length: to - from }, (_, offset) => items[from + offset] ?? defaultValue(component)),
  );
}

function areEqual(left: Value, right: Value, deep: boolean): boolean {
  if (!(left instanceof JavaArray && right instanceof JavaArray)) return equals(box(left), box(right));
  const same = (item: Value, index: number): boolean =>
    deep ? areEqual(item, right.items[index], deep) : equals(box(item), box(right.items[index]));
  return left.items.length === right.items.length && left.items.every(same);
}

const deepText = (value: Value): Text => (value instanceof JavaArray ? listText(value.items, deepText) : toText(value));
const lengthOf = (array: Value): number => asArray(array).items.length;

defineStatic(declareClass('java.util.Arrays'), {
  'static asList(Object...)': items => new List(LIST_VIEW, items, 'set'),
  'static toString(Object)': array => (array === null ? 'null' : listText(asArray(array).items)),
  'static deepToString(Object)': deepText,
  'static hashCode(Object)': array => (array === null ? 0 : hashOfAll(asArray(array).items)),
  'static equals(Object, Object)': (left, right) => areEqual(left, right, false),
  'static deepEquals(Object, Object)': (left, right) => areEqual(left, right, true),
  'static sort(Object, Comparator?=)': (array, comparator) => sort(array, 0, lengthOf(array), comparator),
  'static sort(Object, int, int, Comparator?=)': sort,
  'static fill(Object, any)': (array, item) => fill(array, 0, lengthOf(array), item),
  'static fill(Object, int, int, any)': fill,
  'static copyOf(Object, int)': (array, length) => copyOf(array, 0, length),
  'static copyOfRange(Object, int, int)': copyOf,
  'static binarySearch(Object, any, Comparator?=)'(array, key, comparator) {
    const { component, items } = asArray(array);
    return binarySearch(items.length, index => items[index], cast(component, key), boxedOrder(comparator));
  },
});
