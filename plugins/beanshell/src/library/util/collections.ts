import { checkSize, itemsOf } from '../../runtime/arrays.ts';
import { declareClass } from '../../runtime/java-class.ts';
import { equals } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import type { Value } from '../../runtime/values.ts';
import { defineConstants, defineStatic, instancesOf } from '../define.ts';
import { addAll, type Collection } from './collection.ts';
import { binarySearch, orderOf, reverseOf } from './comparators.ts';
import { ARRAY_LIST, LIST_VIEW, List } from './list.ts';
import { JavaMap, MAP_VIEW } from './maps.ts';
import { Random } from './random.ts';
import { SET_VIEW, setOf, TableView } from './sets.ts';
import { Entry, LinkedTable } from './tables.ts';

const COLLECTIONS = declareClass('java.util.Collections');

const fixedList = (items: Value[]): List => new List(LIST_VIEW, items, 'read');
const fixedSet = (...items: Value[]): Value => setOf(SET_VIEW, new LinkedTable(), items, 'read');
const fixedMap = (...entries: Entry[]): Value => new JavaMap(MAP_VIEW, new LinkedTable().putAll(entries), 'read');

function extreme({ items }: Collection, comparator: Value, side: 1 | -1): Value {
  if (items.length === 0) throw exception('NoSuchElementException');
  const order = orderOf(comparator);
  return items.reduce((best, item) => (order(item, best) * side > 0 ? item : best));
}

function swap(list: List, a: number, b: number): void {
  list.set(a, list.set(b, list.get(a)));
}

defineConstants(COLLECTIONS, { EMPTY_LIST: fixedList([]), EMPTY_SET: fixedSet(), EMPTY_MAP: fixedMap() });

defineStatic(COLLECTIONS, {
  'static sort(List, Comparator?=)': (list, comparator) => list.sort(orderOf(comparator)),
  'static reverse(List)': list => list.setAll(list.items.toReversed()),
  'static reverseOrder(Comparator?=)': reverseOf,
  'static swap(List, int, int)': swap,
  'static shuffle(List, Random=)'(list, random = new Random()) {
    for (let count = list.size; count > 1; count--) swap(list, count - 1, random.below(count));
  },
  'static rotate(List, int)'(list, distance) {
    const cut = -(distance % list.size);
    list.setAll([...list.items.slice(cut), ...list.items.slice(0, cut)]);
  },
  'static fill(List, Object)': (list, item) => list.setAll(list.items.map(() => item)),
  'static binarySearch(List, Object, Comparator?=)': (list, key, comparator) =>
    binarySearch(list.size, index => list.get(index), key, orderOf(comparator)),
  'static max(Collection, Comparator?=)': (items, comparator) => extreme(items, comparator, 1),
  'static min(Collection, Comparator?=)': (items, comparator) => extreme(items, comparator, -1),
  'static frequency(Collection, Object)': ({ items }, wanted) => items.filter(item => equals(wanted, item)).length,
  'static disjoint(Collection, Collection)': ({ items }, other) => !items.some(item => other.contains(item)),
  'static addAll(Collection, Object...)': addAll,
  'static list(Enumeration)': items => new List(ARRAY_LIST, [...itemsOf(items)]),
  'static enumeration(Collection)': items => items.iterator(),
  'static nCopies(int, Object)': (count, item) => fixedList(new Array<Value>(checkSize(count)).fill(item)),
  'static emptyList()': () => fixedList([]),
  'static emptySet()': fixedSet,
  'static emptyMap()': fixedMap,
  'static singletonList(Object)': item => fixedList([item]),
  'static singleton(Object)': fixedSet,
  'static singletonMap(Object, Object)': (key, value) => fixedMap(new Entry(key, value)),
  'static unmodifiableList|unmodifiableCollection(Collection)': ({ items }) => fixedList(items as Value[]),
  'static unmodifiableSet(Set)': set => new TableView(SET_VIEW, instancesOf(TableView)(set).table, 'read'),
  'static unmodifiableMap(Map)': ({ table }) => new JavaMap(MAP_VIEW, table, 'read'),
  'static synchronizedCollection|synchronizedList|synchronizedSet|synchronizedMap(Object)': same => same,
});
