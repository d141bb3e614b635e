import { definePlugin, extensionPoint, type Mud, service, type Undo } from '@mudlark/kernel';
import { createRule, didYouMean, Hooks, type Line, type Rule } from '@mudlark/pipeline';
import { ChannelsChanged, ListedRoutes, type RouteInfo } from './feeds.ts';
import { parseTagExpression, type TagExpression } from './tag-expression.ts';

/** Sends the lines that carry certain tags to channels. */
export interface Route {
  /** Names the route in `/why`. */
  readonly name?: string | undefined;
  /** Tags joined by `and`, `or`, `not` and brackets, or `*` for every line. */
  readonly when: string;
  readonly to: string | readonly string[];
  /** Moves the line: it goes only where the matching routes with `only` send it. */
  readonly only?: boolean | undefined;
  /** Leaves alone a line that already has a channel, as text printed to one has. */
  readonly default?: boolean | undefined;
}

/** The routes of a session. Their order does not matter, and a line that none takes goes to `main`. */
export interface Routes {
  add(route: Route): Undo;
  list(): RouteInfo[];
  /** Gives a line its channels, as the `route` stage would. It suits a line from `mud.lines.sample`. */
  apply(line: Line): void;
}

/** The token of `mud.routes`. */
export const Routes = service<Routes>('routes');

interface Entry {
  readonly info: RouteInfo;
  readonly when: TagExpression;
  readonly rule: Rule;
  readonly did: string;
}

const Entries = extensionPoint<Entry>('route');
const KEYS = ['name', 'when', 'to', 'only', 'default'];

function compile(route: Route, owner: Mud): Entry {
  const unknown = Object.keys(route).find(key => !KEYS.includes(key));
  if (unknown) throw new Error(`a route has no "${unknown}".${didYouMean(unknown, KEYS)}`);
  const to = Object.freeze([...new Set([route.to].flat())]);
  if (!to.length || to.some(name => typeof name !== 'string' || !name || name === '*'))
    throw new Error('a route needs the names of its channels, as in to: ["chat"].');
  const when = parseTagExpression(route.when);
  const [name, only] = [route.name, !!route.only];
  return {
    info: { name, when: route.when, tags: when.tags, to, only, default: !!route.default, owner: owner.name },
    when,
    rule: createRule(owner, 'route', name ?? route.when),
    did: `${only ? 'moved' : 'sent'} it to ${to.join(', ')}`,
  };
}

function route(line: Line, entries: readonly Entry[]): void {
  const placed = line.channels.length > 0;
  const matching = entries.filter(({ info, when }) => !(placed && info.default) && when.test(line));
  const moved = matching.some(({ info }) => info.only);
  let channels = moved ? [] : line.channels;
  for (const { info, rule, did } of matching) {
    if (moved && !info.only) continue;
    channels = channels.length ? [...new Set([...channels, ...info.to])] : info.to;
    line.note(did, rule);
  }
  line.channels = channels;
}

/** Provides `mud.routes`, and applies them at priority 100 of the `route` stage. */
export const routes = definePlugin({
  name: 'routes',
  description: 'Sends lines to channels by their tags.',
  needs: [Hooks],
  provides: [Routes],
  setup(mud) {
    const entries = mud.collect(Entries);
    mud.hooks.on('route', line => route(line, entries.items), { vital: true });
    mud.provide(Routes, owner => ({
      list: () => entries.items.map(entry => entry.info),
      apply: line => route(line, entries.items),
      add(given) {
        const entry = compile(given, owner);
        const undos = [owner.contribute(Entries, entry), owner.contribute(ListedRoutes, entry.info)];
        mud.events.emit(ChannelsChanged);
        return owner.own(() => {
          for (const undo of undos) undo();
          mud.events.emit(ChannelsChanged);
        }, `route ${entry.rule.name}`);
      },
    }));
  },
});
