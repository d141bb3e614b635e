import { effect, type Signal } from '@preact/signals';
import type { ITerminalOptions, ITheme } from '@xterm/xterm';
import { MAIN } from '../../src/windows/layout.ts';
import { settings } from '../client.ts';
import { linkState } from '../link.ts';
import { look, narrow } from '../look.ts';
import type { Session } from '../session.ts';
import { followPointer, type Hint } from './pointer.ts';
import { Reader } from './reader.ts';
import { Screen } from './screen.ts';
import { scrollByTouch } from './touch.ts';

const HUES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const PALETTE = [...HUES.map(hue => hue.toLowerCase()), ...HUES.map(hue => `bright${hue}`)];

function terminalOptions(): ITerminalOptions {
  const { font, colours } = look.value;
  const { fontSize, lineHeight, boldIsBright, readableColours } = settings.value;
  const theme: ITheme = {
    ...Object.fromEntries(PALETTE.map((name, index) => [name, colours[`ansi-${index}`]])),
    background: colours.bg,
    foreground: colours['game-text'],
    selectionBackground: `${colours.accent}55`,
    selectionInactiveBackground: `${colours.accent}55`,
    overviewRulerBorder: colours.bg,
  };
  return {
    theme,
    lineHeight,
    fontFamily: font,
    fontSize: narrow.value ? fontSize - 2 : fontSize,
    drawBoldTextInBrightColors: boldIsBright,
    minimumContrastRatio: readableColours ? 4.5 : 1,
    overviewRuler: { width: 8 },
  };
}

/** One xterm showing a tab. It draws only while it is on the screen, since a hidden xterm measures as nothing. */
export class Pane {
  readonly reader: Reader;
  private readonly screen: Screen;
  private readonly stops: (() => void)[];
  private options: ITerminalOptions = {};
  private frame = 0;
  private drawnAs = '';

  /** A `tail` is the live end of the text, under a pane that is scrolled up. */
  constructor(
    private readonly element: HTMLElement,
    private readonly session: Session,
    private readonly tab: string,
    hint: Signal<Hint | undefined>,
    private readonly tail: boolean,
  ) {
    const feed = session.feed(tab);
    const unfinished = (): Session['unfinished']['value'] => (this.showsMain() ? session.unfinished.value : undefined);
    this.screen = new Screen(element);
    this.reader = new Reader(this.screen, feed, unfinished);
    followPointer(element, this.screen, session, hint);
    if (!tail) scrollByTouch(element, this.screen.terminal);
    const observer = new ResizeObserver(() => this.refit());
    observer.observe(element);
    this.stops = [
      () => observer.disconnect(),
      effect(() => {
        this.options = terminalOptions();
        if (linkState.value === 'open') this.refit();
      }),
      effect(() => {
        void [feed.revision.value, unfinished()];
        this.frame ||= requestAnimationFrame(() => {
          this.frame = 0;
          if (this.visible) this.reader.update();
        });
      }),
      effect(() => void (feed.wanted.value && this.refit())),
    ];
  }

  get visible(): boolean {
    return this.element.clientWidth > 0 && this.element.clientHeight > 0;
  }

  scrollPages(pages: number): void {
    const { terminal } = this.screen;
    // The tail covers the foot of a pane that is scrolled up.
    const page = terminal.rows * (settings.peek().splitOnScroll ? 0.6 : 0.9);
    terminal.scrollLines(Math.sign(pages) * Math.ceil(Math.abs(pages) * page));
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    cancelAnimationFrame(this.frame);
    if (!this.tail) this.session.feed(this.tab).visible = false;
    this.screen.terminal.dispose();
  }

  private showsMain(): boolean {
    const { channels = [] } = this.session.facts.value.tabs.find(({ name }) => name === this.tab) ?? {};
    return channels.includes(MAIN) || channels.includes('*');
  }

  private refit(): void {
    const { screen, session, tail, reader } = this;
    const feed = session.feed(this.tab);
    if (!tail) feed.visible = this.visible;
    if (!this.visible) return;
    if (!tail) feed.unread.value = 0;
    reader.reshape(() => {
      if (!this.visible) return false;
      const { wordWrap, timestamps } = settings.peek();
      screen.format = { wordWrap, timestamps };
      screen.fit(this.options);
      const { cols, rows } = screen.terminal;
      if (this.tab === MAIN && !tail) session.tell('resize', { columns: cols - screen.gutter, rows });
      const before = this.drawnAs;
      this.drawnAs = [cols, rows, wordWrap, timestamps].join();
      return this.drawnAs !== before;
    });
    reader.update();
    const wanted = feed.wanted.peek();
    if (tail || wanted === undefined) return;
    feed.wanted.value = undefined;
    reader.reveal(wanted);
  }
}
