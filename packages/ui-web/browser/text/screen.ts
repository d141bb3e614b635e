import type { Span, StyledText } from '@mudlark/pipeline';
import { FitAddon } from '@xterm/addon-fit';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { type ITerminalOptions, type IUnicodeVersionProvider, Terminal } from '@xterm/xterm';
import type { WireLine } from '../../src/server/protocol.ts';
import { type Block, blocksOf } from './blocks.ts';
import { encodeRows } from './escapes.ts';
import { type Measure, offsetAt, type Row, wrap } from './wrap.ts';

/** xterm must never drop a row by itself, or rows would no longer match lines. The reader keeps well under this. */
const MAX_ROWS = 30_000;
const STAMP_COLUMNS = 9;
/** Hides the cursor and turns off xterm's own wrapping, which goes by cell and not by word. */
const CLEAR = '\x1b[?25l\x1b[?7l\x1b[0m\x1b[H\x1b[2J\x1b[3J';

// The addon gives its table of widths only to a terminal.
const providers: IUnicodeVersionProvider[] = [];
new Unicode11Addon().activate({ unicode: { register: provider => void providers.push(provider) } } as Terminal);
const unicode = providers[0] as IUnicodeVersionProvider;

export const measure: Measure = code => unicode.wcwidth(code);

export interface Format {
  readonly wordWrap: boolean;
  readonly timestamps: boolean;
}

/** A block, and where it is drawn. */
export interface Placed extends Block {
  readonly top: number;
  readonly rows: readonly Row[];
}

/** A place in the text, under a cell of the screen. */
export interface Spot {
  readonly block: Placed;
  readonly offset: number;
  readonly span: Span | undefined;
}

const stampOf = (time: number): string => `\x1b[90m${new Date(time).toTimeString().slice(0, 8)}\x1b[0m `;

/** An xterm that shows lines wrapped by word, and knows which line each of its rows belongs to. */
export class Screen {
  readonly terminal = new Terminal({ allowProposedApi: true, disableStdin: true, scrollback: MAX_ROWS });
  format: Format = { wordWrap: true, timestamps: false };
  private readonly fitter = new FitAddon();
  private placed: Placed[] = [];
  /** Whether the cursor is on a row that has text, so that the next must start with a line break. */
  private midRow = false;

  constructor(private readonly element: HTMLElement) {
    this.terminal.loadAddon(this.fitter);
    this.terminal.unicode.register(unicode);
    this.terminal.unicode.activeVersion = unicode.version;
    // Every key belongs to the command line.
    this.terminal.attachCustomKeyEventHandler(() => false);
  }

  get rowCount(): number {
    const last = this.placed.at(-1);
    return last ? last.top + last.rows.length : 0;
  }

  get gutter(): number {
    return this.format.timestamps && this.terminal.cols > 3 * STAMP_COLUMNS ? STAMP_COLUMNS : 0;
  }

  /** Sizes the terminal to its element. If that changes it, it must be drawn afresh. */
  fit(options: ITerminalOptions): void {
    const { terminal } = this;
    terminal.options = options;
    if (!terminal.element) {
      terminal.open(this.element);
      Object.assign(terminal.textarea ?? {}, { tabIndex: -1, readOnly: true, inputMode: 'none' });
    }
    const { cols = 80, rows = 24 } = this.fitter.proposeDimensions() ?? {};
    if (cols && rows) terminal.resize(cols, rows);
  }

  /** Draws these lines in place of all that is there. It resolves when xterm has taken them in. */
  replace(lines: readonly WireLine[], unfinished: StyledText | undefined): Promise<void> {
    this.placed = [];
    this.midRow = false;
    this.terminal.clearSelection();
    return this.write(CLEAR + this.draw(blocksOf(lines), unfinished));
  }

  /** Adds lines. The unfinished text is drawn again after them, and so is a prompt, since its answer joins it. */
  append(lines: readonly WireLine[], unfinished: StyledText | undefined): Promise<void> {
    const before = this.rowCount;
    if (this.placed.length && !this.placed.at(-1)?.line) this.placed.pop();
    const { line, last, top = 0 } = this.placed.at(-1) ?? {};
    const answered = line?.prompt && last === line.number && lines[0]?.origin === 'echo';
    const reopened = answered && before - top < this.terminal.rows ? [line] : [];
    if (reopened.length) this.placed.pop();
    const erased = before - this.rowCount;
    const erase = erased ? `\r${'\x1b[A'.repeat(erased - 1)}\x1b[J` : '';
    if (erased) this.midRow = false;
    return this.write(erase + this.draw(blocksOf([...reopened, ...lines]), unfinished));
  }

  blockAt(row: number): Placed | undefined {
    return row < this.rowCount ? this.placed.findLast(block => block.top <= row) : undefined;
  }

  blockOf(number: number): Placed | undefined {
    return this.placed.find(block => (block.last ?? 0) >= number);
  }

  spotAt(row: number, column: number): Spot | undefined {
    const block = this.blockAt(row);
    const range = block?.rows[row - block.top];
    if (!block || !range) return undefined;
    const offset = offsetAt(block.text, range, column - this.gutter, measure);
    const onText = offset < range[1] && column >= this.gutter;
    return { block, offset, span: block.spans.find(span => onText && span.start <= offset && offset < span.end) };
  }

  /** Finds what is under a point of the page. */
  spotUnder(x: number, y: number): Spot | undefined {
    const box = this.element.querySelector('.xterm-screen')?.getBoundingClientRect();
    if (!box) return undefined;
    const { cols, rows, buffer } = this.terminal;
    const row = buffer.active.viewportY + Math.floor(((y - box.top) / box.height) * rows);
    return this.spotAt(row, Math.floor(((x - box.left) / box.width) * cols));
  }

  /** Returns the selected text as the game sent it, without the breaks that wrapping made. */
  selection(): string {
    const { start, end } = this.terminal.getSelectionPosition() ?? {};
    const from = start && this.spotAt(start.y, start.x);
    if (!from || !end) return '';
    const to = this.spotAt(end.y, end.x);
    return this.placed
      .filter(block => block.top >= from.block.top && block.top <= end.y)
      .map(block =>
        block.text.slice(block === from.block ? from.offset : 0, block === to?.block ? to.offset : undefined),
      )
      .join('\n');
  }

  private draw(blocks: Block[], unfinished: StyledText | undefined): string {
    const { gutter, terminal } = this;
    let written = '';
    for (const block of unfinished ? [...blocks, unfinished as Block] : blocks) {
      const wrapped = wrap(block.text, terminal.cols - gutter, this.format.wordWrap, measure);
      // Unfinished text is erased by moving the cursor, which cannot leave the screen.
      const rows = wrapped.slice(block.line ? 0 : -terminal.rows).slice(0, MAX_ROWS / 10);
      this.placed.push({ ...block, top: this.rowCount, rows });
      for (const [index, row] of encodeRows(block, rows, measure).entries()) {
        const stamp = gutter && block.line && block.text && !index ? stampOf(block.line.time) : ' '.repeat(gutter);
        written += (this.midRow ? '\r\n' : '') + stamp + row;
        this.midRow = true;
      }
    }
    return written;
  }

  private write(text: string): Promise<void> {
    return new Promise(resolve => (text ? this.terminal.write(text, resolve) : resolve()));
  }
}
