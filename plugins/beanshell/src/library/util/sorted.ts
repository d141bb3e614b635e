import { declareClass, declareInterface } from '../../runtime/java-class.ts';
import { exception } from '../../runtime/throwable.ts';
import type { Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { orderOf } from './comparators.ts';
import { JavaMap, MAP_VIEW } from './maps.ts';
import { SET, SET_VIEW, setOf, TableView } from './sets.ts';
import { SortedTable } from './sorted-table.ts';
import { type Entry, MAP, type Table } from './tables.ts';

const TREE_MAP = declareClass('java.util.TreeMap', [
  MAP_VIEW,
  declareInterface('java.util.NavigableMap', declareInterface('java.util.SortedMap', MAP)),
]);
const TREE_SET = declareClass('java.util.TreeSet', [
  SET_VIEW,
  declareInterface('java.util.NavigableSet', declareInterface('java.util.SortedSet', SET)),
]);

const tableOf = (self: Value): SortedTable =>
  (self instanceof JavaMap ? self : instancesOf(TableView)(self)).table as SortedTable;

type Found = Entry | undefined;

const first = (table: SortedTable): Found => table.sorted[0];
const last = (table: SortedTable): Found => table.sorted.at(-1);
const lower = (table: SortedTable, key: Value): Found => table.sorted[table.countBefore(key, false) - 1];
const floor = (table: SortedTable, key: Value): Found => table.sorted[table.countBefore(key, true) - 1];
const ceiling = (table: SortedTable, key: Value): Found => table.sorted[table.countBefore(key, false)];
const higher = (table: SortedTable, key: Value): Found => table.sorted[table.countBefore(key, true)];
const keyOf = (entry: Found): Value => entry?.key ?? null;

function requiredKey(entry: Found): Value {
  if (!entry) throw exception('NoSuchElementException');
  return entry.key;
}

// Ranges and reversals are copies, where Java has views.
const head = (table: SortedTable, key: Value, inclusive = false): SortedTable =>
  new SortedTable(table.order).putAll(table.sorted.slice(0, table.countBefore(key, inclusive)));
const tail = (table: SortedTable, key: Value, inclusive = true): SortedTable =>
  new SortedTable(table.order).putAll(table.sorted.slice(table.countBefore(key, !inclusive)));
const reversed = ({ order, sorted }: SortedTable): Table =>
  new SortedTable((a, b) => order(b, a)).putAll(sorted.toReversed());

const map = (table: Table): Value => new JavaMap(TREE_MAP, table);
const set = (table: Table): Value => new TableView(TREE_SET, table);
const alike = (source: unknown): Table =>
  source instanceof SortedTable ? source.another() : new SortedTable(orderOf());

defineStatic(TREE_MAP, {
  'new(Comparator?=)': comparator => map(new SortedTable(orderOf(comparator))),
  'new(Map)': ({ table }) => map(alike(table).putAll(table.entries)),
});

define(TREE_MAP, tableOf).with({
  'clone()': table => map(table.another().putAll(table.entries)),
  'firstKey()': table => requiredKey(first(table)),
  'lastKey()': table => requiredKey(last(table)),
  'firstEntry()': table => first(table) ?? null,
  'lastEntry()': table => last(table) ?? null,
  'pollFirstEntry()': table => table.delete(first(table)) ?? null,
  'pollLastEntry()': table => table.delete(last(table)) ?? null,
  'lowerKey(Object)': (table, key) => keyOf(lower(table, key)),
  'floorKey(Object)': (table, key) => keyOf(floor(table, key)),
  'ceilingKey(Object)': (table, key) => keyOf(ceiling(table, key)),
  'higherKey(Object)': (table, key) => keyOf(higher(table, key)),
  'lowerEntry(Object)': (table, key) => lower(table, key) ?? null,
  'floorEntry(Object)': (table, key) => floor(table, key) ?? null,
  'ceilingEntry(Object)': (table, key) => ceiling(table, key) ?? null,
  'higherEntry(Object)': (table, key) => higher(table, key) ?? null,
  'headMap(Object, boolean=)': (...range) => map(head(...range)),
  'tailMap(Object, boolean=)': (...range) => map(tail(...range)),
  'subMap(Object, Object)': (table, from, to) => map(head(tail(table, from), to)),
  'subMap(Object, boolean, Object, boolean)': (table, from, withFrom, to, withTo) =>
    map(head(tail(table, from, withFrom), to, withTo)),
  'descendingMap()': table => map(reversed(table)),
  'descendingKeySet()': table => set(reversed(table)),
  'keySet|navigableKeySet()': table => new TableView(TREE_SET, table, 'remove'),
});

defineStatic(TREE_SET, {
  'new(Comparator?=)': comparator => set(new SortedTable(orderOf(comparator))),
  'new(Collection)': source => setOf(TREE_SET, alike(source.javaClass === TREE_SET && tableOf(source)), source.items),
});

define(TREE_SET, tableOf).with({
  'clone()': table => set(table.another().putAll(table.entries)),
  'first()': table => requiredKey(first(table)),
  'last()': table => requiredKey(last(table)),
  'pollFirst()': table => keyOf(table.delete(first(table))),
  'pollLast()': table => keyOf(table.delete(last(table))),
  'lower(Object)': (table, key) => keyOf(lower(table, key)),
  'floor(Object)': (table, key) => keyOf(floor(table, key)),
  'ceiling(Object)': (table, key) => keyOf(ceiling(table, key)),
  'higher(Object)': (table, key) => keyOf(higher(table, key)),
  'headSet(Object, boolean=)': (...range) => set(head(...range)),
  'tailSet(Object, boolean=)': (...range) => set(tail(...range)),
  'subSet(Object, Object)': (table, from, to) => set(head(tail(table, from), to)),
  'descendingSet()': table => set(reversed(table)),
  'descendingIterator()': table => new TableView(TREE_SET, reversed(table), 'read').iterator(),
});
