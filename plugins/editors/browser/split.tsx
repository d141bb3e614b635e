import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface SplitProps {
  /** Stays above the list. */
  readonly tools: ComponentChildren;
  readonly list: ComponentChildren;
  /** Whether something is chosen. A narrow tool then shows that in place of the list. */
  readonly chosen: boolean;
  readonly children: ComponentChildren;
  back(): void;
}

/** A list beside the details of what is chosen in it. */
export function Split({ tools, list, chosen, children, back }: SplitProps): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const wasChosen = useRef(chosen);
  // The focus must not go down with a half that is hidden or emptied.
  useLayoutEffect(() => {
    const focused = document.activeElement as HTMLElement | null;
    const lost = focused === document.body || (root.current?.contains(focused) && !focused?.offsetParent);
    if (lost && chosen !== wasChosen.current)
      root.current?.querySelector<HTMLElement>(chosen ? '.tool-back' : '.tool-side button')?.focus();
    wasChosen.current = chosen;
  }, [chosen]);
  return (
    <div class="tool tool-split" data-chosen={chosen} ref={root}>
      <div class="tool-side">
        <div class="tool-bar">{tools}</div>
        <div class="tool-list">{list}</div>
      </div>
      <div class="tool-detail">
        <button type="button" class="quiet tool-back" onClick={back}>
          <span aria-hidden="true">←</span> Back to the list
        </button>
        {children}
      </div>
    </div>
  );
}

interface EntryProps {
  readonly title: string;
  readonly summary?: string | undefined;
  readonly badge?: string | false | undefined;
  /** Marks the badge as bad news. */
  readonly alarm?: boolean;
  readonly current: boolean;
  choose(): void;
}

/** One row of the list. */
export function Entry({ title, summary, badge, alarm, current, choose }: EntryProps): JSX.Element {
  return (
    <button type="button" class="tool-entry" aria-current={current} onClick={choose}>
      <span class="tool-entry-title">{title}</span>
      {badge && (
        <span class="badge" data-alarm={alarm}>
          {badge}
        </span>
      )}
      {summary && <span class="tool-entry-summary">{summary}</span>}
    </button>
  );
}

/** Thousands of rows would make each keystroke slow. */
const MAX_ROWS = 300;

/** Shows the first rows of a list, and says how many more a search could find. */
export function Rows<T>({ of, children }: { of: readonly T[]; children(item: T): JSX.Element }): JSX.Element {
  return (
    <>
      {of.slice(0, MAX_ROWS).map(item => children(item))}
      {of.length > MAX_ROWS && <p class="tool-note">Search to see the other {of.length - MAX_ROWS}.</p>}
    </>
  );
}

/** Fills the details while nothing is chosen. */
export function Welcome({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="tool-welcome">
      <h3>{title}</h3>
      {children}
    </div>
  );
}
