import { type Collection, definePlugin, extensionPoint, type Mud, service, type Undo } from '@mudlark/kernel';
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

/** The routes that take a line, and the channels that it ends up with. */
interface Plan {
  readonly taken: readonly Entry[];
  readonly channels: readonly string[];
}

function plan(line: Line, entries: readonly Entry[]): Plan {
  const placed = line.channels.length > 0;
  const matching = entries.filter(({ info, when }) => !(placed && info.default) && when.test(line));
  const movers = matching.filter(({ info }) => info.only);
  const taken = movers.length ? movers : matching;
  const channels = new Set([...(movers.length ? [] : line.channels), ...taken.flatMap(({ info }) => info.to)]);
  return { taken, channels: Object.freeze([...channels]) };
}

/** A game has a few dozen sets of tags. One that makes up more starts the memory afresh now and then. */
const MAX_PLANS = 1000;

/** Makes the function that routes a line. It works out a plan once for each set of tags. */
function router(entries: Collection<Entry>): (line: Line) => void {
  const plans = new Map<string, Plan>();
  let planned = entries.items;
  const recall = (line: Line): Plan => {
    if (planned !== entries.items || plans.size > MAX_PLANS) plans.clear();
    planned = entries.items;
    let key = '';
    if (line.tagged) for (const tag of line.tags) key += `${tag.length}:${tag}`;
    if (!plans.has(key)) plans.set(key, plan(line, planned));
    return plans.get(key) as Plan;
  };
  return line => {
    const { taken, channels } = line.channels.length ? plan(line, entries.items) : recall(line);
    for (const { did, rule } of taken) line.note(did, rule);
    line.channels = channels;
  };
}

/** Provides `mud.routes`, and applies them at priority 100 of the `route` stage. */
export const routes = definePlugin({
  name: 'routes',
  description: 'Sends lines to channels by their tags.',
  needs: [Hooks],
  provides: [Routes],
  setup(mud) {
    const entries = mud.collect(Entries);
    const route = router(entries);
    mud.hooks.on('route', route, { vital: true });
    mud.provide(Routes, owner => ({
      list: () => entries.items.map(entry => entry.info),
      apply: route,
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
