import type { Mud, Undo } from '@mudlark/kernel';

/** Tells the game of a change in what is wanted. */
type Announce = (added: string[], removed: string[]) => void;

/** Gathers what the loaded plugins want from the game, and keeps the game up to date with it. */
export class Subscriptions {
  readonly #wanted = new Set<{ readonly name: string }>();
  readonly #merge: (names: string[]) => string[];
  readonly #announce: Announce;
  #announced: string[] = [];
  #due = false;

  /** `merge` turns every wish, repeats included, into the list that the game is given. */
  constructor(merge: (names: string[]) => string[], announce: Announce) {
    this.#merge = merge;
    this.#announce = announce;
  }

  add(owner: Mud, names: readonly string[]): Undo {
    const wishes = names.map(name => ({ name }));
    for (const wish of wishes) this.#wanted.add(wish);
    this.#announceSoon();
    return owner.own(() => {
      for (const wish of wishes) this.#wanted.delete(wish);
      this.#announceSoon();
    }, 'subscription');
  }

  /** Returns the whole list, for a game that knows none of it. Later changes are counted from here. */
  renew(): string[] {
    this.#announced = this.#merge([...this.#wanted].map(wish => wish.name));
    return this.#announced;
  }

  /** Waiting a moment makes one message of all that a script asks for as it loads. */
  #announceSoon(): void {
    if (this.#due) return;
    this.#due = true;
    queueMicrotask(() => {
      this.#due = false;
      const before = new Set(this.#announced);
      const added = this.renew().filter(name => !before.delete(name));
      this.#announce(added, [...before]);
    });
  }
}
