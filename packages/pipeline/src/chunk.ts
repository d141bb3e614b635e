import type { Rule } from './rule.ts';
import type { Style } from './style.ts';

/** Decoded game text, with what a protocol knows about it. */
export interface Piece {
  readonly text: string;
  /** Laid over the text's ANSI colours. It travels beside the text, so a game cannot forge it. */
  readonly style?: Readonly<Style> | undefined;
  /** Given to each line that the text is part of. */
  readonly tags?: readonly string[] | undefined;
  /** Ends any unfinished text after this piece: as a line, as a prompt, or because the connection closed. */
  readonly end?: 'line' | 'prompt' | 'close' | undefined;
  /** Runs after the lines before it are delivered. Side effects belong here, so that they keep their place. */
  readonly effect?: (() => unknown) | undefined;
}

/** @internal A piece with the rule that answers for it. */
export interface SignedPiece extends Piece {
  readonly by?: Rule | undefined;
}

/**
 * What a `stream` hook sees. It may begin or end anywhere, even inside a code, so a hook holds back what it cannot
 * read yet, and lets go of it when `end` is set.
 */
export class Chunk {
  text: string;
  readonly style: Piece['style'];
  readonly tags: Piece['tags'];
  readonly end: Piece['end'];
  private pieces: readonly Piece[] | undefined;

  /** @internal */
  constructor(private readonly source: SignedPiece) {
    this.text = source.text;
    this.style = source.style;
    this.tags = source.tags;
    this.end = source.end;
  }

  /** Puts pieces in the place of the text. They inherit the chunk's style and tags, and its `end` follows them. */
  replaceWith(pieces: readonly Piece[]): void {
    this.pieces = pieces;
  }

  /** @internal */
  result(by: Rule): SignedPiece[] {
    const { source, style, tags } = this;
    if (!this.pieces) return [this.text === source.text ? source : { ...source, text: String(this.text) }];
    const pieces = this.pieces.map(
      (piece): SignedPiece => ({
        text: String(piece.text),
        style: style && piece.style ? { ...style, ...piece.style } : (piece.style ?? style),
        tags: tags && piece.tags ? [...tags, ...piece.tags] : (piece.tags ?? tags),
        end: piece.end,
        effect: piece.effect,
        by,
      }),
    );
    if (source.end || source.effect) pieces.push({ ...source, text: '' });
    return pieces;
  }
}
