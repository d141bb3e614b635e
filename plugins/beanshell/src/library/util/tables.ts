// The stores behind maps and sets. They differ in the order of their entries, which scripts print and so depend on.
import { checkSize } from '../../runtime/arrays.ts';
import { isText, plain } from '../../runtime/captured.ts';
import { declareClass, declareInterface } from '../../runtime/java-class.ts';
import { equals, hashCode } from '../../runtime/objects.ts';
import { JavaObject, type Value } from '../../runtime/values.ts';

export const MAP = declareInterface('java.util.Map');
export const ENTRY = declareInterface('java.util.Map$Entry');
declareClass('java.util.AbstractMap', [MAP], 'abstract');
export const SIMPLE_ENTRY = declareClass('java.util.AbstractMap$SimpleEntry', [ENTRY]);

export class Entry extends JavaObject {
  hash = 0;

  constructor(
    readonly key: Value,
    public value: Value,
  ) {
    super(SIMPLE_ENTRY);
  }
}

export abstract class Table {
  version = 0;
  private ordered: readonly Entry[] | undefined;

  abstract readonly size: number;
  abstract find(key: Value): Entry | undefined;
  protected abstract insert(entry: Entry): void;
  protected abstract drop(entry: Entry): void;
  protected abstract arrange(): Entry[];

  /** The entries in order. Later changes leave the array alone. */
  get entries(): readonly Entry[] {
    this.ordered ??= this.arrange();
    return this.ordered;
  }

  /** Finds an entry in order to get or put its value. */
  use(key: Value): Entry | undefined {
    return this.find(key);
  }

  /** Returns the value that the key had, or `undefined` if it is new. */
  put(key: Value, value: Value): Value {
    const entry = this.use(key);
    const old = entry?.value;
    if (entry) entry.value = value;
    else {
      checkSize(this.size + 1);
      this.insert(new Entry(key, value));
      this.changed();
    }
    return old;
  }

  putAll(entries: readonly Entry[]): this {
    for (const { key, value } of entries) this.put(key, value);
    return this;
  }

  delete(entry: Entry | undefined): Entry | undefined {
    if (!entry) return undefined;
    this.drop(entry);
    this.changed();
    return entry;
  }

  private changed(): void {
    this.version++;
    this.ordered = undefined;
  }
}

/** Keeps entries in the order that they were added. */
export class LinkedTable extends Table {
  /** Strings, which most keys are, are looked up as they are. Any other key goes by its hash. */
  private readonly byText = new Map<string, Entry>();
  private readonly byHash = new Map<number, Entry[]>();
  private readonly added = new Set<Entry>();
  /** A tally asks for the same string two or three times running. */
  private latestKey: Value = undefined;
  private latest: Entry | undefined = undefined;

  get size(): number {
    return this.added.size;
  }

  find(key: Value): Entry | undefined {
    if (this.latest !== undefined && key === this.latestKey) return this.latest;
    if (isText(key)) {
      this.latestKey = key;
      this.latest = this.byText.get(plain(key));
      return this.latest;
    }
    return this.byHash.get(hashCode(key))?.find(entry => equals(key, entry.key));
  }

  protected insert(entry: Entry): void {
    entry.hash = hashCode(entry.key);
    if (isText(entry.key)) this.byText.set(plain(entry.key), entry);
    else this.byHash.set(entry.hash, [...(this.byHash.get(entry.hash) ?? []), entry]);
    this.added.add(entry);
  }

  protected drop(entry: Entry): void {
    this.latest = undefined;
    if (isText(entry.key)) this.byText.delete(plain(entry.key));
    const others = this.byHash.get(entry.hash)?.filter(other => other !== entry);
    if (others?.length) this.byHash.set(entry.hash, others);
    else this.byHash.delete(entry.hash);
    this.added.delete(entry);
  }

  protected arrange(): Entry[] {
    return [...this.added];
  }
}

/** Keeps entries in the order that they were last used. */
export class RecencyTable extends LinkedTable {
  override use(key: Value): Entry | undefined {
    const entry = this.delete(this.find(key));
    if (entry) this.insert(entry);
    return entry;
  }
}

const LOAD_FACTOR = 0.75;
const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(least, 1)));

/** The order of a `HashMap`: by bucket, and within one by age. It depends on how far the table has grown. */
export class BucketTable extends LinkedTable {
  private buckets: number;
  private isSized: boolean;

  constructor(capacity?: number) {
    super();
    this.buckets = powerOfTwo(capacity ?? 16);
    this.isSized = capacity !== undefined;
  }

  /** A table that has never been used is made just big enough for what is poured into it. */
  override putAll(entries: readonly Entry[]): this {
    const needed = powerOfTwo(Math.floor(entries.length / LOAD_FACTOR + 1));
    if (this.version === 0 && entries.length > 0) this.buckets = this.isSized ? Math.max(this.buckets, needed) : needed;
    return super.putAll(entries);
  }

  protected override insert(entry: Entry): void {
    super.insert(entry);
    if (this.size > this.buckets * LOAD_FACTOR) this.buckets *= 2;
  }

  protected override arrange(): Entry[] {
    const bucket = ({ hash }: Entry): number => (hash ^ (hash >>> 16)) & (this.buckets - 1);
    return super.arrange().sort((a, b) => bucket(a) - bucket(b));
  }
}

/** The order of a `Hashtable`: from the last bucket to the first, and newest first within one. */
export class LegacyTable extends LinkedTable {
  /** The entries in the order that they entered their present buckets. */
  private chained = new Set<Entry>();

  constructor(private buckets = 11) {
    super();
  }

  protected override insert(entry: Entry): void {
    if (this.size >= Math.floor(this.buckets * LOAD_FACTOR)) {
      this.chained = new Set(this.arrange());
      this.buckets = 2 * this.buckets + 1;
    }
    super.insert(entry);
    this.chained.add(entry);
  }

  protected override drop(entry: Entry): void {
    super.drop(entry);
    this.chained.delete(entry);
  }

  protected override arrange(): Entry[] {
    const bucket = ({ hash }: Entry): number => (hash & 0x7fffffff) % this.buckets;
    return [...this.chained].reverse().sort((a, b) => bucket(b) - bucket(a));
  }
}
