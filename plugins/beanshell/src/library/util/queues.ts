import { checkSize, setItem } from '../../runtime/arrays.ts';
import { declareClass, declareInterface } from '../../runtime/java-class.ts';
import { equals } from '../../runtime/objects.ts';
import { exception } from '../../runtime/throwable.ts';
import type { Value } from '../../runtime/values.ts';
import { define, defineStatic, instancesOf } from '../define.ts';
import { COLLECTION } from './collection.ts';
import { type Order, orderOf } from './comparators.ts';
import { declareList, LIST_VIEW, List } from './list.ts';

const QUEUE = declareInterface('java.util.Queue', COLLECTION);
const DEQUE = declareInterface('java.util.Deque', QUEUE);
const PRIORITY_QUEUE = declareClass('java.util.PriorityQueue', [QUEUE]);
const VECTOR = declareList('java.util.Vector', [LIST_VIEW]);
const STACK = declareList('java.util.Stack', [VECTOR]);
declareList('java.util.LinkedList', [LIST_VIEW, DEQUE]);
declareList('java.util.ArrayDeque', [DEQUE]);
declareList('java.util.concurrent.ConcurrentLinkedQueue', [QUEUE]);

/** A binary heap, since a script that prints or iterates one sees the items in the order of the heap. */
class PriorityQueue extends List {
  constructor(private readonly order: Order) {
    super(PRIORITY_QUEUE);
  }

  override add(item: Value): boolean {
    super.add(item);
    this.raise(this.size - 1);
    return true;
  }

  override removeAt(index: number): Value {
    const last = super.removeAt(this.size - 1);
    if (index === this.size) return last;
    const old = this.set(index, last);
    this.raise(this.lower(index));
    return old;
  }

  override removeWhere(test: (item: Value) => boolean): boolean {
    const changes = super.removeWhere(test);
    this.heapify();
    return changes;
  }

  heapify(): this {
    for (let index = (this.size >> 1) - 1; index >= 0; index--) this.lower(index);
    return this;
  }

  private swapIfLess(child: number, parent: number): boolean {
    if (child >= this.size || this.order(this.items[child], this.items[parent]) >= 0) return false;
    this.set(parent, this.set(child, this.items[parent]));
    return true;
  }

  private raise(index: number): void {
    if (index > 0 && this.swapIfLess(index, (index - 1) >> 1)) this.raise((index - 1) >> 1);
  }

  private lower(index: number): number {
    const left = 2 * index + 1;
    const child = left + 1 < this.size && this.order(this.items[left], this.items[left + 1]) > 0 ? left + 1 : left;
    return this.swapIfLess(child, index) ? this.lower(child) : index;
  }
}

const asList = instancesOf(List);

const filled =
  (failure: string) =>
  (self: Value): List => {
    if (asList(self).size === 0) throw exception(failure);
    return asList(self);
  };

const first = (self: List): Value => self.items[0] ?? null;
const last = (self: List): Value => self.items.at(-1) ?? null;
const takeFirst = (self: List): Value => (self.size ? self.removeAt(0) : null);
const takeLast = (self: List): Value => (self.size ? self.removeAt(self.size - 1) : null);

defineStatic(PRIORITY_QUEUE, {
  'new(int=, Comparator?=)': (_capacity, comparator) => new PriorityQueue(orderOf(comparator)),
  'new(Comparator)': comparator => new PriorityQueue(orderOf(comparator)),
  'new(Collection)'({ items }) {
    const queue = new PriorityQueue(orderOf());
    queue.splice(0, 0, items);
    return queue.heapify();
  },
});

define(QUEUE, asList).with({ 'offer(Object)': (self, item) => self.add(item), 'peek()': first, 'poll()': takeFirst });
define(QUEUE, filled('NoSuchElementException')).with({ 'element()': first, 'remove()': takeFirst });

define(DEQUE, asList).with({
  'addFirst|push(Object)': (self, item) => self.splice(0, 0, [item]),
  'addLast(Object)': (self, item) => void self.add(item),
  'offerFirst(Object)'(self, item) {
    self.splice(0, 0, [item]);
    return true;
  },
  'offerLast(Object)': (self, item) => self.add(item),
  'removeFirstOccurrence(Object)': (self, item) => self.remove(item),
  'removeLastOccurrence(Object)'(self, item) {
    const index = self.items.findLastIndex(other => equals(item, other));
    if (index >= 0) self.removeAt(index);
    return index >= 0;
  },
  'peekFirst()': first,
  'peekLast()': last,
  'pollFirst()': takeFirst,
  'pollLast()': takeLast,
  'descendingIterator()': self => new List(LIST_VIEW, self.items.toReversed(), 'read').iterator(),
});
define(DEQUE, filled('NoSuchElementException')).with({
  'getFirst()': first,
  'getLast()': last,
  'removeFirst|pop()': takeFirst,
  'removeLast()': takeLast,
});

define(VECTOR, asList).with({
  'new(int, int)': () => new List(VECTOR),
  'indexOf(Object, int)': ({ items }, item, from) => items.findIndex((other, at) => at >= from && equals(item, other)),
  'copyInto(Object)'({ items }, array) {
    for (const [index, item] of items.entries()) setItem(array, index, item);
  },
  'addElement(Object)': (self, item) => void self.add(item),
  'elementAt(int)': (self, index) => self.get(index),
  'setElementAt(Object, int)': (self, item, index) => void self.set(index, item),
  'insertElementAt(Object, int)': (self, item, index) => self.splice(index, 0, [item]),
  'removeElement(Object)': (self, item) => self.remove(item),
  'removeElementAt(int)': (self, index) => void self.removeAt(index),
  'setSize(int)': (self, size) =>
    self.splice(Math.min(size, self.size), self.size, new Array(checkSize(Math.max(size - self.size, 0))).fill(null)),
  'removeAllElements()': self => self.splice(0, self.size),
  'elements()': self => new List(LIST_VIEW, self.items, 'read').iterator(),
});
define(VECTOR, filled('NoSuchElementException')).with({ 'firstElement()': first, 'lastElement()': last });

define(STACK, asList).with({
  'push(Object)': (self, item) => self.add(item) && item,
  'empty()': self => self.size === 0,
  'search(Object)': (self, item) => self.items.toReversed().findIndex(other => equals(item, other)) + 1 || -1,
});
define(STACK, filled('EmptyStackException')).with({ 'peek()': last, 'pop()': takeLast });
