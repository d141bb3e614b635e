import { Channels, Viewers } from '@mudlark/channels';
import { definePlugin, type Mud, type Undo, validate } from '@mudlark/kernel';
import { Profile, World } from '@mudlark/pipeline';
import { PanelOpened } from '../panels.ts';
import { Desk, resolve, type Scene } from './desk.ts';
import { allWindows, dockBeside, type Layout, type Part, prune, splitsAround, type Window } from './layout.ts';
import { freeName, place, windowOf } from './placing.ts';
import { ChannelNames, DestinationSchema, LayoutSchema, MAX_TABS, SizeSchema, TabSchema } from './schemas.ts';
import { type Destination, type TabDefinition, type WindowInfo, Windows, WindowsChanged } from './service.ts';
import { CreatedTabs, shows } from './tabs.ts';

/** Finds the part whose size is the window's width, or its height. */
function sizedPart({ root }: Layout, window: Window, length: 'width' | 'height'): Part | undefined {
  const splits = splitsAround(root, window);
  return [window, ...splits][splits.findIndex(split => split.direction === (length === 'width' ? 'row' : 'column'))];
}

function list({ tabs, layout }: Scene): WindowInfo[] {
  const listed = prune(layout, name => tabs.has(name) && !tabs.get(name)?.dormant);
  return allWindows(listed).map(window => {
    const own = window.tabs.flatMap(name => tabs.get(name) ?? []);
    const shown = own.filter(tab => !tab.hidden).map(tab => tab.name);
    const box = listed.floating.find(floating => floating === window);
    return {
      name: window.name,
      tabs: own.map(({ name, title, channels, hidden }) => ({ name, title, channels, hidden })),
      active: shown.find(name => name === window.active) ?? shown[0],
      floating: box !== undefined,
      ...(box && { x: box.x, y: box.y }),
      width: box?.width ?? (sizedPart(listed, window, 'width')?.size || undefined),
      height: box?.height ?? (sizedPart(listed, window, 'height')?.size || undefined),
    };
  });
}

function resize(scene: Scene, name: string, size: Destination): void {
  const { window } = resolve(scene, name);
  const box = scene.layout.floating.find(floating => floating === window);
  for (const length of ['width', 'height'] as const) {
    const part = sizedPart(scene.layout, window, length);
    if (box) box[length] = size[length] ?? box[length];
    else if (part) part.size = size[length] ?? part.size;
  }
}

function move(scene: Scene, name: string, to: Destination): void {
  const { names, window } = resolve(scene, name);
  const box = scene.layout.floating.find(floating => floating === window);
  const floats = to.place === 'float' || (!to.place && !to.window && !to.beside);
  if (box && floats && (to.x !== undefined || to.y !== undefined)) {
    Object.assign(box, { x: to.x ?? box.x, y: to.y ?? box.y });
    resize(scene, name, to);
    return;
  }
  const named = allWindows(scene.layout).find(other => other.name === to.window);
  const targetName = to.beside ?? to.window;
  const target = named ?? (targetName === undefined ? undefined : resolve(scene, targetName).window);
  const companion = target?.tabs.find(tab => !names.includes(tab));
  if (target && !companion) return;
  scene.layout = prune(scene.layout, tab => !names.includes(tab));
  const anchor = companion === undefined ? undefined : windowOf(scene.layout, companion);
  const { place: side = floats ? 'float' : 'right' } = to;
  if (anchor && to.beside && side !== 'float' && splitsAround(scene.layout.root, anchor).length) {
    const size = (side === 'left' || side === 'right' ? to.width : to.height) ?? 0;
    dockBeside(scene.layout, anchor, side, { name: freeName(scene.layout, name), tabs: names, size });
  } else place(scene.layout, names, { ...to, place: side, window: anchor?.name });
}

