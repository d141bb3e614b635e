import type { Placement } from '../panels.ts';
import {
  allWindows,
  type Box,
  dockBeside,
  holdsMain,
  isSplit,
  type Layout,
  MAIN,
  type Part,
  splitsAround,
  tabsIn,
  type Window,
  windowsIn,
} from './layout.ts';

/** Where a tab would like to be, for when the layout has no place for it yet. */
export interface Wish extends Partial<Box> {
  readonly place?: Placement | undefined;
  readonly window?: string | undefined;
}

const WIDTHS = { left: 280, right: 360 };
const HEIGHT = 200;
const FLOATING = { width: 420, height: 280, margin: 48, step: 28 };

export const firstLayout = (): Layout => ({
  root: { direction: 'row', size: 0, children: [{ name: MAIN, tabs: [MAIN], size: 0 }] },
  floating: [],
});

export const windowOf = (layout: Layout, tab: string): Window | undefined =>
  allWindows(layout).find(window => window.tabs.includes(tab));

export function freeName(layout: Layout, wanted: string): string {
  const taken = new Set(allWindows(layout).map(window => window.name));
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
  return name;
}

function dockAtEdge(layout: Layout, window: Window, side: 'left' | 'right', width: number | undefined): void {
  const { root } = layout;
  const column = root.direction === 'row' ? root.children.at(side === 'left' ? 0 : -1) : undefined;
  if (column && !holdsMain(column)) {
    column.size = width ?? column.size;
    // A window with no height of its own holds text, which reads best above the panels.
    dockBeside(layout, column, window.size ? 'bottom' : 'top', window);
  } else {
    dockBeside(layout, root, side, { direction: 'column', size: width ?? WIDTHS[side], children: [window] });
  }
}

/** Gives tabs that are in no window the place that `wish` describes. */
export function place(layout: Layout, tabs: string[], wish: Wish): void {
  const shared = allWindows(layout).find(window => window.name === wish.window);
  const window = { name: freeName(layout, wish.window ?? tabs[0] ?? ''), tabs, size: wish.height ?? 0 };
  const { place: where = wish.x === undefined && wish.y === undefined ? 'right' : 'float' } = wish;
  if (shared) shared.tabs.push(...tabs);
  else if (where === 'left' || where === 'right') dockAtEdge(layout, window, where, wish.width);
  else if (where === 'float') {
    const offset = FLOATING.margin + (layout.floating.length % 8) * FLOATING.step;
    const { x = offset, y = offset, width = FLOATING.width, height = FLOATING.height } = wish;
    layout.floating.push({ ...window, x, y, width, height });
  } else {
    const main = windowsIn(layout.root).find(holdsMain) ?? layout.root;
    dockBeside(layout, main, where, { ...window, size: window.size || HEIGHT });
  }
}

/** Finds the smallest part of `layout` that holds all that is still docked of `old`. */
function counterpart(layout: Layout, old: Part): Part | undefined {
  const names = windowsIn(old).map(window => window.name);
  const kept = windowsIn(layout.root).filter(window => names.includes(window.name));
  const [first] = kept;
  const holdsAll = (part: Part): boolean => kept.every(window => windowsIn(part).includes(window));
  return first && [first, ...splitsAround(layout.root, first)].find(holdsAll);
}

function graftSplit(next: Layout, old: Part, absent: (part: Part) => boolean): void {
  if (!isSplit(old)) return;
  for (const child of old.children) if (!absent(child)) graftSplit(next, child, absent);
  const [before, after] = old.direction === 'row' ? (['left', 'right'] as const) : (['top', 'bottom'] as const);
  for (const [index, child] of old.children.entries()) {
    if (!absent(child)) continue;
    const present = (sibling: Part): boolean => counterpart(next, sibling) !== undefined;
    const previous = old.children.slice(0, index).findLast(present);
    const neighbour = previous ?? old.children.slice(index + 1).find(present);
    const anchor = neighbour && counterpart(next, neighbour);
    if (anchor) dockBeside(next, anchor, previous ? after : before, child, neighbour.size);
  }
}

/**
 * Adds to `next`, which a browser arranged from the tabs that it could see, the tabs of `old` that it could not. A
 * panel that is hidden or reloading so keeps its place.
 */
export function graft(next: Layout, old: Layout): Layout {
  const seen = new Set(tabsIn(next));
  const names = new Set(allWindows(next).map(window => window.name));
  const absent = (part: Part): boolean =>
    windowsIn(part).every(window => !names.has(window.name) && !window.tabs.some(tab => seen.has(tab)));
  for (const window of allWindows(old)) {
    const unseen = window.tabs.filter(tab => !seen.has(tab));
    const heir = allWindows(next).find(({ name }) => name === window.name);
    heir?.tabs.push(...unseen);
  }
  graftSplit(next, old.root, absent);
  next.floating.unshift(...old.floating.filter(absent));
  return next;
}
