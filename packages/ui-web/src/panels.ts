import { definePlugin, event, extensionPoint, type Mud, service } from '@mudlark/kernel';

/**
 * The browser half of a panel: an ES module whose export is a Preact component. It is a file, a folder whose entry may
 * import its neighbours lazily, or JavaScript text. A `.css` file named like the module is loaded with it.
 */
export type PanelView =
  | URL
  | { readonly folder: URL; readonly entry: string }
  | { readonly source: string; readonly css?: string | undefined };

/** What a panel's browser half may ask of its plugin. Arguments and results travel as JSON. */
export type PanelActions = Record<string, (...args: never[]) => unknown>;

/** Where a window first appears: along an edge, or floating over the rest. */
export type Placement = 'left' | 'right' | 'top' | 'bottom' | 'float';

/** Describes a panel. */
export interface PanelDefinition<State = unknown, Actions extends PanelActions = PanelActions> {
  /** Names the panel in saved layouts and in `/window`. A later panel hides an earlier one of the same name. */
  readonly name: string;
  readonly title: string;
  readonly view: PanelView;
  /** The module's export to show. The default is `default`. */
  readonly export?: string;
  /** Where it appears until the player moves it; `right` by default. A `tool` opens on demand, from the Tools menu. */
  readonly place?: Placement | 'tool';
  /** Panels that name the same window start as its tabs. */
  readonly window?: string;
  /** The height that suits it, in pixels. */
  readonly height?: number;
  /** Lower comes first, in its edge of the layout and in menus. The default is 100. */
  readonly priority?: number;
  /** Keeps it out of the layout, or a tool out of the menu, until `update` says otherwise. */
  readonly hidden?: boolean;
  /** Adds an item with this label to each line's menu. It opens the panel with the argument `{ line: number }`. */
  readonly lineMenu?: string;
  /** Returns what the view shows, as JSON. It is called only while a browser shows the panel. */
  readonly state?: () => State;
  /** What an action returns or throws goes back to the view. Its arguments come from a browser, so check them. */
  readonly actions?: Actions;
}

/** A registered panel. */
export interface Panel<State = unknown, Actions extends PanelActions = PanelActions> {
  readonly definition: PanelDefinition<State, Actions>;
  /** Says that the state may have changed. It is cheap, so call it freely: views follow some 30 times a second. */
  refresh(): void;
  /** Changes the definition. A new `view` is loaded in place of the old one. */
  update(changes: Partial<Omit<PanelDefinition<State, Actions>, 'name'>>): void;
  /** Brings the panel to the front. The view gets `argument`, which must be JSON. */
  open(argument?: unknown): void;
  remove(): void;
}

/** The registry of panels. It works with no browser attached. */
export interface Panels {
  add<State = undefined, Actions extends PanelActions = Record<never, never>>(
    definition: PanelDefinition<State, Actions>,
  ): Panel<State, Actions>;
  /** Lists the panels by priority. */
  list(): Panel[];
}

/** The token of `mud.panels`. */
export const Panels = service<Panels>('panels');

export interface PanelEntry extends Panel {
  /** Rises with each `refresh`. Views compare it, so a refresh costs nothing when none is attached. */
  readonly revision: number;
  /** Differs for each view that any panel has had, since a browser never loads one URL twice. */
  readonly edition: number;
  readonly owner: Mud;
}

export const PanelEntries = extensionPoint<PanelEntry>('panel');

/** Heard after a panel has been added, updated or removed. */
export const PanelsChanged = event('panels-changed');

/** Heard when `open` is called on a panel. The plugin that provides `mud.windows` then raises its tab. */
export const PanelOpened = event<{ name: string; argument: unknown }>('panel-opened');

const PLACES = ['left', 'right', 'top', 'bottom', 'float', 'tool'];

let editions = 0;

function check({ name, title, view, place = 'right' }: PanelDefinition): void {
  if (typeof name !== 'string' || !name.trim() || typeof title !== 'string')
    throw new Error('a panel needs a name and a title.');
  if (!(view instanceof URL) && !(typeof view === 'object' && view && ('source' in view || 'folder' in view)))
    throw new Error(`the view of the panel "${name}" must be a file URL, { folder, entry } or { source }.`);
  if (!PLACES.includes(place)) throw new Error(`a panel's place is one of ${PLACES.join(', ')}, not "${place}".`);
}

function addPanel(mud: Mud, owner: Mud, definition: PanelDefinition): Panel {
  check(definition);
  const entry = {
    definition,
    owner,
    revision: 0,
    edition: ++editions,
    refresh: (): void => void entry.revision++,
    update(changes: Partial<PanelDefinition>): void {
      const next = { ...entry.definition, ...changes, name: definition.name };
      check(next);
      if (changes.view) entry.edition = ++editions;
      entry.definition = next;
      entry.revision++;
      mud.events.emit(PanelsChanged);
    },
    open: (argument?: unknown): void => mud.events.emit(PanelOpened, { name: definition.name, argument }),
    remove: owner.own(() => {
      withdraw();
      mud.events.emit(PanelsChanged);
    }, `panel ${definition.name}`),
  };
  const withdraw = owner.contribute(PanelEntries, entry);
  mud.events.emit(PanelsChanged);
  return entry;
}

/** Lists the panels that no later one hides, by priority. */
export function currentPanels(mud: Mud): PanelEntry[] {
  const byName = new Map(mud.collect(PanelEntries).items.map(entry => [entry.definition.name, entry]));
  return [...byName.values()].sort((a, b) => (a.definition.priority ?? 100) - (b.definition.priority ?? 100));
}

export const panels = definePlugin({
  name: 'panel-registry',
  description: 'Lets plugins and scripts add panels to the web client.',
  provides: [Panels],
  setup(mud) {
    mud.provide(Panels, owner => ({
      add: (definition => addPanel(mud, owner, definition)) as Panels['add'],
      list: () => currentPanels(mud),
    }));
  },
});
