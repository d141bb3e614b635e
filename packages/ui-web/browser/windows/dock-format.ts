import { Orientation, type SerializedDockview } from 'dockview';
import {
  type Box,
  isSplit,
  type Layout,
  type Part,
  type Split,
  shareOut,
  tabsIn,
  type Window,
} from '../../src/windows/layout.ts';
import type { TabInfo } from '../../src/windows/service.ts';

type Node = SerializedDockview['grid']['root'];
type Group = Exclude<Node['data'], unknown[]>;
type Size = Pick<Box, 'width' | 'height'>;

const groupOf = ({ name, tabs, active }: Window): Group => ({ id: name, views: tabs, activeView: active });

function nodeOf(part: Part, size: number, room: Size): Node {
  if (!isSplit(part)) return { type: 'leaf', size, data: groupOf(part) };
  const length = part.direction === 'row' ? 'width' : 'height';
  const sizes = shareOut(part, room[length]);
  const data = part.children.map((child, index) =>
    nodeOf(child, sizes[index] ?? 0, { ...room, [length]: sizes[index] }),
  );
  return { type: 'branch', size, data };
}

/** Keeps a floating window within reach on a screen smaller than the one that it was placed on. */
function within(box: Box, room: Size): Size & { left: number; top: number } {
  const [width, height] = [Math.min(box.width, room.width), Math.min(box.height, room.height)];
  const clamp = (at: number, most: number): number => Math.max(0, Math.min(at, most));
  return { width, height, left: clamp(box.x, room.width - width), top: clamp(box.y, room.height - height) };
}

const OUTLINE_KEYS = 'root floating direction children name title tabs size x y width height'.split(' ');

/** Sums up all of a layout that takes a rebuild to change, which is all but the tab in front of each window. */
export const outlineOf = (layout: Layout, tabs: readonly TabInfo[]): string =>
  JSON.stringify([layout, tabs], OUTLINE_KEYS);

export function toDockview(layout: Layout, tabs: readonly TabInfo[], room: Size): SerializedDockview {
  const { root, floating } = layout;
  const row = root.direction === 'row';
  const placed = tabsIn(layout);
  const panels = tabs
    .filter(({ name }) => placed.includes(name))
    .map(({ name, title }) => [
      name,
      { id: name, title, contentComponent: 'tab', tabComponent: 'tab', minimumHeight: 36, minimumWidth: 80 },
    ]);
  return {
    grid: {
      ...room,
      orientation: row ? Orientation.HORIZONTAL : Orientation.VERTICAL,
      root: nodeOf(root, row ? room.height : room.width, room),
    },
    panels: Object.fromEntries(panels),
    floatingGroups: floating.map(window => ({ data: groupOf(window), position: within(window, room) })),
  };
}

const windowOf = ({ id, views, activeView }: Group, size = 0): Window => ({
  name: id,
  tabs: views,
  active: activeView,
  size,
});

function partOf({ data, size = 0 }: Node, direction: Split['direction']): Part {
  if (!Array.isArray(data)) return windowOf(data, Math.round(size));
  const children = data.map(child => partOf(child, direction === 'row' ? 'column' : 'row'));
  return { direction, children, size: Math.round(size) };
}

const groupsIn = ({ data }: Node): Group[] => (Array.isArray(data) ? data.flatMap(groupsIn) : [data]);

export function fromDockview({ grid, floatingGroups = [] }: SerializedDockview): Layout {
  const floating = floatingGroups.flatMap(({ data, grid: inner, position }) => {
    // dockview can split a floating window. A layout cannot, so the parts become its tabs.
    const groups = data ? [data] : inner ? groupsIn(inner.root) : [];
    const [first] = groups;
    const { width, height } = position;
    const x = 'left' in position ? position.left : grid.width - position.right - width;
    const y = 'top' in position ? position.top : grid.height - position.bottom - height;
    const box = { x: Math.round(x), y: Math.round(y), width: Math.round(width), height: Math.round(height) };
    return first ? [{ ...windowOf(first), tabs: groups.flatMap(group => group.views), ...box }] : [];
  });
  return { root: partOf(grid.root, grid.orientation === Orientation.HORIZONTAL ? 'row' : 'column') as Split, floating };
}
