import type { StyledText } from '@mudlark/pipeline';
import { signal } from '@preact/signals';
import type { WireLine } from '../../src/server/protocol.ts';
import { toast } from '../toasts.tsx';
import { type Feed, newest } from './feed.ts';
import type { Screen } from './screen.ts';

/** A row of xterm costs about 2 KB, so a screen that has grown past this is drawn afresh from the newest lines. */
const MAX_ROWS = 3000;
/** How many lines are kept while the player pages through history. */
const MAX_LINES = 1500;
/** More lines are fetched when the view comes within this many rows of an end. */
const MARGIN_ROWS = 20;

/** Moves a screen over a tab's history. It follows the feed until the player scrolls up, and pages from Node past it. */
export class Reader {
  /** False while the player is reading earlier lines. */
  readonly live = signal(true);
  private lines: readonly WireLine[] = [];
  private unfinished: StyledText | undefined;
  /** The feed's run that the lines are part of, if they reach its end. */
  private run: number | undefined;
  /** The number of the first line, once Node has said that it has none older. */
  private oldest: number | undefined;
  private work: Promise<unknown> = Promise.resolve();
  private readonly queued = new Set<string>();
  private drawing = false;

  constructor(
    readonly screen: Screen,
    private readonly feed: Feed,
    private readonly pending: () => StyledText | undefined,
  ) {
    screen.terminal.onScroll(() => this.scrolled());
  }

  /** Draws what has come since the last time. */
  update(): void {
    this.enqueue('update', async () => {
      if (this.followsOn()) await this.extend();
      else if (this.live.value) await this.showNewest();
    });
  }

  /** Runs `change`, and if it says that the screen needs it, draws the same lines again with the same one on top. */
  reshape(change: () => boolean): void {
    this.enqueue('reshape', async () => {
      const top = this.topLine();
      this.drawing = true;
      if (change()) await (this.live.value ? this.showNewest() : this.show(this.lines, top));
    });
  }

  resume(): void {
    if (!this.live.peek()) this.enqueue('resume', () => this.showNewest());
  }

  /** Scrolls to a line, wherever it is in history, and selects it. */
  reveal(number: number): void {
    this.enqueue(`reveal ${number}`, async () => {
      const [before, after] = await Promise.all([{ before: number }, { after: number - 1 }].map(this.feed.fetch));
      const { terminal } = this.screen;
      this.run = undefined;
      await this.show([...(before ?? []), ...(after ?? [])], { number, rowsIn: -Math.floor(terminal.rows / 3) });
      const block = this.screen.blockOf(number);
      if (block) terminal.selectLines(block.top, block.top + block.rows.length - 1);
      this.settle();
    });
  }

  private get buffer(): { viewportY: number; baseY: number } {
    return this.screen.terminal.buffer.active;
  }

  private get last(): number {
    return this.lines.at(-1)?.number ?? 0;
  }

  private followsOn(): boolean {
    const { feed, lines, last } = this;
    const unbroken = this.run === feed.run && (lines.length ? last >= (feed.lines[0]?.number ?? 0) : this.live.value);
    return unbroken && this.screen.rowCount < MAX_ROWS * (this.live.value ? 1 : 2);
  }

  private async extend(): Promise<void> {
    const added = this.feed.lines.filter(line => line.number > this.last);
    if (!added.length && this.unfinished === this.pending()) return;
    this.lines = [...this.lines, ...added];
    this.unfinished = this.pending();
    await this.screen.append(added, this.unfinished);
  }

  private async showNewest(): Promise<void> {
    const { cols, rows } = this.screen.terminal;
    this.run = this.feed.run;
    this.live.value = true;
    await this.show(newest(this.feed.lines, rows + 5 * MARGIN_ROWS, (cols * MAX_ROWS) / 4), undefined);
  }

  private async show(lines: readonly WireLine[], top: { number: number; rowsIn: number } | undefined): Promise<void> {
    const { screen } = this;
    this.drawing = true;
    this.lines = lines;
    this.unfinished = this.run === undefined ? undefined : this.pending();
    await screen.replace(lines, this.unfinished);
    if (top) screen.terminal.scrollToLine(Math.max(0, (screen.blockOf(top.number)?.top ?? 0) + top.rowsIn));
    else screen.terminal.scrollToBottom();
  }

  private topLine(): { number: number; rowsIn: number } | undefined {
    const block = this.screen.blockAt(this.buffer.viewportY);
    return block?.line && { number: block.line.number, rowsIn: this.buffer.viewportY - block.top };
  }

  private scrolled(): void {
    if (this.drawing) return;
    const { viewportY, baseY } = this.buffer;
    if (this.live.value && viewportY >= baseY) return;
    this.settle();
    if (viewportY < MARGIN_ROWS) this.enqueue('older', () => this.showOlder());
    else if (baseY - viewportY < MARGIN_ROWS && !this.followsOn()) this.enqueue('newer', () => this.showNewer());
  }

  /** Goes live if the view is at the very end of the text. */
  private settle(): void {
    if (this.last >= (this.feed.lines[0]?.number ?? 0)) this.run = this.feed.run;
    this.live.value = this.buffer.viewportY >= this.buffer.baseY && this.followsOn();
  }

  private async showOlder(): Promise<void> {
    const first = this.lines[0]?.number;
    if (first === this.oldest || this.buffer.viewportY >= MARGIN_ROWS) return;
    const older = await this.feed.fetch({ before: first });
    if (!older.length) this.oldest = first;
    if (!older.length || this.live.value) return;
    const lines = [...older, ...this.lines];
    const kept = newest(lines.toReversed(), MAX_LINES, (this.screen.terminal.cols * MAX_ROWS) / 2).reverse();
    if (kept.length < lines.length) this.run = undefined;
    await this.show(kept, this.topLine());
  }

  private async showNewer(): Promise<void> {
    const newer = await this.feed.fetch({ after: this.last });
    if (this.live.value) return;
    if (!newer.length) return this.showNewest();
    const kept = newest([...this.lines, ...newer], MAX_LINES, (this.screen.terminal.cols * MAX_ROWS) / 2);
    await this.show(kept, this.topLine());
    this.settle();
  }

  /** Runs one change to the screen at a time, since xterm takes in text later. A task that is waiting is not added. */
  private enqueue(name: string, task: () => Promise<unknown>): void {
    if (this.queued.has(name)) return;
    this.queued.add(name);
    this.work = this.work.then(async () => {
      this.queued.delete(name);
      await task().catch(toast);
      this.drawing = false;
    });
  }
}
