import { join, type Text } from '../../runtime/captured.ts';
import { declareClass, type JavaClass, libraryClass } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/methods.ts';
import { equals, hashCode, toText } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject, type Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { COLLECTION, unsupported } from './collection.ts';
import { comparatorOf, orderOf } from './comparators.ts';
import { type Access, SET_VIEW, TableView } from './sets.ts';
import {
  BucketTable,
  ENTRY,
  Entry,
  LegacyTable,
  LinkedTable,
  MAP,
  RecencyTable,
  SIMPLE_ENTRY,
  type Table,
} from './tables.ts';

export const MAP_VIEW = libraryClass('AbstractMap');
const VALUES = declareClass('java.util.AbstractCollection', [COLLECTION], 'abstract');

export class JavaMap extends JavaObject {
  constructor(
    type: JavaClass,
    readonly table: Table,
    readonly access: Access = 'remove',
  ) {
    super(type);
  }

  /** The table, for making a change to. */
  get writable(): Table {
    if (this.access === 'read') throw unsupported();
    return this.table;
  }

  get(key: Value): Value {
    return this.table.use(key)?.value ?? null;
  }

  put(key: Value, value: Value): Value {
    const refusesNull = this.access === 'concurrent' || this.table instanceof LegacyTable;
    if (refusesNull && (key === null || value === null)) throw exception('NullPointerException');
    return this.writable.put(key, value) ?? null;
  }

  view(part: 'key' | 'value' | 'entry', access = this.access): TableView {
    return new TableView(part === 'value' ? VALUES : SET_VIEW, this.table, access, part);
  }
}

declare module '../signature.ts' {
  interface Natives {
    Map: JavaMap;
  }
}

const entryText = ({ key, value }: Entry): Text => join([toText(key), '=', toText(value)]);
const entryHash = ({ key, value }: Entry): number => hashCode(key) ^ hashCode(value);

function declareMap(
  name: string,
  parent: JavaClass,
  makeTable: (capacity?: number, copied?: number) => Table,
  access?: Access,
): JavaClass {
  const type = declareClass(name, [parent]);
  const copy = ({ table }: JavaMap): JavaMap =>
    new JavaMap(type, makeTable(undefined, table.size).putAll(table.entries), access);
  define(type, instancesOf(JavaMap)).with({
    'new(int=, float=)': capacity => new JavaMap(type, makeTable(capacity), access),
    'new(Map)': copy,
    'clone()': copy,
  });
  return type;
}

const HASH_MAP = declareMap('java.util.HashMap', MAP_VIEW, capacity => new BucketTable(capacity));
export const HASHTABLE = declareMap(
  'java.util.Hashtable',
  MAP_VIEW,
  (capacity, copied = 0) => new LegacyTable(capacity ?? Math.max(2 * copied, 11)),
);
const LINKED_MAP = declareMap('java.util.LinkedHashMap', HASH_MAP, () => new LinkedTable());
declareMap('java.util.concurrent.ConcurrentHashMap', MAP_VIEW, () => new BucketTable(), 'concurrent');

defineStatic(LINKED_MAP, {
  'new(int, float, boolean)': (_capacity, _load, byUse) =>
    new JavaMap(LINKED_MAP, byUse ? new RecencyTable() : new LinkedTable()),
});

define(MAP, instancesOf(JavaMap)).with({
  'size()': self => self.table.size,
  'isEmpty()': self => self.table.size === 0,
  'get(Object)': (self, key) => self.get(key),
  'getOrDefault(Object, Object)': (self, key, fallback) => (self.table.find(key) ?? { value: fallback }).value,
  'containsKey(Object)': (self, key) => self.table.find(key) !== undefined,
  'containsValue(Object)': (self, value) => self.view('value').contains(value),
  'put(Object, Object)': (self, key, value) => self.put(key, value),
  'putIfAbsent(Object, Object)': (self, key, value) => self.get(key) ?? self.put(key, value),
  'putAll(Map)': (self, other) => void self.writable.putAll(other.table.entries),
  'replace(Object, Object)': (self, key, value) => (self.table.find(key) ? self.put(key, value) : null),
  'remove(Object)': (self, key) => self.writable.delete(self.table.find(key))?.value ?? null,
  'remove(Object, Object)': (self, key, value) => equals(value, self.get(key)) && self.view('key').remove(key),
  'clear()': self => void self.view('key').removeWhere(() => true),
  'keySet()': self => self.view('key'),
  'values()': self => self.view('value'),
  'entrySet()': self => self.view('entry'),
  'toString()': self => join(['{', join(self.table.entries.map(entryText), ', '), '}']),
  'hashCode()': self => self.table.entries.reduce((sum, entry) => (sum + entryHash(entry)) | 0, 0),
  'equals(Object)': ({ table }, other) =>
    other instanceof JavaMap &&
    other.table.size === table.size &&
    table.entries.every(({ key, value }) => equals(value, other.table.find(key)?.value)),
});

// A script's subclass bounds a LinkedHashMap by overriding removeEldestEntry.
define(LINKED_MAP, instancesOf(JavaMap)).with({
  'removeEldestEntry(Object)': () => false,
  'put(Object, Object)'(self, key, value) {
    const { table } = self;
    const { size } = table;
    const old = self.put(key, value);
    const eldest = self.scopes && table.size > size ? table.entries[0] : undefined;
    if (eldest && invoke(self, 'removeEldestEntry', eldest) === true) table.delete(eldest);
    return old;
  },
});

define(HASHTABLE, instancesOf(JavaMap)).with({
  'keys()': self => self.view('key', 'concurrent').iterator(),
  'elements()': self => self.view('value', 'concurrent').iterator(),
  'contains(Object)': (self, value) => self.view('value').contains(value),
});

const asEntry = instancesOf(Entry);

function comparing(part: 'key' | 'value', comparator: Value): Value {
  const order = orderOf(comparator);
  return comparatorOf((left, right) => order(asEntry(left)[part], asEntry(right)[part]));
}

defineStatic(SIMPLE_ENTRY, { 'new(Object, Object)': (key, value) => new Entry(key, value) });

define(ENTRY, asEntry).with({
  'static comparingByKey(Comparator=)': comparator => comparing('key', comparator),
  'static comparingByValue(Comparator=)': comparator => comparing('value', comparator),
  'getKey()': self => self.key,
  'getValue()': self => self.value,
  'setValue(Object)'(self, value) {
    const old = self.value;
    self.value = value;
    return old;
  },
  'toString()': entryText,
  'hashCode()': entryHash,
  'equals(Object)': (self, other) =>
    other instanceof Entry && equals(self.key, other.key) && equals(self.value, other.value),
});
