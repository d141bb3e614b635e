import { type Piece, plainText } from '@mudlark/pipeline';

interface Held {
  readonly type: string;
  readonly frame: object;
  readonly pieces: Piece[];
  length: number;
}

/** Colour codes may come between a prompt and its mark, but never this many characters of them. */
const maxGap = 64;
const lineEnd: Piece = { text: '', end: 'line' };

/**
 * Passes pieces on, but holds back the two messages that can only be judged whole: a prompt, which is new only if the
 * prompt mark follows it, and a map, which may turn out to be a refusal.
 */
export class WholeMessages {
  readonly #maxLength: number;
  readonly #overflowed: () => void;
  #ready: Piece[] = [];
  #held: Held | undefined;
  #lastPrompt: { readonly pieces: Piece[]; gap: string } | undefined;

  constructor(maxLength: number, overflowed: () => void) {
    this.#maxLength = maxLength;
    this.#overflowed = overflowed;
  }

  take(): Piece[] {
    const ready = this.#ready;
    this.#ready = [];
    return ready;
  }

  begin(type: string, frame: object): void {
    if (type === 'spec_prompt' || type === 'spec_map') this.#held ??= { type, frame, pieces: [], length: 0 };
  }

  add(piece: Piece): void {
    const held = this.#held;
    // Status codes count even inside a prompt that is never shown.
    if (!held || (piece.effect && held.type === 'spec_prompt')) {
      this.#ready.push(piece);
      if (this.#lastPrompt) this.#lastPrompt.gap += piece.text.slice(0, maxGap + 1);
      if (this.#lastPrompt && this.#lastPrompt.gap.length > maxGap) this.#lastPrompt = undefined;
      return;
    }
    held.pieces.push(piece);
    held.length += piece.text.length || 1;
    if (held.length <= this.#maxLength) return;
    this.#overflowed();
    this.#held = undefined;
    this.#release(held.pieces);
  }

  end(frame: object | undefined): void {
    const held = this.#held;
    if (!held || held.frame !== frame) return;
    this.#held = undefined;
    if (held.type === 'spec_prompt') this.#lastPrompt = { pieces: held.pieces, gap: '' };
    else if (plainText(held.pieces.map(piece => piece.text).join('')).trim() !== 'NoMapSupport')
      // The map has lines of its own, or the text next to it would follow it to its channel.
      this.#release([lineEnd, ...held.pieces, lineEnd]);
  }

  /** The game has marked a prompt. */
  prompt(): void {
    if (this.#held?.type === 'spec_prompt') this.end(this.#held.frame);
    const last = this.#lastPrompt;
    this.#lastPrompt = undefined;
    if (last && !plainText(last.gap).trim()) this.#release([...last.pieces, { text: colourCodesOf(last.gap) }]);
  }

  #release(pieces: readonly Piece[]): void {
    for (const piece of pieces) this.#ready.push(piece);
  }
}

/** Those in the gap went ahead of the prompt, so they are repeated to end its colours as the game meant. */
function colourCodesOf(gap: string): string {
  return gap.match(/\x1b\[[\d;]*m/g)?.join('') ?? '';
}
