import type { VNode } from 'preact';
import { allWindows, holdsMain, isSplit, MAIN, splitsAround, windowsIn } from '../../src/windows/layout.ts';
import type { Session } from '../session.ts';
import { TabContent, TabLabel } from './tab.tsx';

/** The layout for a phone. The main text always shows, with its strips, and any one other tab opens above it. */
export function Stack({ session }: { session: Session }): VNode {
  const { layout, tabs } = session.facts.value;
  const main = windowsIn(layout.root).find(holdsMain);
  const columns = (main ? splitsAround(layout.root, main) : []).filter(split => split.direction === 'column');
  const aboveOrBelow = columns.flatMap(({ children }) => children.flatMap(part => (isSplit(part) ? [] : part)));
  const strips = aboveOrBelow.filter(
    ({ size, tabs: [name, ...others] }) =>
      size <= 120 && !others.length && tabs.some(tab => tab.name === name && !tab.channels),
  );
  const names = allWindows(layout).flatMap(window =>
    strips.includes(window) ? [] : window.tabs.filter(name => name !== MAIN),
  );
  const open = names.find(name => name === session.drawer.value);
  const toggle = (name: string): void => {
    session.drawer.value = name === open ? undefined : name;
  };
  return (
    <div class="stack-layout">
      {names.length > 0 && (
        <nav class="chips" aria-label="Tabs">
          {names.map(name => (
            <button key={name} type="button" aria-pressed={name === open} onClick={() => toggle(name)}>
              <TabLabel session={session} name={name} />
            </button>
          ))}
        </nav>
      )}
      {open && (
        <div class="drawer" key={open}>
          <TabContent session={session} name={open} />
        </div>
      )}
      <div class="main-text">
        <TabContent session={session} name={MAIN} />
      </div>
      {strips.map(({ name, size, tabs: [tab = name] }) => (
        <div key={name} class="strip" style={{ height: `${size}px` }}>
          <TabContent session={session} name={tab} />
        </div>
      ))}
    </div>
  );
}
