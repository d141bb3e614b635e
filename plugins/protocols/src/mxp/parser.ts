import type { Piece } from '@mudlark/pipeline';
import { type Listener, Markup } from './markup.ts';
import { Page } from './page.ts';
import { unfinished } from './tag.ts';

type Mode = 'open' | 'secure' | 'locked';

const modes: readonly Mode[] = ['open', 'secure', 'locked'];
const [RESET, TEMPORARY_SECURE, FIRST_LOCK] = [3, 4, 5];
const lineTags: Record<number, string> = { 10: 'room-name', 11: 'room-description', 12: 'room-exits', 19: 'welcome' };

const special = /[<&\n]|\x1b(?:\[(\d{1,3})z|(?:\[\d{0,3})?$)/g;

/** Turns text with MXP in it into styled pieces, wherever the text is cut. It follows the line modes. */
export class MxpParser {
  readonly #page: Page;
  readonly #markup: Markup;
  #default: Mode = 'open';
  #mode: Mode = 'open';
  #secureForOneTag = false;
  #unread = '';

  constructor(listener: Listener) {
    this.#page = new Page(listener.warn);
    this.#markup = new Markup(this.#page, listener);
  }

  read(given: string, end: Piece['end']): Piece[] {
    const text = this.#unread + given;
    /** Text from here on has not been passed on. Passing it in long runs keeps plain lines cheap. */
    let from = 0;
    let at = 0;
    const flush = (to: number): void => {
      if (to > from) this.#page.add({ text: text.slice(from, to) });
      from = to;
    };
    let held = text.length;
    while (at < text.length) {
      special.lastIndex = at;
      const found = special.exec(text);
      if (found?.index !== at || found[0] === '\n' || found[0] === '&') this.#secureForOneTag = false;
      if (!found) break;
      const { 0: mark, 1: mode, index } = found;
      at = index + mark.length;
      if (mark === '\n') {
        if (this.#isPlainLineEnd) continue;
        flush(index);
        this.#endLine();
        from = at;
      } else if (mode) {
        flush(index);
        this.#setMode(Number(mode));
        from = at;
      } else if (mark[0] === '\x1b' || this.#mode !== 'locked' || this.#secureForOneTag) {
        flush(index);
        const length =
          mark[0] === '\x1b'
            ? unfinished
            : this.#markup.read(text, index, this.#secureForOneTag || this.#mode === 'secure');
        if (length === unfinished && !end) {
          held = index;
          break;
        }
        this.#secureForOneTag = false;
        if (length && length !== unfinished) from = at = index + length;
      }
    }
    flush(held);
    this.#unread = text.slice(held);
    if (end) this.#page.settle();
    // What follows a prompt is a new line on the screen, and may be another player's words.
    if (end === 'prompt') this.#leaveLine();
    return this.#page.take();
  }

  get #isPlainLineEnd(): boolean {
    return this.#mode === this.#default && this.#page.isBare && !this.#markup.joinsLines;
  }

  #endLine(): void {
    this.#page.settle();
    if (!this.#markup.joinsLines) this.#page.add({ text: this.#page.isOpen('p') ? ' ' : '\n' });
    this.#markup.joinsLines = false;
    this.#leaveLine();
  }

  #leaveLine(): void {
    this.#mode = this.#default;
    this.#secureForOneTag = false;
    // Secure tags stay open, as specified, but a link left open must not take in the lines that are not secure.
    const endsLinks = this.#mode !== 'secure';
    this.#page.closeAll(({ fleeting, style }) => fleeting || (endsLinks && !!(style.command ?? style.link)));
  }

  #setMode(code: number): void {
    this.#secureForOneTag = code === TEMPORARY_SECURE;
    const mode = modes[code] ?? modes[code - FIRST_LOCK];
    if (mode) {
      if (this.#mode === 'open' && mode !== 'open') this.#page.closeAll(frame => frame.fleeting && !frame.tag);
      this.#mode = mode;
      if (code >= FIRST_LOCK) this.#default = mode;
    } else if (code === RESET) {
      this.#page.closeAll(() => true);
      this.#page.add({ text: '\x1b[0m' });
      this.#mode = this.#default = 'open';
    } else if (lineTags[code]) this.#page.open({ name: '', style: {}, tag: lineTags[code], fleeting: true });
    else this.#markup.openLineElement(code);
  }
}
