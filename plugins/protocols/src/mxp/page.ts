import { type Piece, plainText, type Style } from '@mudlark/pipeline';
import { maxDepth } from '../limit.ts';
import { enclosedText } from './definitions.ts';
import { safeStyle } from './elements.ts';
import { maxTagLength } from './tag.ts';

/** An element that has been opened and not closed. */
export interface Frame {
  readonly name: string;
  style: Style;
  readonly tag?: string | undefined;
  /** It was opened in open mode, or by a line mode, so it does not outlast its line. */
  readonly fleeting: boolean;
  /** Takes the enclosed text, once that is known. */
  learn?: ((text: string) => void) | undefined;
}

const awaitsText = ({ command, link }: Style): boolean => `${command}${link}`.includes(enclosedText);

/** Keeps the open elements, and gives text their looks. Text inside a link that needs `&text;` waits for its end. */
export class Page {
  readonly #warn: (message: string) => void;
  #frames: Frame[] = [];
  #ready: Piece[] = [];
  #waiting: { piece: Piece; frames: readonly Frame[] }[] = [];
  #waitingLength = 0;
  /** The frames whose enclosed text is being gathered. */
  readonly #enclosed = new Map<Frame, string>();

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  take(): Piece[] {
    const ready = this.#ready;
    this.#ready = [];
    return ready;
  }

  get isBare(): boolean {
    return !this.#frames.length;
  }

  isOpen(name: string): boolean {
    return this.#frames.some(frame => frame.name === name);
  }

  add(piece: Piece): void {
    if (!this.#enclosed.size) {
      this.#show(piece, this.#frames);
      return;
    }
    const text = piece.text.slice(0, maxTagLength - this.#waitingLength);
    this.#waiting.push({ piece: { ...piece, text }, frames: this.#frames });
    for (const [frame, before] of this.#enclosed) this.#enclosed.set(frame, before + text);
    this.#waitingLength += text.length || 1;
    if (this.#waitingLength < maxTagLength) return;
    this.settle();
    if (text !== piece.text) this.add({ text: piece.text.slice(text.length) });
  }

  open(frame: Frame): void {
    if (this.#frames.length >= maxDepth) {
      this.#warn(`The game nested MXP tags more than ${maxDepth} deep. They have all been closed.`);
      this.closeAll(() => true);
    }
    this.#frames = [...this.#frames, frame];
    if (frame.learn || awaitsText(frame.style)) this.#enclosed.set(frame, '');
  }

  close(name: string): void {
    const innermost = this.#frames.findLast(frame => frame.name === name);
    this.closeAll(frame => frame === innermost);
  }

  closeAll(chosen: (frame: Frame) => boolean): void {
    if (!this.#frames.length) return;
    this.settle(chosen);
    this.#frames = this.#frames.filter(frame => !chosen(frame));
  }

  /** Takes the text so far as all that the chosen frames enclose. */
  settle(chosen: (frame: Frame) => boolean = () => true): void {
    for (const [frame, raw] of this.#enclosed) {
      if (!chosen(frame)) continue;
      const text = plainText(raw);
      const filled = (value: string | undefined): string | undefined =>
        // Only so many places are filled, since each may be as long as the whole.
        value?.split(enclosedText, 9).join(text).slice(0, maxTagLength);
      const { command, link, ...style } = frame.style;
      frame.style = { ...style, ...(command && { command: filled(command) }), ...(link && { link: filled(link) }) };
      frame.learn?.(text);
      this.#enclosed.delete(frame);
    }
    if (this.#enclosed.size) return;
    for (const { piece, frames } of this.#waiting) this.#show(piece, frames);
    this.#waiting = [];
    this.#waitingLength = 0;
  }

  #show(piece: Piece, frames: readonly Frame[]): void {
    if (!frames.length) this.#ready.push(piece);
    else {
      const style = safeStyle(Object.assign({}, ...frames.map(frame => frame.style)));
      this.#ready.push({ ...piece, style, tags: frames.flatMap(frame => frame.tag ?? []) });
    }
  }
}
