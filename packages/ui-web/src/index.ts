import type { Plugin } from '@mudlark/kernel';
import { type Keys, keys, numpad } from './keys.ts';
import { type Panels, panels } from './panels.ts';

export { type KeyBinding, type KeyDefinition, Keys, KeysChanged } from './keys.ts';
export { type Panel, type PanelActions, type PanelDefinition, Panels, type PanelView, type Place } from './panels.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly keys: Keys;
    readonly panels: Panels;
  }
}

const plugins: readonly Plugin[] = [panels, keys, numpad];

export default plugins;
