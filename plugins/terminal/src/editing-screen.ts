import { createInterface, type Interface, type Key } from 'node:readline';
import { Writable } from 'node:stream';
import type { Line } from '@mudlark/pipeline';
import type { Screen } from './screen.ts';

interface Surroundings {
  render(line: Line): string;
  hidesEcho(): boolean;
  complete(text: string): string[];
  typed(text: string): void;
  ended(): void;
}

const HISTORY_SIZE = 1000;

const up = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : '');

/**
 * Keeps an input line at the foot of a terminal, with the output scrolling above it. Node's readline does the editing,
 * but draws into a void: it knows nothing of output that arrives meanwhile, or of hidden passwords.
 */
export class EditingScreen implements Screen {
  private readonly editor: Interface;
  private pending = '';
  private prompt = '';
  /** How far the cursor is below the first row of the input line. */
  private row = 0;
  private hidden = false;
  private closed = false;

  constructor(private readonly around: Surroundings) {
    const output = new Writable({ write: (_chunk, _encoding, done): void => done() });
    this.editor = createInterface({
      input: process.stdin,
      output: Object.defineProperty(output, 'columns', { get: () => process.stdout.columns || 80 }),
      terminal: true,
      historySize: HISTORY_SIZE,
      removeHistoryDuplicates: true,
      completer: (text: string) => [this.hidden ? [] : around.complete(text), text],
    });
    this.editor.on('history', history => this.hidden && history.shift());
    this.editor.on('line', around.typed);
    this.editor.on('SIGINT', () => process.emit('SIGINT'));
    this.editor.on('SIGCONT', () => this.editor.resume());
    this.editor.on('close', () => this.closed || around.ended());
    process.stdin.on('keypress', this.pressed);
  }

  line(line: Line): void {
    // The terminal's driver adds the CR, even in raw mode, and is slow over one of ours.
    this.pending += `${this.around.render(line)}\n`;
  }

  unfinished(line: Line | undefined): void {
    this.prompt = line ? this.around.render(line) : '';
  }

  flush(): void {
    if (this.closed) return;
    // Half a password must not appear when the game stops hiding it.
    if (this.hidden && !this.around.hidesEcho()) Object.assign(this.editor, { line: '', cursor: 0 });
    this.hidden = this.around.hidesEcho();
    const text = this.hidden ? '' : this.editor.line;
    const cursor = this.measure(text.slice(0, this.editor.cursor));
    const end = this.measure(text);
    // A terminal moves to the next row only when it has something to put there.
    const wrap = end.rows && !end.cols ? ' ' : '';
    this.write(`${this.prompt}${text}${wrap}${up(end.rows - cursor.rows)}\x1b[${cursor.cols + 1}G`);
    this.row = cursor.rows;
  }

  close(): void {
    this.write('');
    this.closed = true;
    process.stdin.off('keypress', this.pressed);
    this.editor.close();
  }

  private readonly pressed = (_text: string, key: Key): void => {
    if (key.ctrl && key.name === 'l') this.pending += '\x1b[H\x1b[2J';
    this.flush();
  };

  /** Returns where the cursor would be after the prompt and some text. */
  private measure(text: string): { rows: number; cols: number } {
    const { line, cursor } = this.editor;
    this.editor.setPrompt(this.prompt);
    const position = Object.assign(this.editor, { line: text, cursor: text.length }).getCursorPos();
    Object.assign(this.editor, { line, cursor });
    return position;
  }

  private write(input: string): void {
    process.stdout.write(`${up(this.row)}\r\x1b[J${this.pending}${input}`);
    this.pending = '';
    this.row = 0;
  }
}
