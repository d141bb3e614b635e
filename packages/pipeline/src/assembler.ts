import type { SignedPiece } from './chunk.ts';
import { Line, type Mark, type Witness } from './line.ts';
import { openEscapeAt } from './plain.ts';
import type { Rule } from './rule.ts';
import { sameStyle } from './style.ts';

/** Unfinished text is parsed again at each read, so only this much of it is shown. */
const MAX_PREVIEW = 4096;

/** V8 keeps a whole read alive for the sake of any slice of it, and history keeps lines for long. */
const detach = (text: string): string => ` ${text}`.slice(1);

/** A read is copied in blocks of about this length, so that a line keeps no more than its block alive. */
const BLOCK = 512;

interface Output {
  line(line: Line): void;
  /** Called once for each line that goes on past the limit. */
  overflow(): void;
}

/** Cuts game text into lines, and holds the unfinished rest. */
export class Assembler {
  /** Counts the changes to the part of the unfinished text that is shown. */
  version = 0;
  /** Set once prompt triggers have seen the unfinished text. */
  preview: object | undefined;
  private text = '';
  private marks: Mark[] = [];
  private readonly tags = new Map<string, Rule | undefined>();
  private overflowing = false;

  constructor(
    private readonly output: Output,
    private readonly witness: Witness,
    private readonly maxLength: number,
  ) {}

  add(piece: SignedPiece): void {
    const { text } = piece;
    // With every CR and NUL dropped, CR LF, LF CR and LF are all one LF, wherever a read ends.
    const clean = text.includes('\0') ? text.replaceAll('\0', '') : text;
    for (let at = 0, end = 0; at < clean.length; at = end) {
      end = clean.indexOf('\n', at + BLOCK) + 1 || clean.length;
      this.cut(detach(clean.slice(at, end)), piece);
    }
    if (piece.end === 'prompt') this.endPrompt();
    else if (piece.end && this.peek()?.text) this.finish(false);
    if (piece.end === 'close') this.clear();
  }

  /** Makes a prompt of the unfinished text. Colour codes with no text stay for the next line, as does half a code. */
  endPrompt(): void {
    if (!this.peek()?.text) return;
    const cut = openEscapeAt(this.text);
    const rest = this.text.slice(cut);
    this.text = this.text.slice(0, cut);
    this.finish(true);
    this.text = rest;
  }

  /** Returns the unfinished text as a provisional line, if there is any. */
  peek(): Line | undefined {
    if (!this.text) return undefined;
    const line = this.build(this.text.slice(0, MAX_PREVIEW));
    line.provisional = true;
    return line;
  }

  private cut(block: string, piece: SignedPiece): void {
    let at = 0;
    for (let end = block.indexOf('\n'); end >= 0; end = block.indexOf('\n', at)) {
      this.append(block.slice(at, end > at && block.charCodeAt(end - 1) === 13 ? end - 1 : end), piece);
      if (!this.text) this.tag(piece);
      this.finish(false);
      at = end + 1;
    }
    this.append(block.slice(at), piece);
  }

  private append(given: string, piece: SignedPiece): void {
    let text = given.includes('\r') ? given.replaceAll('\r', '') : given;
    while (text) {
      if (this.text.length >= this.maxLength) this.overflow();
      if (piece.style || this.marks.length) this.mark(piece);
      this.tag(piece);
      if (this.text.length < MAX_PREVIEW) this.version++;
      const room = this.maxLength - this.text.length;
      this.text += text.length > room ? text.slice(0, room) : text;
      text = text.length > room ? text.slice(room) : '';
    }
  }

  private overflow(): void {
    if (!this.overflowing) this.output.overflow();
    const half = /[\ud800-\udbff]$/.exec(this.text.slice(-1))?.[0] ?? '';
    this.text = this.text.slice(0, this.text.length - half.length);
    this.finish(false);
    this.text = half;
    this.overflowing = true;
  }

  private mark({ style }: SignedPiece): void {
    if (!sameStyle(this.marks.at(-1)?.style ?? {}, style ?? {})) this.marks.push({ at: this.text.length, style });
  }

  private tag({ tags, by }: SignedPiece): void {
    if (tags) for (const tag of tags) this.tags.set(tag, by);
  }

  private build(raw: string): Line {
    const line = new Line(raw, 'game', this.witness);
    line.preview = this.preview;
    if (this.marks.length) line.marks = [...this.marks];
    if (this.tags.size) for (const [tag, by] of this.tags) line.addTag(tag, by);
    return line;
  }

  private finish(prompt: boolean): void {
    const line = this.build(this.text);
    line.prompt = prompt;
    this.clear();
    this.output.line(line);
  }

  private clear(): void {
    this.text = '';
    if (this.marks.length) this.marks = [];
    if (this.tags.size) this.tags.clear();
    this.preview = undefined;
    this.overflowing = false;
    this.version++;
  }
}
