import { event, service, type Undo } from '@mudlark/kernel';
import type { Placement } from '../panels.ts';
import type { Layout } from './layout.ts';

/** Where a tab or window is to go. Lengths are in pixels. */
export interface Destination {
  /** An edge of the layout, or `float`. Giving `x` or `y` means `float`. */
  readonly place?: Placement | undefined;
  /** Joins this window as a tab. */
  readonly window?: string | undefined;
  /** Makes `place` a side of this tab or window, in place of an edge of the layout. */
  readonly beside?: string | undefined;
  readonly x?: number | undefined;
  readonly y?: number | undefined;
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

/** Describes a tab of text. Its place counts only until the player has moved it. */
export interface TabDefinition extends Omit<Destination, 'beside'> {
  readonly name: string;
  readonly title?: string | undefined;
  /** The default is the channel of the same name. `*` stands for all. */
  readonly channels?: readonly string[] | undefined;
  /** Saves the tab with the world, so that it outlasts the caller. */
  readonly saved?: boolean | undefined;
}

/** A tab that shows either channels or a panel. */
export interface TabInfo {
  readonly name: string;
  readonly title: string;
  /** A panel has none. */
  readonly channels: readonly string[] | undefined;
  readonly hidden: boolean;
}

/** A window and its tabs. Only a floating one has a position, and a docked one has the lengths that were set for it. */
export interface WindowInfo {
  readonly name: string;
  readonly tabs: readonly TabInfo[];
  /** The name of the tab in front. There is none if all are hidden. */
  readonly active: string | undefined;
  readonly floating: boolean;
  readonly x?: number | undefined;
  readonly y?: number | undefined;
  readonly width: number | undefined;
  readonly height: number | undefined;
}

/** All that the page needs to draw a world's windows. */
export interface Arrangement {
  /** Has a place for each tab that is not hidden. */
  readonly layout: Layout;
  /** One with no channels shows the panel of its name. */
  readonly tabs: readonly TabInfo[];
}

/**
 * The windows of one world, which exist whether or not a browser shows them. A `name` is a tab's or, failing that, a
 * window's, and an unknown one is an error. A channel that no tab shows gets one with its first line.
 */
export interface Windows {
  /** Lists the docked windows, then the floating ones from back to front. */
  list(): WindowInfo[];
  /** Adds a tab, which lasts as long as the caller unless it is `saved`. */
  create(tab: TabDefinition): Undo;
  /** Removes a tab that `create` made. Any other is hidden. */
  close(name: string): void;
  show(name: string): void;
  /** Takes a tab out of sight. It keeps its place. */
  hide(name: string): void;
  /** Shows a tab, in front of the others in its window. */
  activate(name: string): void;
  /** Activates a tab, and brings its window in front of the other floating ones. */
  raise(name: string): void;
  move(name: string, to: Destination): void;
  /** Sets a window's size. The docked window with the main text always takes what the others leave. */
  resize(name: string, size: Pick<Destination, 'width' | 'height'>): void;
  setChannels(name: string, channels: readonly string[]): void;
  /** Returns what the page draws. The page asks again after `WindowsChanged`, and when panels or channels change. */
  arrangement(): Arrangement;
  /** Takes a whole layout, as the page gives after a drag. A tab that it leaves out keeps its place. */
  arrange(layout: Layout): void;
  /** Forgets the saved layout and tabs. */
  reset(): void;
}

/** The token of `mud.windows`. */
export const Windows = service<Windows>('windows');

/** Heard after a change made through `mud.windows` or in a browser. */
export const WindowsChanged = event('windows-changed');
