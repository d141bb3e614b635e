import { extensionPoint, type Mud } from '@mudlark/kernel';
import { Panels } from '../panels.ts';
import { MAIN, STRIP_HEIGHT } from './layout.ts';
import type { Wish } from './placing.ts';
import type { SavedWindows } from './schemas.ts';
import type { TabInfo } from './service.ts';

/** A game can name channels, so the tabs that appear by themselves are limited. */
const MAX_AUTOMATIC_TABS = 24;
const PANEL_HEIGHT = 200;
/** A docked window's tab bar and borders. */
const FRAME_HEIGHT = 38;

export interface Tab extends TabInfo {
  readonly wish: Wish;
  /** A panel that has nothing to show yet keeps a place in the layout, but is not listed. */
  readonly dormant?: boolean | undefined;
}

export interface CreatedTab {
  readonly name: string;
  readonly title: string | undefined;
  readonly wish: Wish;
  channels: readonly string[];
  remove(): void;
}

export const CreatedTabs = extensionPoint<CreatedTab>('tab');

export const shows = ({ channels = [] }: Pick<TabInfo, 'channels'>, channel: string): boolean =>
  channels.includes(channel) || channels.includes('*');

const titleOf = (name: string): string => name.replace(/^./, first => first.toUpperCase());

/** Lists the tabs that exist now, of which `wanted` picks those for channels that no other tab names. */
export function gatherTabs(
  mud: Mud,
  saved: SavedWindows,
  channels: readonly string[],
  wanted: (channel: string, tab: string) => boolean,
): Map<string, Tab> {
  const tabs = new Map<string, Tab>();
  const add = (tab: Omit<Tab, 'hidden' | 'title'>, title?: string): unknown =>
    tabs.set(tab.name, {
      ...tab,
      title: title ?? titleOf(tab.name),
      hidden: saved.hidden.includes(tab.name),
    });
  add({ name: MAIN, channels: [MAIN], wish: { place: 'left' } });
  for (const { definition } of mud.find(Panels)?.list() ?? []) {
    const { name, title, place, window, height = PANEL_HEIGHT, hidden: dormant } = definition;
    if (place === 'tool') continue;
    const wish = { place, window, height: height + (height > STRIP_HEIGHT ? FRAME_HEIGHT : 0) };
    add({ name, channels: undefined, dormant, wish }, title);
  }
  for (const tab of saved.tabs) add({ ...tab, wish: { window: 'chat' } });
  for (const tab of mud.collect(CreatedTabs).items) add(tab, tab.title);
  const named = new Set([...tabs.values()].flatMap(tab => tab.channels ?? []));
  const automatic = channels
    .map(channel => ({ channel, name: tabs.has(channel) ? `${channel}-channel` : channel }))
    .filter(({ channel, name }) => !named.has(channel) && wanted(channel, name));
  for (const { channel, name } of automatic.slice(0, MAX_AUTOMATIC_TABS))
    add(
      { name, channels: [channel], wish: { window: 'chat' } },
      titleOf(name === channel ? name : `${channel} channel`),
    );
  return tabs;
}
