const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}_'-]*[\p{L}\p{M}\p{N}]/gu;
const STEM = /^\/\S*$|[\p{L}\p{N}][\p{L}\p{M}\p{N}_'-]*$/u;
const MAX_CHOICES = 50;

/** Where completions come from. */
export interface Vocabulary {
  readonly commands: readonly string[];
  /** Recent text, newest first. */
  texts(): string[];
}

export interface Edit {
  readonly text: string;
  readonly caret: number;
}

function choicesFor(stem: string, vocabulary: Vocabulary): string[] {
  const words = stem.startsWith('/')
    ? vocabulary.commands.map(name => `/${name}`)
    : vocabulary.texts().flatMap(text => text.match(WORD)?.reverse() ?? []);
  const found = new Map<string, string>();
  for (const word of words) {
    const key = word.toLowerCase();
    if (key.startsWith(stem.toLowerCase()) && word.length > stem.length && !found.has(key)) found.set(key, word);
  }
  return [...found.values()].slice(0, MAX_CHOICES);
}

/** Completes the word before the caret. Asked again, it goes on to the next choice, and at last back to the stem. */
export class Completion {
  private edits: Edit[] = [];
  private index = 0;

  /** Returns undefined if there is no word before the caret, so that Tab can move the focus. */
  step({ text, caret }: Edit, by: 1 | -1, vocabulary: Vocabulary): Edit | undefined {
    const shown = this.edits[this.index];
    if (shown?.text !== text || shown.caret !== caret || this.edits.length === 1) {
      const stem = STEM.exec(text.slice(Math.max(0, caret - 100), caret))?.[0];
      if (!stem || by < 0) return undefined;
      const start = caret - stem.length;
      this.index = 0;
      this.edits = [stem, ...choicesFor(stem, vocabulary)].map(word => ({
        text: text.slice(0, start) + word + text.slice(caret),
        caret: start + word.length,
      }));
    }
    this.index = (this.index + by + this.edits.length) % this.edits.length;
    return this.edits[this.index];
  }
}
