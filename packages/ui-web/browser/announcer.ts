import type { StyledText } from '@mudlark/pipeline';
import type { WireLine } from '../src/server/protocol.ts';
import { current, settings } from './client.ts';
import { linkState } from './link.ts';
import type { Session } from './session.ts';

/** A screen reader takes minutes over this many lines, so of a longer burst only the end is read. */
const MAX_LINES = 100;
/** Unfinished text that has stood this long is a prompt, and is read. */
const QUIET_MS = 300;

export const liveRegion = Object.assign(document.createElement('div'), { className: 'sr-only', id: 'live-region' });
liveRegion.setAttribute('role', 'log');
liveRegion.setAttribute('aria-live', 'polite');
liveRegion.setAttribute('aria-relevant', 'additions');
liveRegion.setAttribute('aria-label', 'Game text');

/** Feeds a session's new lines to the live region, each once, however many tabs show it. */
export class Announcer {
  /** The unfinished text that has been read, which is not read again when it becomes a line. */
  private spoken = '';
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly session: Session) {}

  hear(lines: readonly WireLine[], unfinished: StyledText | null | undefined): void {
    const distinct = [...new Map(lines.map(line => [line.number, line])).values()].sort((a, b) => a.number - b.number);
    const texts = distinct.map(({ text, origin }) => {
      // The screen reader has read the player's own command as it was typed.
      if (origin !== 'game') return origin === 'echo' ? '' : text;
      const unread = this.unread(text);
      this.spoken = '';
      return unread;
    });
    this.say(texts);
    if (unfinished === undefined) return;
    clearTimeout(this.timer);
    // What is on the screen as the page loads is history too.
    if (linkState.peek() !== 'open') this.spoken = unfinished?.text ?? '';
    else if (unfinished) this.timer = setTimeout(() => this.sayPrompt(unfinished.text), QUIET_MS);
  }

  private sayPrompt(text: string): void {
    this.say([this.unread(text)]);
    this.spoken = text;
  }

  private unread(text: string): string {
    return text.startsWith(this.spoken) ? text.slice(this.spoken.length) : text;
  }

  private say(texts: string[]): void {
    if (!settings.peek().announce || current.peek() !== this.session) return;
    // A modal dialog makes all outside it inert, and so silent.
    const home = document.querySelector('dialog:modal') ?? document.body;
    if (liveRegion.parentElement !== home) home.append(liveRegion);
    for (const text of texts.filter(said => said.trim()).slice(-MAX_LINES))
      liveRegion.append(Object.assign(document.createElement('p'), { textContent: text.slice(0, 2000) }));
    while (liveRegion.childElementCount > MAX_LINES) liveRegion.firstElementChild?.remove();
  }
}
