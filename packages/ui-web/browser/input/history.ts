import { MAX_TYPED } from '../../src/agreed.ts';

/** The commands that were typed. Going back keeps the draft, and offers only the commands that start with it. */
export class History {
  private entries: string[] = [];
  private walk: { readonly choices: string[]; index: number } | undefined;

  restore(entries: readonly string[]): void {
    this.entries = [...entries];
    this.walk = undefined;
  }

  add(text: string): void {
    if (text.trim() && this.entries.at(-1) !== text && this.entries.push(text) > MAX_TYPED) this.entries.shift();
    this.walk = undefined;
  }

  /** Tells whether the text is one that `step` offered, and has not been edited since. */
  isOffering(text: string): boolean {
    return this.walk !== undefined && this.walk.index > 0 && this.walk.choices[this.walk.index] === text;
  }

  /** Goes one command back, or with -1 forward, from what the input now holds. Only those with `prefix` count. */
  step(text: string, by: 1 | -1, prefix = text): string {
    if (this.walk?.choices[this.walk.index] !== text) {
      const matches = this.entries.filter(entry => entry.startsWith(prefix)).reverse();
      this.walk = { choices: [...new Set([text, ...matches])], index: 0 };
    }
    const walk = this.walk as NonNullable<History['walk']>;
    walk.index = Math.max(0, Math.min(walk.choices.length - 1, walk.index + by));
    return walk.choices[walk.index] as string;
  }
}