function create(mud: Mud, desk: Desk, owner: Mud, definition: TabDefinition): Undo {
  const { name, title, channels = [name], saved, ...wish } = validate(TabSchema, definition);
  const { tabs } = desk.scene();
  if (tabs.has(name) && !tabs.get(name)?.channels) throw new Error(`"${name}" is a panel. Choose another name.`);
  if (tabs.size >= MAX_TABS) throw new Error(`There are ${MAX_TABS} tabs already. Close some first.`);
  if (saved) {
    desk.change((scene, kept) => {
      kept.tabs = [...kept.tabs.filter(tab => tab.name !== name), { name, channels }];
      kept.hidden = kept.hidden.filter(hidden => hidden !== name);
      scene.layout = prune(scene.layout, tab => tab !== name);
      place(scene.layout, [name], wish);
    });
    return () => void (desk.saved.tabs.some(tab => tab.name === name) && owner.windows.close(name));
  }
  const remove = owner.own(() => {
    withdraw();
    mud.events.emit(WindowsChanged);
  }, `tab ${name}`);
  const withdraw = owner.contribute(CreatedTabs, { name, title, channels, wish, remove });
  mud.events.emit(WindowsChanged);
  return remove;
}

function operations(mud: Mud, desk: Desk): Omit<Windows, 'create'> {
  const created = mud.collect(CreatedTabs);
  const reveal = (name: string, then?: (window: Window, tab: string, layout: Layout) => void): void =>
    desk.change((scene, saved) => {
      const { names, window } = resolve(scene, name);
      saved.hidden = saved.hidden.filter(tab => !names.includes(tab));
      then?.(window, names.find(tab => tab === window.active) ?? (names[0] as string), scene.layout);
    });
  return {
    list: () => list(desk.scene()),
    close: name =>
      desk.change((scene, saved) => {
        for (const tab of resolve(scene, name).names) {
          const made = created.items.filter(other => other.name === tab);
          for (const { remove } of made) remove();
          saved.tabs = saved.tabs.filter(other => other.name !== tab);
          // The tab's channel would otherwise get a new tab at once.
          const remains = desk.tabsFor(mud.channels.names()).has(tab);
          if (remains) saved.hidden = [...new Set([...saved.hidden, tab])];
          else scene.layout = prune(scene.layout, other => other !== tab);
        }
      }),
    show: name => reveal(name),
    hide: name =>
      desk.change((scene, saved) => {
        saved.hidden = [...new Set([...saved.hidden, ...resolve(scene, name).names])];
      }),
    activate: name => reveal(name, (window, active) => Object.assign(window, { active })),
    raise: name =>
      reveal(name, (window, active, layout) => {
        window.active = active;
        layout.floating.sort((a, b) => +(a === window) - +(b === window));
      }),
    move: (name, to) => desk.change(scene => move(scene, name, validate(DestinationSchema, to))),
    resize: (name, size) => desk.change(scene => resize(scene, name, validate(SizeSchema, size))),
    setChannels: (name, wanted) =>
      desk.change((scene, saved) => {
        const channels = validate(ChannelNames, wanted);
        const [tab = name] = resolve(scene, name).names;
        if (!scene.tabs.get(tab)?.channels) throw new Error(`"${tab}" is a panel, so it has no channels.`);
        const made = created.items.findLast(other => other.name === tab);
        if (made) made.channels = channels;
        else saved.tabs = [...saved.tabs.filter(other => other.name !== tab), { name: tab, channels }];
      }),
    arrangement: () => desk.arrangement(),
    arrange: layout => desk.arrange(validate(LayoutSchema, layout)),
    reset: () => desk.reset(),
  };
}

export const windows = definePlugin({
  name: 'windows',
  description: 'Keeps the windows and tabs of the web client, and saves their layout for each world.',
  needs: [Profile, World, Channels],
  provides: [Windows],
  setup(mud) {
    const desk = new Desk(mud);
    const shared = operations(mud, desk);
    mud.provide(Windows, owner => ({ ...shared, create: tab => create(mud, desk, owner, tab) }));
    mud.contribute(Viewers, {
      windowsShowing: channel =>
        [...desk.tabsFor([channel]).values()].filter(tab => !tab.hidden && shows(tab, channel)).map(tab => tab.name),
    });
    mud.events.on(PanelOpened, ({ name }) => desk.scene().tabs.has(name) && shared.raise(name));
  },
});
