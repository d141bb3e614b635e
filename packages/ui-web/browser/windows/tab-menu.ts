import { allWindows, MAIN } from '../../src/windows/layout.ts';
import type { Destination } from '../../src/windows/service.ts';
import { type MenuItem, openMenu, type Point } from '../menu.tsx';
import type { Session } from '../session.ts';

/** Opens the menu of a tab, which does by keyboard all that dragging does. */
export function openTabMenu(session: Session, name: string, at: Point | Element): void {
  const { layout, tabs } = session.facts.value;
  const windows = allWindows(layout);
  const own = windows.find(window => window.tabs.includes(name));
  const titleOf = (tab: string | undefined): string => tabs.find(other => other.name === tab)?.title ?? '';
  const move = (label: string, to: Destination): MenuItem => ({ label, run: () => session.tell('move', { name, to }) });
  const edit = (label: string, tab: { name?: string; window?: string }): MenuItem => ({
    label,
    run: () => {
      session.dialog.value = { kind: 'tab', ...tab };
    },
  });
  openMenu(`${titleOf(name)} tab`, at, [
    [
      ...(tabs.find(tab => tab.name === name)?.channels ? [edit('Channels…', { name })] : []),
      edit('New tab here…', { window: own?.name }),
    ],
    [
      move('Float', { place: 'float' }),
      ...(['left', 'right', 'top', 'bottom'] as const).map(place => move(`Dock at the ${place}`, { place })),
    ],
    windows
      .filter(other => other !== own)
      .map(other => move(`Move in with ${titleOf(other.active)}`, { window: other.name })),
    name === MAIN
      ? []
      : [{ label: `Close ${titleOf(name)}`, run: () => session.tell('window', { verb: 'close', name }) }],
  ]);
}
