import { declareClass, declareInterface, type JavaClass } from '../../runtime/java-class.ts';
import { equals, hashCode } from '../../runtime/objects.ts';
import type { Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { addAll, COLLECTION, Collection, Cursor, unsupported } from './collection.ts';
import { BucketTable, type Entry, LinkedTable, type Table } from './tables.ts';

export const SET = declareInterface('java.util.Set', COLLECTION);
export const SET_VIEW = declareClass('java.util.AbstractSet', [SET], 'abstract');

/** What may be done through a view. A `concurrent` one lets the table change under its iterators. */
export type Access = 'add' | 'remove' | 'concurrent' | 'read';

/** A table's keys, values or entries. A set is the keys of a table of its own. */
export class TableView extends Collection {
  constructor(
    type: JavaClass,
    readonly table: Table,
    readonly access: Access = 'add',
    private readonly part: 'key' | 'value' | 'entry' = 'key',
  ) {
    super(type);
  }

  get items(): readonly Value[] {
    return this.table.entries.map(entry => this.itemOf(entry));
  }

  get size(): number {
    return this.table.size;
  }

  get version(): number {
    return this.access === 'concurrent' ? 0 : this.table.version;
  }

  itemOf(entry: Entry): Value {
    return this.part === 'entry' ? entry : entry[this.part];
  }

  add(item: Value): boolean {
    if (this.access !== 'add') throw unsupported();
    return this.table.put(item, true) === undefined;
  }

  override contains(item: Value): boolean {
    return this.find(item) !== undefined;
  }

  delete(entry: Entry | undefined): boolean {
    if (this.access === 'read') throw unsupported();
    return this.table.delete(entry) !== undefined;
  }

  remove(item: Value): boolean {
    return this.delete(this.find(item));
  }

  removeWhere(test: (item: Value) => boolean): boolean {
    // From the end, where a sorted table has the least to move.
    const doomed = this.table.entries.filter(entry => test(this.itemOf(entry))).reverse();
    for (const entry of doomed) this.delete(entry);
    return doomed.length > 0;
  }

  override iterator(): Cursor {
    return new TableCursor(this);
  }

  private find(item: Value): Entry | undefined {
    if (this.part === 'key') return this.table.find(item);
    return this.table.entries.find(entry => equals(item, this.itemOf(entry)));
  }
}

class TableCursor extends Cursor {
  constructor(private readonly view: TableView) {
    super(view, view.table.entries);
  }

  override next(): Value {
    return this.view.itemOf(super.next() as Entry);
  }

  override remove(): void {
    this.change(index => this.view.delete(this.items[index] as Entry));
    this.last = -1;
  }
}

export function setOf(type: JavaClass, table: Table, items: readonly Value[], access?: Access): TableView {
  addAll(new TableView(type, table), items);
  return new TableView(type, table, access);
}

function declareSet(name: string, parent: JavaClass, makeTable: (capacity?: number) => Table): JavaClass {
  const type = declareClass(name, [parent]);
  const copy = ({ items }: Collection): TableView =>
    setOf(type, makeTable(Math.max(Math.floor(items.length / 0.75) + 1, 16)), items);
  define(type, instancesOf(TableView)).with({
    'new(int=, float=)': capacity => new TableView(type, makeTable(capacity)),
    'new(Collection)': copy,
    'clone()': copy,
  });
  return type;
}

const HASH_SET = declareSet('java.util.HashSet', SET_VIEW, capacity => new BucketTable(capacity));
declareSet('java.util.LinkedHashSet', HASH_SET, () => new LinkedTable());

defineStatic(SET, { 'static of(Object...)': items => setOf(SET_VIEW, new LinkedTable(), items, 'read') });

define(SET, instancesOf(TableView)).with({
  'hashCode()': self => self.items.reduce<number>((sum, item) => (sum + hashCode(item)) | 0, 0),
  'equals(Object)': (self, other) =>
    other instanceof TableView && other.size === self.size && other.items.every(item => self.contains(item)),
});
