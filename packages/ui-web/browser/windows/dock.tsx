import { effect } from '@preact/signals';
import { createDockview, type DockviewApi, type IDockviewGroupPanel } from 'dockview';
import { Ellipsis } from 'lucide';
import { render, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { allWindows, STRIP_HEIGHT } from '../../src/windows/layout.ts';
import { IconButton } from '../icon.tsx';
import type { Session } from '../session.ts';
import { fromDockview, toDockview } from './dock-format.ts';
import { TabContent, TabLabel } from './tab.tsx';
import { openTabMenu } from './tab-menu.ts';

/** A drag or a resize of the page is taken as finished after this long a pause. */
const SETTLE_MS = 120;

interface Renderer {
  readonly element: HTMLElement;
  init(): void;
  dispose(): void;
}

function renderer(className: string, view: VNode): Renderer {
  const element = Object.assign(document.createElement('div'), { className });
  return { element, init: () => render(view, element), dispose: () => render(null, element) };
}

/** Shows the layout that Node holds in a dockview, and sends back what the player makes of it. */
class Docking {
  private readonly dock: DockviewApi;
  private readonly stops: (() => void)[];
  /** The layout from Node and the room that it was last fitted to. */
  private applied = '';
  /** What dockview made of that. If it differs later, the player has changed it. */
  private shown = '';
  private pressed = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly session: Session,
  ) {
    this.dock = createDockview(element, {
      theme: { name: 'mudlark', className: 'dock-theme', gap: 6, dndTabIndicator: 'line' },
      disableAutoResizing: true,
      dndStrategy: 'pointer',
      floatingGroupDragHandle: 'tabbar',
      floatingGroupBounds: 'boundedWithinViewport',
      groupIdGenerator: () => `window-${Math.random().toString(36).slice(2, 6)}`,
      createComponent: ({ id }) => renderer('tab-content', <TabContent session={session} name={id} />),
      createTabComponent: ({ id }) => this.tabRenderer(id),
      createRightHeaderActionComponent: group => renderer('window-actions', this.menuButton(group)),
    });
    const observer = new ResizeObserver(() => (this.applied ? this.settleSoon() : this.apply()));
    observer.observe(element);
    const listening = new AbortController();
    for (const type of ['pointerdown', 'pointerup', 'pointercancel'])
      addEventListener(type, () => this.press(type === 'pointerdown'), { capture: true, signal: listening.signal });
    this.dock.onDidLayoutChange(() => this.settleSoon());
    this.dock.onDidActivePanelChange(() => this.settleSoon());
    this.stops = [
      () => observer.disconnect(),
      () => listening.abort(),
      effect(() => void (session.facts.value && queueMicrotask(() => this.settle()))),
    ];
  }

  dispose(): void {
    this.pressed = true;
    clearTimeout(this.timer);
    for (const stop of this.stops) stop();
    this.dock.dispose();
  }

  private tabRenderer(name: string): Renderer {
    const tab = renderer('tab-label', <TabLabel session={this.session} name={name} />);
    tab.element.addEventListener('contextmenu', event => {
      event.preventDefault();
      openTabMenu(this.session, name, { x: event.x, y: event.y });
    });
    return tab;
  }

  private menuButton(group: IDockviewGroupPanel): VNode {
    const open = (event: Event): void =>
      openTabMenu(this.session, group.activePanel?.id ?? '', event.currentTarget as Element);
    return <IconButton icon={Ellipsis} label="Tab menu" aria-haspopup="menu" onClick={open} />;
  }

  private press(pressed: boolean): void {
    this.pressed = pressed;
    if (!pressed) this.settleSoon();
  }

  private settleSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settle(), SETTLE_MS);
  }

  private settle(): void {
    if (this.pressed) return;
    const layout = fromDockview(this.dock.toJSON());
    if (!this.applied || JSON.stringify(layout) === this.shown) this.apply();
    else {
      const kept = allWindows(layout).flatMap(window => window.tabs);
      const closed = allWindows(JSON.parse(this.shown)).flatMap(window =>
        window.tabs.filter(tab => !kept.includes(tab)),
      );
      this.shown = JSON.stringify(layout);
      for (const name of closed) this.session.tell('window', { verb: 'close', name });
      this.session.tell('arrange', { layout });
      this.markStrips();
    }
  }

  private apply(): void {
    const { layout, tabs } = this.session.facts.peek();
    const room = { width: this.element.clientWidth, height: this.element.clientHeight };
    const placed = allWindows(layout).flatMap(window => window.tabs);
    const shownTabs = tabs.filter(tab => placed.includes(tab.name));
    const wanted = toDockview(layout, shownTabs, room);
    if (!room.width || !room.height || JSON.stringify(wanted) === this.applied) return;
    this.applied = JSON.stringify(wanted);
    const resized = room.width !== this.dock.width || room.height !== this.dock.height;
    if (
      !resized &&
      sameLayout(layout, this.shown) &&
      this.dock.panels.every(panel => panel.title === wanted.panels[panel.id]?.title)
    )
      return;
    const focused = document.activeElement as HTMLElement | null;
    this.dock.layout(room.width, room.height);
    this.dock.fromJSON(wanted, { reuseExistingPanels: true });
    this.shown = JSON.stringify(fromDockview(this.dock.toJSON()));
    this.markStrips();
    // dockview names each tab by its title alone, which would hide its unread count from a screen reader.
    for (const tab of this.element.querySelectorAll('.dv-tab')) tab.removeAttribute('aria-label');
    if (focused !== document.activeElement) (focused?.isConnected ? focused : this.session.input)?.focus();
  }

  /** A low window with a single panel has no room for a tab bar, which then shows only on hover or focus. */
  private markStrips(): void {
    for (const group of this.dock.groups) {
      const strip = group.size === 1 && group.height <= STRIP_HEIGHT + 10 && group.api.location.type === 'grid';
      group.element.classList.toggle('strip', strip);
    }
  }
}

/** Tells whether a layout from Node is the one on show, as it is when Node hands back the player's own change. */
function sameLayout(layout: object, shown: string): boolean {
  const keys = [
    'root',
    'floating',
    'direction',
    'children',
    'name',
    'tabs',
    'active',
    'size',
    'x',
    'y',
    'width',
    'height',
  ];
  return shown !== '' && JSON.stringify(layout, keys) === JSON.stringify(JSON.parse(shown), keys);
}

export function Dock({ session }: { session: Session }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const docking = new Docking(element.current as HTMLElement, session);
    return () => docking.dispose();
  }, [session]);
  return <div ref={element} class="dock" />;
}
