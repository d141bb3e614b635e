import { join, type Text } from '../../runtime/captured.ts';
import { declareClass, declareInterface, OBJECT } from '../../runtime/java-class.ts';
import { invoke } from '../../runtime/methods.ts';
import { equals, toText } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaArray, JavaObject, type Value } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';
import { ITERABLE } from '../lang/object.ts';

export const COLLECTION = declareInterface('java.util.Collection', ITERABLE);
export const ITERATOR = declareInterface('java.util.Iterator');
const ENUMERATION = declareInterface('java.util.Enumeration');
const CURSOR = declareClass('java.util.CollectionIterator', [ITERATOR, ENUMERATION]);

/** A list, a set, a queue, or a view of a map. */
export abstract class Collection extends JavaObject {
  /** The items in order. A list gives its own array, and anything else one that later changes leave alone. */
  abstract readonly items: readonly Value[];
  abstract readonly size: number;
  /** Moves on whenever an item is added or removed, which is how an iterator notices. */
  abstract readonly version: number;

  abstract add(item: Value): boolean;
  /** Removes every item that passes `test`. Tells whether there was any. */
  abstract removeWhere(test: (item: Value) => boolean): boolean;
  abstract remove(item: Value): boolean;

  contains(item: Value): boolean {
    return this.items.some(other => equals(item, other));
  }

  iterator(): Cursor {
    return new Cursor(this, this.items);
  }

  [Symbol.iterator](): Iterator<Value> {
    const cursor = this.iterator();
    return { next: () => (cursor.hasNext ? { value: cursor.next() } : { value: undefined, done: true }) };
  }
}

/** An `Iterator` or an `Enumeration`. */
export class Cursor extends JavaObject {
  position = 0;
  /** The place of the item that was given last, or -1 once it has been removed. */
  protected last = -1;
  protected version: number;

  constructor(
    protected readonly source: Collection,
    protected readonly items: readonly Value[],
    type = CURSOR,
  ) {
    super(type);
    this.version = source.version;
  }

  get hasNext(): boolean {
    return this.position !== this.items.length;
  }

  next(): Value {
    return this.take(this.position++);
  }

  remove(): void {
    this.change(index => this.source.remove(this.items[index]));
    this.last = -1;
  }

  protected take(index: number): Value {
    if (this.version !== this.source.version) throw exception('ConcurrentModificationException');
    this.position = Math.max(0, Math.min(this.position, this.items.length));
    if (index < 0 || index >= this.items.length) throw exception('NoSuchElementException');
    this.last = index;
    return this.items[index];
  }

  protected change(apply: (index: number) => void): void {
    if (this.last < 0) throw exception('IllegalStateException');
    apply(this.last);
    this.version = this.source.version;
  }
}

declare module '../signature.ts' {
  interface Natives {
    Collection: Collection;
  }
}

export const unsupported = (): Error => exception('UnsupportedOperationException');

export function listText(items: readonly Value[], show: (item: Value) => Text = toText): Text {
  return join(['[', join(items.map(show), ', '), ']']);
}

export function addAll(target: Collection, items: readonly Value[]): boolean {
  return [...items].map(item => target.add(item)).includes(true);
}

define(CURSOR, instancesOf(Cursor)).with({
  'hasNext|hasMoreElements()': self => self.hasNext,
  'next|nextElement()': self => self.next(),
  'remove()': self => self.remove(),
});

define(COLLECTION, instancesOf(Collection)).with({
  'size()': self => self.size,
  'isEmpty()': self => self.size === 0,
  'contains(Object)': (self, item) => self.contains(item),
  'containsAll(Collection)': (self, other) => other.items.every(item => self.contains(item)),
  'add(Object)': (self, item) => self.add(item),
  'addAll(Collection)': (self, other) => addAll(self, other.items),
  'remove(Object)': (self, item) => self.remove(item),
  'removeAll(Collection)': (self, other) => self.removeWhere(item => other.contains(item)),
  'retainAll(Collection)': (self, other) => self.removeWhere(item => !other.contains(item)),
  'removeIf(Object)': (self, test) => self.removeWhere(item => invoke(test, 'test', item) === true),
  'clear()': self => void self.removeWhere(() => true),
  'iterator()': self => self.iterator(),
  'toArray()': self => new JavaArray(OBJECT, [...self.items]),
  'toArray(Object[])'({ items }, room) {
    if (room.items.length < items.length) return new JavaArray(room.component, [...items]);
    Object.assign(room.items, items).fill(null, items.length, items.length + 1);
    return room;
  },
  'toString()': self => listText(self.items, item => (item === self ? '(this Collection)' : toText(item))),
});
