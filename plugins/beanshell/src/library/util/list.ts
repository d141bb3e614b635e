import { checkSize } from '../../runtime/arrays.ts';
import { declareClass, declareInterface, type JavaClass, libraryClass } from '../../runtime/java-class.ts';
import { equals } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import type { Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { hashOfAll } from '../lang/object.ts';
import { COLLECTION, Collection, Cursor, ITERATOR, unsupported } from './collection.ts';
import { type Order, orderOf } from './comparators.ts';

const LIST = declareInterface('java.util.List', COLLECTION);
const LIST_ITERATOR = declareClass('java.util.ListIterator', [libraryClass('CollectionIterator'), ITERATOR]);

/** What may be done to a list: anything, replacing items, or only reading. */
type Access = 'resize' | 'set' | 'read';

/** Every kind of list and double-ended queue. All changes go through `set` and `splice`. */
export class List extends Collection {
  version = 0;

  constructor(
    type: JavaClass,
    readonly items: Value[] = [],
    readonly access: Access = 'resize',
  ) {
    super(type);
  }

  get size(): number {
    return this.items.length;
  }

  get(index: number): Value {
    if (index >= 0 && index < this.items.length) return this.items[index];
    throw exception('IndexOutOfBoundsException', `Index ${index} out of bounds for length ${this.size}`);
  }

  set(index: number, item: Value): Value {
    if (this.access === 'read') throw unsupported();
    const old = this.get(index);
    this.items[index] = item;
    return old;
  }

  splice(start: number, count: number, added: readonly Value[] = []): void {
    if (this.access !== 'resize') throw unsupported();
    const { items } = this;
    if (start < 0 || start > items.length)
      throw exception('IndexOutOfBoundsException', `Index: ${start}, Size: ${this.size}`);
    checkSize(items.length + added.length);
    // Spreading a long array into the arguments of splice would overflow the stack.
    if (added.length <= 1) items.splice(start, count, ...added);
    else for (const item of [...added, ...items.splice(start).slice(count)]) items.push(item);
    this.version++;
  }

  add(item: Value): boolean {
    this.splice(this.size, 0, [item]);
    return true;
  }

  removeAt(index: number): Value {
    const old = this.get(index);
    this.splice(index, 1);
    return old;
  }

  indexOf(item: Value): number {
    return this.items.findIndex(other => equals(item, other));
  }

  remove(item: Value): boolean {
    const index = this.indexOf(item);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  removeWhere(test: (item: Value) => boolean): boolean {
    const kept = this.items.filter(item => !test(item));
    const changes = kept.length < this.size;
    if (changes) this.splice(0, this.size, kept);
    return changes;
  }

  /** Gives every item a new value, as sorting does. */
  setAll(items: readonly Value[]): void {
    for (const [index, item] of items.entries()) this.set(index, item);
  }

  sort(order: Order): void {
    this.setAll(this.items.toSorted(order));
  }

  override iterator(): Cursor {
    return new ListCursor(this);
  }
}

/** A copy of part of a list, which passes its changes on. */
class SubList extends List {
  constructor(
    private readonly whole: List,
    private readonly start: number,
    end: number,
  ) {
    if (start < 0 || end > whole.size)
      throw exception('IndexOutOfBoundsException', start < 0 ? `fromIndex = ${start}` : `toIndex = ${end}`);
    if (start > end) throw exception('IllegalArgumentException', `fromIndex(${start}) > toIndex(${end})`);
    super(LIST_VIEW, whole.items.slice(start, end), whole.access);
  }

  override set(index: number, item: Value): Value {
    super.set(index, item);
    return this.whole.set(this.start + index, item);
  }

  override splice(start: number, count: number, added?: readonly Value[]): void {
    super.splice(start, count, added);
    this.whole.splice(this.start + start, count, added);
  }
}

/** Its iterators go through the items as they were when each began. */
class CopyOnWriteList extends List {
  override iterator(): Cursor {
    return new List(LIST_VIEW, [...this.items], 'read').iterator();
  }
}

class ListCursor extends Cursor {
  constructor(private readonly list: List) {
    super(list, list.items, LIST_ITERATOR);
  }

  previous(): Value {
    return this.take(--this.position);
  }

  override remove(): void {
    this.change(index => this.list.removeAt(index));
    this.position = this.last;
    this.last = -1;
  }

  set(item: Value): void {
    this.change(index => this.list.set(index, item));
  }

  add(item: Value): void {
    this.list.splice(this.position++, 0, [item]);
    this.version = this.list.version;
    this.last = -1;
  }
}

declare module '../signature.ts' {
  interface Natives {
    List: List;
  }
}

/** Declares a class that `native` implements, with the constructors that every list has. */
export function declareList(name: string, parents: JavaClass[], native = List): JavaClass {
  const type = declareClass(name, parents);
  define(type, instancesOf(List)).with({
    'new(int=)': () => new native(type),
    'new(Collection)': ({ items }) => new native(type, [...items]),
    'clone()': ({ items }) => new native(type, [...items]),
  });
  return type;
}

export const LIST_VIEW = declareClass('java.util.AbstractList', [LIST], 'abstract');
export const ARRAY_LIST = declareList('java.util.ArrayList', [LIST_VIEW]);
declareList('java.util.concurrent.CopyOnWriteArrayList', [LIST], CopyOnWriteList);

defineStatic(LIST, { 'static of(Object...)': items => new List(LIST_VIEW, [...items], 'read') });

define(LIST, instancesOf(List)).with({
  'get(int)': (self, index) => self.get(index),
  'set(int, Object)': (self, index, item) => self.set(index, item),
  'add(int, Object)': (self, index, item) => self.splice(index, 0, [item]),
  'addAll(int, Collection)'(self, index, { items }) {
    self.splice(index, 0, [...items]);
    return items.length > 0;
  },
  'remove(int)': (self, index) => self.removeAt(index),
  'indexOf(Object)': (self, item) => self.indexOf(item),
  'lastIndexOf(Object)': (self, item) => self.items.findLastIndex(other => equals(item, other)),
  'subList(int, int)': (self, start, end) => new SubList(self, start, end),
  'sort(Comparator?)': (self, comparator) => self.sort(orderOf(comparator)),
  'listIterator(int=)': (self, position = 0) => Object.assign(new ListCursor(self), { position }),
  'ensureCapacity|trimToSize(int=)'() {},
  'hashCode()': self => hashOfAll(self.items),
  'equals(Object)': (self, other) =>
    other instanceof List &&
    other.size === self.size &&
    self.items.every((item, index) => equals(item, other.items[index])),
});

define(LIST_ITERATOR, instancesOf(ListCursor)).with({
  'hasPrevious()': self => self.position > 0,
  'previous()': self => self.previous(),
  'nextIndex()': self => self.position,
  'previousIndex()': self => self.position - 1,
  'set(Object)': (self, item) => self.set(item),
  'add(Object)': (self, item) => self.add(item),
});
