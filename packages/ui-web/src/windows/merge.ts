import { isDeepStrictEqual } from 'node:util';
import { type Layout, prune, tabsIn } from './layout.ts';
import { graft } from './placing.ts';
import type { SavedWindows } from './schemas.ts';

function mergeLists<T>(base: T[], ours: T[], theirs: T[], nameOf: (item: T) => string): T[] {
  const missingFrom =
    (list: T[]) =>
    (item: T): boolean =>
      !list.some(other => isDeepStrictEqual(item, other));
  const added = ours.filter(missingFrom(base));
  const touched = new Set([...added, ...base.filter(missingFrom(ours))].map(nameOf));
  return [...theirs.filter(item => !touched.has(nameOf(item))), ...added];
}

/** Our layout wins, but a tab that only theirs has ever had keeps its place. */
function mergeLayouts(base: Layout | undefined, ours: Layout, theirs: Layout): Layout {
  const [before, now] = [base ? tabsIn(base) : [], tabsIn(ours)];
  const kept = prune(theirs, tab => now.includes(tab) || !before.includes(tab));
  return tabsIn(kept).every(tab => now.includes(tab)) ? ours : graft(structuredClone(ours), kept);
}

/** Applies what one session has changed since `base` to a file that other sessions may have written meanwhile. */
export function merge(base: SavedWindows, ours: SavedWindows, theirs: SavedWindows): SavedWindows {
  return {
    layout: ours.layout && theirs.layout ? mergeLayouts(base.layout, ours.layout, theirs.layout) : ours.layout,
    tabs: mergeLists(base.tabs, ours.tabs, theirs.tabs, tab => tab.name),
    hidden: mergeLists(base.hidden, ours.hidden, theirs.hidden, name => name),
  };
}
