import { useSignal } from '@preact/signals';
import { Ellipsis } from 'lucide';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { FoundLine, Results } from '../../src/server/protocol.ts';
import { GameText } from '../game-text.tsx';
import { IconButton } from '../icon.tsx';
import type { Session } from '../session.ts';
import { openLineMenu } from '../text/line-menu.ts';
import { toast } from '../toasts.tsx';
import { Modal } from './modal.tsx';

const TYPING_MS = 120;
/** Of a very long line, only this much on each side of the match is shown. */
const CONTEXT = 200;

function Excerpt({ line: { text, spans }, query }: { line: FoundLine; query: string }): VNode {
  const start = Math.max(0, text.toLowerCase().indexOf(query.toLowerCase()));
  const end = start + query.length;
  const part = (from: number, to: number): VNode => {
    const inside = spans.filter(span => span.end > from && span.start < to);
    const moved = inside.map(span => ({ ...span, start: Math.max(0, span.start - from), end: span.end - from }));
    return <GameText text={text.slice(from, to)} spans={moved} />;
  };
  return (
    <span class="excerpt">
      {part(Math.max(0, start - CONTEXT), start)}
      {query && <mark>{text.slice(start, end)}</mark>}
      {part(end, end + CONTEXT)}
    </span>
  );
}

function moveFocus(event: KeyboardEvent): void {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('input, .found')];
  if (!by) return;
  event.preventDefault();
  stops[stops.indexOf(document.activeElement as HTMLElement) + by]?.focus();
}

/** Searches all retained history. With no query it lists the latest lines, so the keyboard can reach their menus. */
export function Search({ session, close }: { session: Session; close(): void }): VNode {
  const query = useSignal('');
  const found = useSignal<(Results['search'] & { query: string }) | undefined>(undefined);

  const look = (earlier: readonly FoundLine[]): void => {
    const asked = query.value;
    session.ask('search', { query: asked, before: earlier.at(-1)?.number }).then(({ lines, more }) => {
      if (asked === query.value) found.value = { lines: [...earlier, ...lines], more, query: asked };
    }, toast);
  };
  useEffect(() => {
    const timer = setTimeout(() => look([]), query.value ? TYPING_MS : 0);
    return () => clearTimeout(timer);
  }, [query.value]);

  const reveal = ({ number, channels }: FoundLine): void => {
    const tabs = session.facts.value.tabs.filter(tab =>
      tab.channels?.some(name => name === '*' || channels.includes(name)),
    );
    const tab = tabs.find(({ hidden }) => !hidden) ?? tabs[0];
    if (!tab) toast(`No tab shows ${channels.join(' or ')}.`);
    else {
      session.open(tab.name);
      session.feed(tab.name).wanted.value = number;
    }
  };
  const { lines = [], more = false, query: shown = '' } = found.value ?? {};
  const count = `${lines.length}${more ? ' or more' : ''} ${lines.length === 1 ? 'line' : 'lines'}`;
  return (
    <Modal title="Search" class="search" close={close}>
      <form
        onKeyDown={moveFocus}
        onSubmit={event => {
          event.preventDefault();
          if (lines[0] && shown === query.value) reveal(lines[0]);
        }}
      >
        <input
          autofocus
          aria-label="Text to find"
          placeholder="Find in every channel"
          maxLength={1000}
          onInput={event => {
            query.value = event.currentTarget.value;
          }}
        />
        <p class="muted" role="status">
          {shown
            ? lines.length
              ? `${count}, newest first`
              : 'No line has that text.'
            : 'The latest lines, newest first'}
        </p>
        <ul>
          {lines.map(line => (
            <li key={line.number}>
              <button type="button" class="found" onClick={() => reveal(line)}>
                <time>{new Date(line.time).toTimeString().slice(0, 8)}</time>
                <Excerpt line={line} query={shown} />
                <span class="badge">{line.channels.at(-1)}</span>
              </button>
              <IconButton
                icon={Ellipsis}
                label="Line menu"
                aria-haspopup="menu"
                onClick={event => openLineMenu(session, event.currentTarget, line)}
              />
            </li>
          ))}
          {more && (
            <li>
              <button type="button" class="more" onClick={() => look(lines)}>
                Show earlier lines
              </button>
            </li>
          )}
        </ul>
      </form>
    </Modal>
  );
}
