import { type Mud, validate } from '@mudlark/kernel';
import { type Document, didYouMean } from '@mudlark/pipeline';
import { allWindows, type Layout, prune, tabsIn, type Window } from './layout.ts';
import { merge } from './merge.ts';
import { firstLayout, graft, place, windowOf } from './placing.ts';
import { SavedWindows } from './schemas.ts';
import { type Arrangement, WindowsChanged } from './service.ts';
import { gatherTabs, type Tab } from './tabs.ts';

/** A script may move a window on every line, so changes are gathered for this long before they are written. */
const SAVE_DELAY_MS = 400;

/** The tabs that exist at one moment, and a layout that has a place for each. */
export interface Scene {
  readonly tabs: Map<string, Tab>;
  layout: Layout;
}

/** Holds what is saved of one world's windows, and works out the rest from the panels and channels of the moment. */
export class Desk {
  private readonly file: Document<SavedWindows>;
  /** The channels that have had a line. Clearing one must not take its tab away. */
  private readonly used = new Set<string>();
  private loaded: SavedWindows | undefined;
  /** What this session had when it last read or wrote the file. Only its changes since then are written. */
  private base = validate(SavedWindows, {});
  private timer: NodeJS.Timeout | undefined;
  private lastProblem: string | undefined;

  constructor(private readonly mud: Mud) {
    const path = `${mud.profile.worldFolder(mud.world)}/windows.json`;
    this.file = mud.profile.document({ path, version: 1, schema: SavedWindows });
    mud.own(() => this.timer && this.save(), 'unsaved layout');
  }

  get saved(): SavedWindows {
    if (this.loaded) return this.loaded;
    this.loaded = validate(SavedWindows, {});
    this.reporting(() => {
      this.loaded = this.file.read();
      this.base = structuredClone(this.loaded);
    });
    return this.loaded;
  }

  /** Lists the tabs as they would be if only these channels existed. */
  tabsFor(channels: readonly string[]): Map<string, Tab> {
    const { mud, saved, used } = this;
    const placed = saved.layout ? tabsIn(saved.layout) : [];
    for (const name of channels) if (mud.channels.history([name], { limit: 1 }).length) used.add(name);
    return gatherTabs(mud, saved, channels, (channel, tab) => used.has(channel) || placed.includes(tab));
  }

  scene(): Scene {
    const { mud, saved } = this;
    const tabs = this.tabsFor(mud.channels.names());
    const placed = new Set<string>();
    // A file that was edited by hand may name a tab twice.
    const layout = prune(saved.layout ?? firstLayout(), tab => placed.size < placed.add(tab).size);
    for (const { name, wish } of tabs.values()) if (!placed.has(name)) place(layout, [name], wish);
    return { tabs, layout };
  }

  /** Returns what a browser shows: the layout without the tabs that are hidden or gone. */
  arrangement(): Arrangement {
    const scene = this.scene();
    const tabs = [...scene.tabs.values()]
      .filter(tab => !tab.dormant)
      .map(({ name, title, channels, hidden }) => ({ name, title, channels, hidden }));
    return { tabs, layout: prune(scene.layout, name => tabs.some(tab => tab.name === name && !tab.hidden)) };
  }

  /** Takes the layout that the player has dragged into shape. */
  arrange(layout: Layout): void {
    this.change(scene => {
      scene.layout = graft(layout, scene.layout);
    });
  }

  change(edit: (scene: Scene, saved: SavedWindows) => void): void {
    const scene = this.scene();
    edit(scene, this.saved);
    this.saved.layout = scene.layout;
    this.changed();
  }

  reset(): void {
    Object.assign(this.saved, { layout: undefined, tabs: [], hidden: [] });
    this.changed();
  }

  private changed(): void {
    this.timer ??= setTimeout(() => this.save(), SAVE_DELAY_MS).unref();
    this.mud.events.emit(WindowsChanged);
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.reporting(() => {
      const ours = structuredClone(this.saved);
      this.file.update(theirs => merge(this.base, ours, theirs));
      this.base = ours;
    });
  }

  /** Tells the player once of a file that cannot be read or written. The windows work on without it. */
  private reporting(task: () => unknown): void {
    try {
      task();
    } catch (error) {
      if (this.lastProblem !== String(error)) this.mud.report(error);
      this.lastProblem = String(error);
    }
  }
}

/** Finds the tab of this name or else the window, and returns the tabs that are meant and their window. */
export function resolve({ tabs, layout }: Scene, name: string): { names: string[]; window: Window } {
  const windows = allWindows(layout);
  const holder = tabs.has(name) ? windowOf(layout, name) : undefined;
  const window = holder ?? windows.find(candidate => candidate.name === name);
  const names = holder ? [name] : (window?.tabs.filter(tab => tabs.has(tab)) ?? []);
  if (window && names.length) return { names, window };
  const hint = didYouMean(String(name), [...tabs.keys()]) || ' /window lists them.';
  throw new Error(`There is no tab or window named "${name}".${hint}`);
}
