import type { Mud } from '@mudlark/kernel';
import { createRule, Guard } from '@mudlark/pipeline';
import { currentPanels, type PanelEntry } from '../panels.ts';
import type { PanelState } from './protocol.ts';

interface Shown {
  readonly entry: PanelEntry;
  readonly revision: number;
  readonly json: string;
}

/** Runs a panel's code under the watchdog. What it throws goes to the caller, and so to the panel's own frame. */
function guarded<T>(mud: Mud, { owner, definition }: PanelEntry, task: () => T): T {
  const outcome = mud.get(Guard).run(createRule(owner, 'panel', definition.name), () => {
    try {
      return { value: task() };
    } catch (error) {
      return { error };
    }
  });
  if (!outcome) throw new Error(`The panel "${definition.name}" ran for too long, and was stopped.`);
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}

/** Carries state and actions between a session's panels and one browser. */
export class PanelLink {
  private readonly watched = new Map<string, Shown | undefined>();

  constructor(private readonly mud: Mud) {}

  watch(name: string, watching: boolean): void {
    if (watching && this.find(name)) this.watched.set(name, undefined);
    else this.watched.delete(name);
  }

  act(name: string, action: string, args: unknown[]): unknown {
    const entry = this.find(name);
    const actions = entry?.definition.actions ?? {};
    const run = Object.hasOwn(actions, action) ? actions[action] : undefined;
    if (!entry || !run) throw new Error(`The panel "${name}" has no action "${action}".`);
    return guarded(this.mud, entry, () => run.apply(actions, args as never[]));
  }

  /** Returns the states that have changed since they were last asked for. */
  changes(): [string, PanelState][] {
    if (!this.watched.size) return [];
    return currentPanels(this.mud).flatMap((entry): [string, PanelState][] => {
      const { name } = entry.definition;
      const shown = this.watched.get(name);
      if (!this.watched.has(name) || (shown?.entry === entry && shown.revision === entry.revision)) return [];
      const { revision } = entry;
      const json = this.stateOf(entry);
      this.watched.set(name, { entry, revision, json });
      return json === shown?.json ? [] : [[name, JSON.parse(json)]];
    });
  }

  private stateOf(entry: PanelEntry): string {
    try {
      return guarded(this.mud, entry, () => JSON.stringify({ value: entry.definition.state?.() }));
    } catch (error) {
      return JSON.stringify({ error: this.mud.notices.describe(error) });
    }
  }

  private find(name: string): PanelEntry | undefined {
    return currentPanels(this.mud).find(entry => entry.definition.name === name);
  }
}
