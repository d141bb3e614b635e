import { definePlugin, extensionPoint, type Mud, service, type Undo } from '@mudlark/kernel';
import { Hooks, type Line, Notices } from '@mudlark/pipeline';
import * as z from 'zod';
import { ChannelCleared, ChannelsChanged, ListedRoutes, type RouteInfo, Viewers } from './feeds.ts';
import { History, type LineRange, merge } from './history.ts';

/** A channel, with the routes that feed it and the windows that show it. */
export interface ChannelInfo {
  readonly name: string;
  readonly rules: readonly RouteInfo[];
  readonly windows: readonly string[];
}

/** One channel, several, or `*` for all. */
type ChannelChoice = string | readonly string[];

/** The session's channels and their history. A channel exists once a route names it or a line reaches it. */
export interface Channels {
  /** Lists the channels, `main` first. */
  list(): ChannelInfo[];
  /** Lists only their names, which is quicker. */
  names(): string[];
  /** Lists a channel before any line reaches it. */
  declare(name: string): Undo;
  /** Lists the tags that lines have carried or routes mention. */
  tags(): string[];
  /** Returns retained lines, oldest first, each once. */
  history(channels: ChannelChoice, range?: LineRange): Line[];
  /** Returns a retained line by its number. */
  line(number: number): Line | undefined;
  /** Returns the retained lines that hold some text, in any letter case, or match a pattern. */
  search(query: string | RegExp, within?: LineRange & { readonly channels?: ChannelChoice | undefined }): Line[];
  /** Forgets the history of a channel, or of all for `*`. */
  clear(name: string): void;
}

/** The token of `mud.channels`. */
export const Channels = service<Channels>('channels');

const Declared = extensionPoint<string>('declared-channel');

/** Later tags still work. They are only left out of the list. */
const MAX_LISTED_TAGS = 1000;

const Options = z.strictObject({
  history: z.int().positive().max(1e6).default(10_000).describe('How many lines each channel keeps.'),
  maxChannels: z.int().positive().default(200).describe('Lines for further channels go to main.'),
});

class Registry {
  private readonly histories = new Map<string, History>();
  private readonly seenTags = new Set<string>();
  /** The channels of the last line, and their histories. Lines that are routed alike share one frozen array. */
  private routed: readonly string[] | undefined;
  private keepers: readonly History[] = [];
  private warned = false;

  constructor(
    private readonly mud: Mud,
    private readonly options: z.infer<typeof Options>,
  ) {
    this.histories.set('main', new History(options.history));
  }

  keep(line: Line): void {
    let changed = line.channels !== this.routed && this.findKeepers(line);
    for (const history of this.keepers) history.add(line);
    if (line.tagged && this.seenTags.size < MAX_LISTED_TAGS) {
      const { size } = this.seenTags;
      for (const tag of line.tags) this.seenTags.add(tag);
      changed ||= this.seenTags.size > size;
    }
    if (changed) this.mud.events.emit(ChannelsChanged);
  }

  names(): string[] {
    const routed = this.mud.collect(ListedRoutes).items.flatMap(route => route.to);
    return [...new Set(['main', ...routed, ...this.mud.collect(Declared).items, ...this.histories.keys()])];
  }

  list(): ChannelInfo[] {
    const routes = this.mud.collect(ListedRoutes).items;
    return this.names().map(name => ({
      name,
      rules: routes.filter(route => route.to.includes(name)),
      windows: this.mud.collect(Viewers).items.flatMap(viewer => viewer.windowsShowing(name)),
    }));
  }

  tags(): string[] {
    return [
      ...new Set([...this.seenTags, ...this.mud.collect(ListedRoutes).items.flatMap(route => route.tags)]),
    ].sort();
  }

  history(channels: ChannelChoice, range: LineRange = {}): Line[] {
    const histories = this.choose(channels).map(([, history]) => history);
    return merge(histories, range);
  }

  clear(channel: string): void {
    for (const [name, history] of this.choose(channel)) {
      history.clear();
      this.mud.events.emit(ChannelCleared, name);
    }
  }

  private choose(channels: ChannelChoice): [string, History][] {
    const names = [channels].flat();
    return [...this.histories].filter(([name]) => names.includes('*') || names.includes(name));
  }

  /** Looks up the histories of a line's channels, and tells whether any had to be made. */
  private findKeepers(line: Line): boolean {
    const { size } = this.histories;
    for (const name of line.channels) if (!this.histories.has(name)) this.create(name, line);
    this.routed = Object.isFrozen(line.channels) ? line.channels : undefined;
    this.keepers = line.channels.map(name => this.histories.get(name) as History);
    return this.histories.size > size;
  }

  private create(name: string, line: Line): void {
    const { history, maxChannels } = this.options;
    if (this.histories.size < maxChannels) return void this.histories.set(name, new History(history));
    line.channels = [...new Set(line.channels.map(channel => (channel === name ? 'main' : channel)))];
    if (!this.warned) this.mud.notices.error(`There are ${maxChannels} channels, so lines for new ones go to main.`);
    this.warned = true;
  }
}

function finder(query: string | RegExp): (line: Line) => boolean {
  if (typeof query !== 'string') return line => line.text.search(query) >= 0;
  const lower = query.toLowerCase();
  return line => line.text.toLowerCase().includes(lower);
}

/** Provides `mud.channels`. It keeps each line at priority 0 of the `deliver` stage, ahead of the views. */
export const channels = definePlugin({
  name: 'channels',
  description: 'Lists the channels, and keeps their history.',
  needs: [Hooks, Notices],
  provides: [Channels],
  options: Options,
  setup(mud, options) {
    const registry = new Registry(mud, options);
    mud.hooks.on('deliver', line => registry.keep(line), { priority: 0, vital: true });
    mud.provide(Channels, owner => ({
      list: () => registry.list(),
      names: () => registry.names(),
      tags: () => registry.tags(),
      history: (choice, range) => registry.history(choice, range),
      line: number => registry.history('*', { after: number - 1, before: number + 1 })[0],
      clear: name => registry.clear(name),
      search(query, { channels: choice = '*', limit, after, before } = {}) {
        const found = registry.history(choice, { after, before }).filter(finder(query));
        return found.slice(Math.max(0, found.length - (limit ?? found.length)));
      },
      declare(name) {
        const remove = owner.contribute(Declared, name);
        mud.events.emit(ChannelsChanged);
        return owner.own(() => {
          remove();
          mud.events.emit(ChannelsChanged);
        }, `channel ${name}`);
      },
    }));
  },
});
