import { keyName } from '../../src/key-names.ts';
import { MAIN } from '../../src/windows/layout.ts';
import { chosen, current, sessions, settings } from '../client.ts';
import type { Session } from '../session.ts';
import { composing } from './command-line.tsx';

const EDITABLE =
  'input:not([type=checkbox], [type=radio], [type=button]), textarea:not([readonly]), select, [contenteditable]';
const CONTROL = 'button, a[href], input, summary, [role=tab], [tabindex="0"]';

function pressBound(session: Session, name: string, event: KeyboardEvent): boolean {
  const { input } = session;
  const { keys, hidesEcho } = session.facts.value;
  if (!keys.includes(name) || hidesEcho || (name.startsWith('Numpad') && !settings.value.numpad)) return false;
  // In the middle of a command, a key that makes a character makes it: `give 25 coins` must not walk.
  const typesCharacter = event.key.length === 1 && !event.ctrlKey && !event.altKey && !event.metaKey;
  const replacesAll = (input?.selectionEnd ?? 0) - (input?.selectionStart ?? 0) === input?.value.length;
  if (typesCharacter && !replacesAll) return false;
  session.tell('press', { key: name });
  return true;
}

function pressShortcut(session: Session, name: string, { key }: KeyboardEvent, target: Element): boolean {
  const pane = session.panes.get(
    target.closest('.dv-groupview')?.querySelector<HTMLElement>('.text-tab')?.dataset.tab ?? MAIN,
  );
  // On a Mac, Option and a digit make a character such as @ or #, which must still be typed.
  const world = name === `Alt+${key}` ? sessions.value[Number(key) - 1] : undefined;
  if (name === 'PageUp' || name === 'PageDown') pane?.scrollPages(name === 'PageUp' ? -1 : 1);
  else if (name === 'Ctrl+F' || name === 'Meta+F') session.dialog.value = { kind: 'search' };
  else if (world) chosen.value = world.id;
  else if (name === 'Escape') {
    for (const { reader } of session.panes.values()) reader.resume();
    session.input?.focus();
  } else return false;
  return true;
}

/** Tells whether a key that was pressed outside the command line is meant for it. */
function isTyping({ key, ctrlKey, altKey, metaKey }: KeyboardEvent, target: Element): boolean {
  if (target.closest(CONTROL) && (key === ' ' || key === 'Enter')) return false;
  // AltGr is Ctrl and Alt together on Windows.
  if ((ctrlKey && !altKey) || metaKey) return key.toLowerCase() === 'v';
  return [...key].length === 1 || ['Backspace', 'Dead', 'Process'].includes(key);
}

function onKeyDown(event: KeyboardEvent): void {
  const session = current.value;
  const target = event.target as Element;
  if (!session?.input || target.closest('dialog, [role=menu]') || document.querySelector('dialog:modal')) return;
  if (event.defaultPrevented || (target !== session.input && target.closest(EDITABLE))) return;
  const name = composing(event) ? undefined : keyName(event);
  if (name && (pressBound(session, name, event) || pressShortcut(session, name, event, target))) {
    // Escape goes on to the command line, which selects its text.
    if (name !== 'Escape') event.preventDefault();
  } else if (target === session.input) return;
  // The browser gives the character to whatever has the focus once this handler is done.
  else if (isTyping(event, target)) session.input.focus();
  else if (!target.closest(CONTROL) && ['Enter', 'Up', 'Down'].includes(name ?? '')) {
    event.preventDefault();
    session.input.focus();
    session.input.dispatchEvent(new KeyboardEvent('keydown', { key: event.key }));
  }
}

/** Runs key bindings and shortcuts, and sends typing to the command line wherever the focus is. */
export function followKeyboard(): void {
  // Bindings come before the command line's own keys, but after those of a panel.
  const inInput = (event: Event): boolean => event.target === current.value?.input;
  addEventListener('keydown', event => event.isTrusted && inInput(event) && onKeyDown(event), true);
  addEventListener('keydown', event => inInput(event) || onKeyDown(event));
}
