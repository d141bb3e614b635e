import type { Value } from '../../runtime/values.ts';
import { binarySearch, type Order } from './comparators.ts';
import { type Entry, Table } from './tables.ts';

/** The store behind `TreeMap` and `TreeSet`. */
export class SortedTable extends Table {
  readonly sorted: Entry[] = [];

  constructor(readonly order: Order) {
    super();
  }

  get size(): number {
    return this.sorted.length;
  }

  /** How many entries come before `key`, counting one that equals it if `inclusive`. */
  countBefore(key: Value, inclusive: boolean): number {
    const index = this.search(key);
    return index < 0 ? -index - 1 : index + Number(inclusive);
  }

  find(key: Value): Entry | undefined {
    const index = this.search(key);
    return index < 0 ? undefined : this.sorted[index];
  }

  /** An empty table in the same order. */
  another(): Table {
    return new SortedTable(this.order);
  }

  protected insert(entry: Entry): void {
    // Even a first key must be one that can be compared.
    if (this.size === 0) this.order(entry.key, entry.key);
    this.sorted.splice(this.countBefore(entry.key, false), 0, entry);
  }

  protected drop(entry: Entry): void {
    this.sorted.splice(this.sorted.lastIndexOf(entry), 1);
  }

  protected arrange(): Entry[] {
    return [...this.sorted];
  }

  private search(key: Value): number {
    return binarySearch(this.size, index => this.sorted[index]?.key, key, this.order);
  }
}
