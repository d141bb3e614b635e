/** A frame with one or more tabs, of which one shows. */
export interface Window {
  name: string;
  tabs: string[];
  /** The tab in front. */
  active?: string | undefined;
  /** Pixels along the direction of the split that holds it. With 0 it takes what the others leave. */
  size: number;
}

/** Windows and further splits, side by side in a `row` or one above another in a `column`. */
export interface Split {
  direction: 'row' | 'column';
  children: Part[];
  size: number;
}

export type Part = Window | Split;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Where a world's windows are: docked in a tree of splits, or floating over it. */
export interface Layout {
  root: Split;
  /** From back to front. */
  floating: (Window & Box)[];
}

export type Side = 'left' | 'right' | 'top' | 'bottom';

export const MAIN = 'main';
/** A panel this low is a strip, which has no tab bar. */
export const STRIP_HEIGHT = 80;

export const isSplit = (part: Part): part is Split => 'children' in part;
export const windowsIn = (part: Part): Window[] => (isSplit(part) ? part.children.flatMap(windowsIn) : [part]);
export const allWindows = (layout: Layout): Window[] => [...windowsIn(layout.root), ...layout.floating];
export const tabsIn = (layout: Layout): string[] => allWindows(layout).flatMap(window => window.tabs);
export const holdsMain = (part: Part): boolean => windowsIn(part).some(window => window.tabs.includes(MAIN));
export const directionOf = (side: Side): Split['direction'] => (side === 'left' || side === 'right' ? 'row' : 'column');

/** Lists the splits that lead from `from` to `part`, innermost first. */
export function splitsAround(from: Split, part: Part): Split[] {
  if (from.children.includes(part)) return [from];
  const inner = from.children.filter(isSplit).flatMap(child => splitsAround(child, part));
  return inner.length ? [...inner, from] : [];
}

/** Docks `part` on one side of `anchor`. If that takes a new split, the anchor gets the size `share` in it. */
export function dockBeside(layout: Layout, anchor: Part, side: Side, part: Part, share = 0): void {
  const direction = directionOf(side);
  const after = side === 'right' || side === 'bottom';
  const [parent] = splitsAround(layout.root, anchor);
  if (isSplit(anchor) && anchor.direction === direction) anchor.children[after ? 'push' : 'unshift'](part);
  else if (parent?.direction === direction) parent.children.splice(parent.children.indexOf(anchor) + +after, 0, part);
  else {
    const split = { direction, size: anchor.size, children: after ? [anchor, part] : [part, anchor] };
    anchor.size = share;
    if (parent) parent.children[parent.children.indexOf(anchor)] = split;
    else layout.root = split;
  }
}

function prunePart(part: Part, trim: (window: Window) => Window[]): Part[] {
  if (!isSplit(part)) return trim(part);
  const children = part.children
    .flatMap(child => prunePart(child, trim))
    .flatMap(child => (isSplit(child) && child.direction === part.direction ? child.children : [child]));
  return children.length > 1 ? [{ ...part, children }] : children.map(only => ({ ...only, size: part.size }));
}

/** Copies a layout with only the tabs that pass, and without the windows and splits that this leaves empty. */
export function prune(layout: Layout, keep: (tab: string) => boolean): Layout {
  const trim = <W extends Window>(window: W): W[] => {
    const tabs = window.tabs.filter(keep);
    return tabs.length ? [{ ...window, tabs, active: tabs.find(tab => tab === window.active) ?? tabs[0] }] : [];
  };
  const parts = prunePart(layout.root, trim);
  const root = parts.find(isSplit) ?? { direction: 'row', children: parts, size: 0 };
  return { root, floating: layout.floating.flatMap(trim) };
}

/** Shares out a split's length. The part with the main text takes what is left, but always gets a fair share. */
export function shareOut({ children }: Split, length: number): number[] {
  const largest = children.reduce((a, b) => (b.size > a.size ? b : a), children[0] as Part);
  const main = children.find(holdsMain);
  const elastic = children.filter(child => child === main || !child.size);
  if (!elastic.length) elastic.push(largest);
  const asked = children.reduce((sum, child) => sum + (elastic.includes(child) ? 0 : child.size), 0);
  const given = Math.min(asked, length * (main ? 0.65 : 0.75));
  return children.map(child =>
    Math.round(elastic.includes(child) ? (length - given) / elastic.length : (child.size * given) / asked),
  );
}
