import { ChannelCleared, Channels, ChannelsChanged } from '@mudlark/channels';
import { type EventType, type Mud, PluginsChanged, type Undo } from '@mudlark/kernel';
import { ConnectionChanged, type Line, type Session, UnfinishedText } from '@mudlark/pipeline';
import { Keys, KeysChanged } from '../keys.ts';
import { currentPanels, PanelOpened, PanelsChanged } from '../panels.ts';
import { WindowsChanged } from '../windows/service.ts';
import { shows } from '../windows/tabs.ts';
import { Cursor } from './lines.ts';
import type { Lobby } from './lobby.ts';
import { describePanel } from './panel-files.ts';
import { PanelLink } from './panel-link.ts';
import type { Bookmark, Handlers, SessionFacts, SessionNews, SessionRequests } from './protocol.ts';
import { Reconnection, ReconnectionChanged } from './reconnect.ts';
import { arrangementOf, sessionHandlers } from './session-requests.ts';

/** The most alerts or opened panels that wait for a browser. More would only be noise. */
const MAX_WAITING = 5;

const CHANGES: readonly EventType<unknown>[] = [
  ConnectionChanged,
  ReconnectionChanged,
  WindowsChanged,
  PanelsChanged,
  KeysChanged,
  ChannelsChanged,
  PluginsChanged,
];

/** What a session's view needs of its browser. */
export interface Audience {
  readonly focused: boolean;
  /** Asks for `news` to be called soon. */
  wake(): void;
}

function factsOf(mud: Mud): SessionFacts {
  const { world, state, hidesEcho } = mud.connection;
  const { layout, tabs } = arrangementOf(mud);
  return {
    world,
    state,
    hidesEcho,
    reconnecting: mud.find(Reconnection)?.pending ?? false,
    layout,
    tabs,
    panels: currentPanels(mud).map((panel, _, all) => describePanel(panel, all)),
    keys: (mud.find(Keys)?.list() ?? []).map(binding => binding.key),
  };
}

/** One browser's view of one session. It notes only that something has changed, and looks when asked for news. */
export class SessionView {
  readonly handlers: Handlers<typeof SessionRequests>;
  private readonly mud: Mud;
  private readonly panels: PanelLink;
  private readonly undos: Undo[];
  private cursors: Cursor[];
  private waiting: SessionNews;
  private stale = { facts: true, lines: true };
  private sentFacts = '';
  private detach: Undo | undefined;

  constructor(
    session: Session,
    private readonly lobby: Lobby,
    private readonly audience: Audience,
    bookmarks: readonly Bookmark[],
  ) {
    const { id, mud } = session;
    this.mud = mud;
    this.panels = new PanelLink(mud);
    this.handlers = sessionHandlers(session, lobby, this.panels);
    const replayed = mud.channels.history('*', { limit: 1 })[0]?.number ?? 0;
    this.cursors = bookmarks.map(bookmark => Cursor.at(mud, bookmark));
    // To a browser that resumes, the lines that it missed are news.
    this.waiting = bookmarks.length ? { id } : { id, replayed, typed: lobby.typedIn(session) };
    this.showUnfinished(mud.lines.unfinished);
    this.attach();
    this.undos = [
      ...CHANGES.map(change => mud.events.on(change, () => this.expire('facts'))),
      mud.events.on(PluginsChanged, () => this.attach()),
      mud.hooks.on('deliver', line => this.notice(line), { name: 'web client', vital: true }),
      mud.events.on(UnfinishedText, line => this.showUnfinished(line)),
      mud.events.on(PanelOpened, opened => {
        this.waiting.opened = [...(this.waiting.opened ?? []), opened].slice(-MAX_WAITING);
      }),
      mud.events.on(ChannelCleared, channel => {
        this.cursors = this.cursors.map(old => (shows(old, channel) ? new Cursor(old.tab, old.channels) : old));
        this.expire('lines');
      }),
    ];
  }

  news(): SessionNews | undefined {
    // The service is away for a moment while its plugin reloads.
    if (!this.mud.find(Channels)) return undefined;
    const { waiting: news, stale } = this;
    this.waiting = { id: news.id };
    this.stale = { facts: false, lines: false };
    if (stale.facts) this.refreshFacts(news);
    const batches = stale.lines || news.facts ? this.cursors.flatMap(cursor => cursor.advance(this.mud) ?? []) : [];
    const states = this.panels.changes();
    if (batches.length) news.batches = batches;
    if (states.length) news.states = states;
    return Object.keys(news).length > 1 ? news : undefined;
  }

  dispose(): void {
    this.detach?.();
    for (const undo of this.undos) undo();
  }

  /** Tells `mud.views` of this browser. A restart of the plugin that provides it forgets its views. */
  private attach(): void {
    const { audience } = this;
    this.detach?.();
    this.detach = this.mud.views?.attach({
      get focused() {
        return audience.focused;
      },
      ring: () => this.alert(undefined, ''),
    });
  }

  private refreshFacts(news: SessionNews): void {
    const facts = factsOf(this.mud);
    const json = JSON.stringify(facts);
    if (json === this.sentFacts) return;
    this.sentFacts = json;
    news.facts = facts;
    this.cursors = facts.tabs.flatMap(({ name, channels, hidden }) => {
      if (hidden || !channels) return [];
      const same = (old: Cursor): boolean => old.tab === name && old.channels.join('\n') === channels.join('\n');
      return this.cursors.find(same) ?? new Cursor(name, channels);
    });
  }

  private notice(line: Line): void {
    if (!this.stale.lines) this.expire('lines');
    if (!line.tagged) return;
    const alert = this.lobby.settings.alerts.find(({ tag }) => line.tags.has(tag));
    if (alert) this.alert(alert.tag, line.text.slice(0, 300));
  }

  private alert(tag: string | undefined, text: string): void {
    this.waiting.alerts = [...(this.waiting.alerts ?? []), { tag, text }].slice(-MAX_WAITING);
    this.audience.wake();
  }

  private showUnfinished(line: Line | undefined): void {
    this.waiting.unfinished = line ? { text: line.text, spans: line.spans } : null;
    this.audience.wake();
  }

  private expire(what: 'facts' | 'lines'): void {
    this.stale[what] = true;
    this.audience.wake();
  }
}
