import type { Plugin } from '@mudlark/kernel';
import { type Keys, keys, numpad } from './keys.ts';
import { type Panels, panels } from './panels.ts';
import { windowCommand } from './windows/command.ts';
import { windows } from './windows/plugin.ts';
import type { Windows } from './windows/service.ts';

export { parseKey } from './key-names.ts';
export { type KeyBinding, type KeyDefinition, Keys, KeysChanged } from './keys.ts';
export {
  type Panel,
  type PanelActions,
  type PanelDefinition,
  PanelOpened,
  Panels,
  PanelsChanged,
  type PanelView,
  type Placement,
} from './panels.ts';
export type { Layout, Split as LayoutSplit, Window as LayoutWindow } from './windows/layout.ts';
export {
  type Arrangement,
  type Destination,
  type TabDefinition,
  type TabInfo,
  type WindowInfo,
  Windows,
  WindowsChanged,
} from './windows/service.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly keys: Keys;
    readonly panels: Panels;
    readonly windows: Windows;
  }
}

const plugins: readonly Plugin[] = [panels, windows, windowCommand, keys, numpad];

export default plugins;
