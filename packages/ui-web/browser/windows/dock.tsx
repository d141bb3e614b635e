import { effect } from '@preact/signals';
import { createDockview, type DockviewApi, type IDockviewGroupPanel } from 'dockview';
import { Ellipsis } from 'lucide';
import { render, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { SessionFacts } from '../../src/server/protocol.ts';
import { allWindows, type Layout, STRIP_HEIGHT, tabsIn, type Window } from '../../src/windows/layout.ts';
import { IconButton } from '../icon.tsx';
import { touchOnly } from '../look.ts';
import type { Session } from '../session.ts';
import { fromDockview, outlineOf, toDockview } from './dock-format.ts';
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

/** dockview closes a focused tab on Backspace, which a player means for the command line. Delete still closes it. */
function keepTabOpen(event: KeyboardEvent): void {
  if (event.key === 'Backspace' && (event.target as Element).matches('.dv-tab')) event.stopPropagation();
}

/** Shows the layout that Node holds in a dockview, and sends back what the player makes of it. */
class Docking {
  private readonly dock: DockviewApi;
  private readonly stops: (() => void)[];
  /** The facts that were last applied. */
  private facts: SessionFacts | undefined;
  /** The outline of what is on show. */
  private outline = '';
  /** What dockview held after the last change that is accounted for. If it differs later, the player has changed it. */
  private shown: Layout | undefined;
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
    const observer = new ResizeObserver(() => (this.shown ? this.settleSoon() : this.apply()));
    observer.observe(element);
    const listening = new AbortController();
    // A native menu swallows the release of a button, which the next move then stands for.
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
      addEventListener(type, event => this.press(event.buttons > 0), { capture: true, signal: listening.signal });
    element.addEventListener('keydown', keepTabOpen, true);
    element.addEventListener('click', ({ target }) => {
      if ((target as Element).closest('.dv-tab') && !touchOnly.peek()) session.input?.focus();
    });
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
    if (this.pressed && !pressed) this.settleSoon();
    this.pressed = pressed;
  }

  private settleSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settle(), SETTLE_MS);
  }

  private settle(): void {
    if (this.pressed) return;
    const layout = this.read();
    if (this.shown && JSON.stringify(layout) !== JSON.stringify(this.shown)) this.report(layout, this.shown);
    else this.apply();
  }

  private read(): Layout {
    const layout = fromDockview(this.dock.toJSON());
    // dockview lists floating windows by age, and marks their order from back to front on their frames.
    const level = ({ name }: Window): number => {
      const group = this.dock.groups.find(({ id }) => id === name);
      return Number(group?.element.closest('[aria-level]')?.getAttribute('aria-level'));
    };
    layout.floating.sort((a, b) => level(a) - level(b));
    return layout;
  }

  private report(layout: Layout, before: Layout): void {
    const { session } = this;
    const kept = tabsIn(layout);
    for (const name of tabsIn(before)) if (!kept.includes(name)) session.tell('window', { verb: 'close', name });
    session.tell('arrange', { layout });
    // Node hands the layout back, which then needs no drawing.
    this.outline = outlineOf(layout, session.facts.peek().tabs);
    this.finish();
  }

  private apply(): void {
    const { dock, element, session } = this;
    const facts = session.facts.peek();
    const room = { width: element.clientWidth, height: element.clientHeight };
    const resized = room.width !== dock.width || room.height !== dock.height;
    if (!room.width || !room.height || (facts === this.facts && !resized)) return;
    const focused = document.activeElement as HTMLElement | null;
    const outline = outlineOf(facts.layout, facts.tabs);
    if (resized || outline !== this.outline) {
      dock.layout(room.width, room.height);
      dock.fromJSON(toDockview(facts.layout, facts.tabs, room), { reuseExistingPanels: true });
    }
    for (const { active = '' } of allWindows(facts.layout)) {
      const panel = dock.getPanel(active);
      if (panel && panel.group.activePanel !== panel) panel.api.setActive();
    }
    [this.facts, this.outline] = [facts, outline];
    this.finish();
    if (focused !== document.activeElement) (focused?.isConnected ? focused : session.input)?.focus();
  }

  private finish(): void {
    this.shown = this.read();
    // A low window with a single panel has no room for a tab bar, which then shows only on hover or focus.
    for (const { element, size, height, api } of this.dock.groups)
      element.classList.toggle('strip', size === 1 && height <= STRIP_HEIGHT + 10 && api.location.type === 'grid');
    // dockview names each tab by its title alone, which would hide its unread count from a screen reader.
    for (const tab of this.element.querySelectorAll('.dv-tab')) tab.removeAttribute('aria-label');
  }
}

export function Dock({ session }: { session: Session }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const docking = new Docking(element.current as HTMLElement, session);
    return () => docking.dispose();
  }, [session]);
  return <div ref={element} class="dock" />;
}
