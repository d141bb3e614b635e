import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { settings } from '../client.ts';
import type { Session } from '../session.ts';
import { Completion, type Edit } from './completion.ts';

const MAX_ROWS = 8;

/** The Enter that ends a composition must not send. Safari reports it after the composition, with the code 229. */
export const composing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

function recentTexts(session: Session): string[] {
  const lines = [...session.feeds.values()].flatMap(feed => feed.lines.slice(-300));
  return lines.sort((a, b) => b.number - a.number).map(line => line.text.slice(0, 1000));
}

/** Where the player types commands. It stays in the page while a password is asked for, and so keeps its draft. */
export function CommandLine({ session, hidden }: { session: Session; hidden: boolean }): VNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const completion = useMemo(() => new Completion(), []);
  const commands = useSignal<readonly string[]>([]);

  const grow = (): void => {
    const area = field.current as HTMLTextAreaElement;
    const lineHeight = Number.parseFloat(getComputedStyle(area).lineHeight);
    area.rows = 1;
    area.rows += Math.min(MAX_ROWS - 1, Math.round((area.scrollHeight - area.clientHeight) / lineHeight) || 0);
  };
  const show = ({ text, caret }: Edit): void => {
    const area = field.current as HTMLTextAreaElement;
    area.value = text;
    area.setSelectionRange(caret, caret);
    grow();
  };
  const learnCommands = (): void =>
    void session.ask('names', {}).then(
      names => {
        commands.value = names.commands;
      },
      () => {},
    );
  useLayoutEffect(learnCommands, []);

  const submit = (area: HTMLTextAreaElement): void => {
    // A paste often ends with a line break, which would send an empty command.
    const text = area.value.replace(/\n$/, '');
    if (!session.type(text, false)) return;
    session.history.add(text);
    if (settings.value.keepCommand) area.select();
    else show({ text: '', caret: 0 });
  };
  const recall = (area: HTMLTextAreaElement, by: 1 | -1): boolean => {
    const { value, selectionStart, selectionEnd } = area;
    const beyond = by > 0 ? value.slice(0, selectionStart) : value.slice(selectionEnd);
    if (beyond.includes('\n') && !session.history.isOffering(value)) return false;
    const text = session.history.step(value, by, selectionEnd - selectionStart === value.length ? '' : value);
    show({ text, caret: text.length });
    return true;
  };
  const complete = ({ value, selectionStart, selectionEnd }: HTMLTextAreaElement, by: 1 | -1): boolean => {
    const vocabulary = { commands: commands.value, texts: () => recentTexts(session) };
    const edit =
      selectionStart === selectionEnd && completion.step({ text: value, caret: selectionEnd }, by, vocabulary);
    if (edit) show(edit);
    return Boolean(edit);
  };
  const handle = (event: KeyboardEvent, area: HTMLTextAreaElement): boolean => {
    const { key, shiftKey } = event;
    if (key === 'Tab') return complete(area, shiftKey ? -1 : 1);
    if (shiftKey) return false;
    if (key === 'ArrowUp' || key === 'ArrowDown') return recall(area, key === 'ArrowUp' ? 1 : -1);
    if (key === 'Enter') submit(area);
    if (key === 'Escape') area.select();
    return key === 'Enter';
  };

  return (
    <textarea
      ref={field}
      hidden={hidden}
      rows={1}
      aria-label="Command"
      placeholder="Type a command, or /help"
      spellcheck={settings.value.spellcheck}
      autocapitalize="off"
      autocomplete="off"
      autocorrect="off"
      enterkeyhint="send"
      onInput={event => {
        if (event.currentTarget.value === '/') learnCommands();
        grow();
      }}
      onKeyDown={event => {
        if (event.defaultPrevented || composing(event) || event.ctrlKey || event.altKey || event.metaKey) return;
        if (handle(event, event.currentTarget)) event.preventDefault();
      }}
    />
  );
}
