import type { Collection, Contribution, Ordered } from './mud.ts';

/** Sorts by priority, lowest first, with ties in order of loading. */
export const compareOrder = (a: Ordered, b: Ordered): number =>
  a.priority - b.priority || a.rank - b.rank || a.sequence - b.sequence;

type Snapshot<T> = Collection<T> & { readonly inherited: readonly Contribution<T>[] | undefined };

/** The contributions to one extension point in one scope. They are sorted when next read, not as they come. */
export class Point<T> implements Collection<T> {
  readonly own = new Set<Contribution<T>>();
  private snapshot: Snapshot<T> | undefined;

  constructor(private readonly parent: Point<T> | undefined) {}

  get items(): readonly T[] {
    return this.current().items;
  }

  get entries(): readonly Contribution<T>[] {
    return this.current().entries;
  }

  add(contribution: Contribution<T>): () => void {
    this.own.add(contribution);
    this.snapshot = undefined;
    return () => {
      this.own.delete(contribution);
      this.snapshot = undefined;
    };
  }

  private current(): Snapshot<T> {
    const inherited = this.parent?.entries;
    if (!this.snapshot || this.snapshot.inherited !== inherited) {
      const entries = [...(inherited ?? []), ...this.own].sort(compareOrder);
      this.snapshot = { inherited, entries, items: entries.map(entry => entry.value) };
    }
    return this.snapshot;
  }
}
