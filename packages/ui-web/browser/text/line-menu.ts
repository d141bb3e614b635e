import type { Span, StyledText } from '@mudlark/pipeline';
import { type MenuItem, openMenu, type Point } from '../menu.tsx';
import type { Session } from '../session.ts';
import { toast } from '../toasts.tsx';

const MAX_LINKS = 12;

const isWebLink = (span: Span): boolean => /^(?:https?:\/\/|mailto:)/i.test(span.link ?? '');

/** Says what a click on a span would do, and does it. Most spans do nothing. */
export function actionOf(session: Session, span: Span | undefined): MenuItem | undefined {
  const text = span?.command;
  if (text) return { label: `Send: ${text}`, run: () => session.tell('send', { text }) };
  if (!span || !isWebLink(span)) return undefined;
  return { label: `Open ${span.link}`, run: () => open(span.link, '_blank', 'noopener,noreferrer') };
}

function copy(text: string): void {
  // Over plain HTTP from another device there is no clipboard API.
  if (navigator.clipboard) navigator.clipboard.writeText(text).catch(toast);
  else toast('The browser allows this only over HTTPS. Select the text and press Ctrl+C.');
}

/** Opens the menu of a line. Unfinished text has no number, and so none of the items that plugins add. */
export function openLineMenu(
  session: Session,
  at: Point | Element,
  line: StyledText & { readonly number: number | undefined },
  selection = '',
): void {
  const links = new Map(line.spans.flatMap(span => actionOf(session, span) ?? []).map(item => [item.label, item]));
  const tools = session.facts.value.panels.flatMap(({ name, lineMenu }) =>
    lineMenu && line.number ? [{ label: lineMenu, run: () => session.open(name, { line: line.number }) }] : [],
  );
  openMenu('Line', at, [
    [
      ...(selection ? [{ label: 'Copy', run: () => copy(selection) }] : []),
      { label: 'Copy line', run: () => copy(line.text) },
    ],
    tools,
    [...links.values()].slice(0, MAX_LINKS),
  ]);
}
