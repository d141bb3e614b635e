import { Channels, ChannelsChanged, parseTagExpression, Routes } from '@mudlark/channels';
import { SavedRules, SavedRulesChanged } from '@mudlark/commands';
import { definePlugin, type Mud } from '@mudlark/kernel';
import { Lines } from '@mudlark/pipeline';
import { Panels } from '@mudlark/ui-web';
import { addTool } from './tool.ts';

export interface GridRow {
  readonly tag: string;
  /** Where a line with only this tag goes, by all the routes together. */
  readonly to: readonly string[];
  /** Whether the grid has saved a route for it. */
  readonly changed: boolean;
}

export interface GridState {
  readonly channels: readonly string[];
  readonly rows: readonly GridRow[];
}

export type GridActions = {
  tick(tag: string, channel: string, on: boolean): void;
  reset(tag: string): void;
};

const routeName = (tag: string): string => `grid-${tag}`;

/** Tells whether a route can name the tag. It cannot name one such as `not` or `a b`. */
function isRoutable(tag: string): boolean {
  try {
    return parseTagExpression(tag).tags[0] === tag;
  } catch {
    return false;
  }
}

function destinations(mud: Mud, tag: string): readonly string[] {
  const line = mud.lines.sample('').tag(tag);
  mud.routes.apply(line);
  return line.channels.length ? line.channels : ['main'];
}

function stateOf(mud: Mud): GridState {
  const ofTriggers = mud.savedRules.list('trigger').flatMap(({ rule }) => rule.tags ?? []);
  const tags = [...new Set([...mud.channels.tags(), ...ofTriggers])].filter(isRoutable).sort();
  return {
    channels: mud.channels.list().map(({ name }) => name),
    rows: tags.map(tag => ({
      tag,
      to: destinations(mud, tag),
      changed: mud.savedRules.find('route', routeName(tag)) !== undefined,
    })),
  };
}

/** Saves the mildest route that has the wanted effect: none, one that adds channels, or one that moves the line. */
function tick(mud: Mud, tag: string, channel: string, on: boolean): void {
  const { savedRules } = mud;
  const name = routeName(tag);
  const wanted = [...destinations(mud, tag).filter(other => other !== channel), ...(on ? [channel] : [])];
  if (!wanted.length) throw new Error(`A line must go somewhere. Tick another channel for "${tag}" first.`);
  const route = { kind: 'route', name, when: tag, to: wanted } as const;
  const problem = savedRules.check(route);
  if (problem) throw new Error(problem);

  const isMet = (): boolean => String(destinations(mud, tag).toSorted()) === String(wanted.toSorted());
  const old = savedRules.find('route', name);
  savedRules.remove('route', name);
  if (isMet()) return;
  const others = destinations(mud, tag);
  const extra = wanted.filter(other => !others.includes(other));
  for (const candidate of [...(extra.length ? [{ ...route, to: extra }] : []), route, { ...route, only: true }]) {
    savedRules.put(candidate, old?.scope);
    if (isMet()) return;
  }
  if (old) savedRules.put(old.rule, old.scope);
  else savedRules.remove('route', name);
  throw new Error(`Another route moves "${tag}" to ${channel}. Type /routelist to find it.`);
}

export const routeGrid = definePlugin({
  name: 'route-grid',
  description: 'Shows tags against channels, where ticking a box is a route.',
  needs: [Panels, Routes, Channels, SavedRules, Lines],
  setup(mud) {
    addTool<GridState, GridActions>(mud, {
      name: 'routes',
      title: 'Routes',
      export: 'RouteGrid',
      priority: 50,
      follows: [ChannelsChanged, SavedRulesChanged],
      state: () => stateOf(mud),
      actions: {
        tick: (tag, channel, on) => tick(mud, tag, channel, on),
        reset: tag => void mud.savedRules.remove('route', routeName(tag)),
      },
    });
  },
});
