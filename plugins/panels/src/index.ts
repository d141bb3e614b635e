import type { Plugin } from '@mudlark/kernel';
import { effectsPanel } from './effects.ts';
import { inventoryPanel } from './inventory.ts';
import { partyPanel } from './party.ts';
import { scriptPanels } from './script-panels.ts';
import { vitalsPanel } from './vitals.ts';

const plugins: readonly Plugin[] = [vitalsPanel, partyPanel, inventoryPanel, effectsPanel, scriptPanels];

export default plugins;
