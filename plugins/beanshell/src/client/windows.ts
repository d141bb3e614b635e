import { type Mud, service } from '@mudlark/kernel';
import { define, instancesOf } from '../library/define.ts';
import { lacking } from '../runtime/throwable.ts';
import { Binding, declareBinding } from './binding.ts';
import { channelName } from './screen.ts';

interface Bounds {
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
}

/** The part of `mud.windows` that scripts use. */
interface Windows extends Record<'show' | 'hide' | 'raise' | 'close', (name: string) => void> {
  list(): { readonly tabs: readonly { readonly name: string; readonly channels: readonly string[] | undefined }[] }[];
  create(tab: Bounds & { readonly name: string }): unknown;
  move(name: string, to: Bounds): void;
  resize(name: string, size: Bounds): void;
}

/** Tokens agree by name, so naming it here spares a build with no browser the whole web plugin. */
const Windows = service<Windows>('windows');

const BAT_WINDOW = declareBinding('BatWindow');

/** A floating window that shows the channel of its own name. With no web plugin there is only the channel. */
class BatWindow extends Binding {
  isVisible = true;

  constructor(
    mud: Mud,
    readonly name: string,
  ) {
    super(BAT_WINDOW, mud);
  }

  get windows(): Windows | undefined {
    return this.mud.find(Windows);
  }
}

export function createWindow(mud: Mud, name: string, bounds: Bounds): BatWindow {
  mud.find(Windows)?.create({ name, ...bounds });
  return new BatWindow(mud, name);
}

/** The first channel of the tab that has this name. If there is no such tab, the channel of that name gets one. */
export function channelOfWindow(mud: Mud, name: string): string {
  const tabs = mud
    .find(Windows)
    ?.list()
    .flatMap(window => window.tabs);
  return tabs?.find(tab => tab.name.toLowerCase() === name.toLowerCase())?.channels?.[0] ?? channelName(name);
}

define(BAT_WINDOW, instancesOf(BatWindow)).with({
  'getName()': self => self.name,
  'isVisible()': self => self.isVisible,
  'setVisible(boolean)'(self, isVisible) {
    self.isVisible = isVisible;
    self.windows?.[isVisible ? 'show' : 'hide'](self.name);
  },
  'setLocation(int, int)': ({ windows, name }, x, y) => windows?.move(name, { x, y }),
  'setSize(int, int)': ({ windows, name }, width, height) => windows?.resize(name, { width, height }),
  'toFront()': ({ windows, name }) => windows?.raise(name),
  'close()': ({ windows, name }) => windows?.close(name),
  // A script removes the first tab to make room for one of Swing, which is where it will hear of the lack.
  'removeTabAt(int)'() {},
  'newTab(String, Object)'() {
    throw lacking('javax.swing.JComponent', 'a window can show only text in Mudlark. Use clientGUI.printTextToWindow');
  },
});
