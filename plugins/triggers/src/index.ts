import type { Triggers } from './service.ts';

export { type Captures, fillCaptures } from './captures.ts';
export type { Highlights, Pattern, TriggerDefinition } from './definition.ts';
export { triggers as default } from './plugin.ts';
export { type Trial, type TrialHit, type Trigger, type TriggerSelector, Triggers, TriggersChanged } from './service.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly triggers: Triggers;
  }
}
