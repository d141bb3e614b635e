import type { Signal } from '@preact/signals';
import type { Point } from '../menu.tsx';
import type { Session } from '../session.ts';
import { actionOf, openLineMenu } from './line-menu.ts';
import type { Screen } from './screen.ts';

const LONG_PRESS_MS = 550;
/** A pointer that moves further than this is selecting or scrolling, and not clicking. */
const SLOP = 6;

/** What a click would do, shown beside the pointer. */
export type Hint = Point & { readonly label: string };

let selected: Screen | undefined;

// The keyboard stays with the command line, so that is where a request to copy arrives.
document.addEventListener('copy', event => {
  const { selectionStart, selectionEnd } = document.activeElement as HTMLInputElement;
  const elsewhere = selectionStart !== selectionEnd || document.querySelector('dialog:modal');
  const text = elsewhere || getSelection()?.toString() ? '' : selected?.selection();
  if (!text) return;
  event.clipboardData?.setData('text/plain', text);
  event.preventDefault();
});

/** Gives a screen its links, its menu and copying. */
export function followPointer(
  element: HTMLElement,
  screen: Screen,
  session: Session,
  hint: Signal<Hint | undefined>,
): void {
  let pressed: Point | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const actionAt = ({ x, y }: Point): ReturnType<typeof actionOf> => actionOf(session, screen.spotUnder(x, y)?.span);
  const showMenu = (at: Point): void => {
    const block = screen.spotUnder(at.x, at.y)?.block;
    if (block) openLineMenu(session, at, { ...block, number: block.line?.number }, screen.selection());
  };
  const release = (): void => {
    clearTimeout(timer);
    pressed = undefined;
  };

  screen.terminal.onSelectionChange(() => {
    if (!screen.terminal.hasSelection() || selected === screen) return;
    selected?.terminal.clearSelection();
    selected = screen;
  });
  element.addEventListener('pointerdown', event => {
    const at = { x: event.x, y: event.y };
    if (event.button !== 0 || !(event.target as Element).closest('.xterm-screen')) return;
    pressed = at;
    if (event.pointerType !== 'touch') return;
    timer = setTimeout(() => {
      release();
      showMenu(at);
    }, LONG_PRESS_MS);
  });
  element.addEventListener('pointermove', event => {
    if (pressed && Math.hypot(event.x - pressed.x, event.y - pressed.y) > SLOP) release();
    const label = event.buttons ? undefined : actionAt(event)?.label;
    hint.value = label === undefined ? undefined : { x: event.x, y: event.y, label };
  });
  element.addEventListener('pointerleave', () => {
    hint.value = undefined;
  });
  element.addEventListener('pointercancel', release);
  element.addEventListener('pointerup', event => {
    const action = pressed && actionAt(event);
    release();
    const { input } = session;
    if (event.pointerType !== 'touch') input?.focus();
    // A kept command is selected, and would be copied in place of the text.
    if (screen.terminal.hasSelection()) input?.setSelectionRange(input.value.length, input.value.length);
    if (!action) return;
    // A link runs only once the player has seen what it does. A finger cannot hover, and text may move under a mouse.
    if (hint.value?.label === action.label) action.run();
    else showMenu(event);
  });
  // xterm would take the keyboard on a tap, and a phone would then put its own away.
  element.addEventListener('touchend', event => event.cancelable && event.preventDefault());
  element.addEventListener(
    'contextmenu',
    event => {
      event.preventDefault();
      event.stopPropagation();
      session.input?.focus();
      if ((event as PointerEvent).pointerType !== 'touch') showMenu({ x: event.x, y: event.y });
    },
    true,
  );
}
