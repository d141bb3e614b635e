import type { StyledText } from '@mudlark/pipeline';
import { type Signal, signal } from '@preact/signals';
import type {
  Bookmark,
  PanelState,
  Params,
  Results,
  SessionFacts,
  SessionNews,
  SessionRequests,
} from '../src/server/protocol.ts';
import { raiseAlert } from './alerts.ts';
import { Announcer } from './announcer.ts';
import { History } from './input/history.ts';
import { call, linkState } from './link.ts';
import { Feed } from './text/feed.ts';
import type { Pane } from './text/pane.ts';
import { toast } from './toasts.tsx';

type Requests = typeof SessionRequests;

export type Dialog =
  | { readonly kind: 'search' }
  | { readonly kind: 'tools'; readonly tool: string }
  | { readonly kind: 'tab'; readonly name?: string; readonly window?: string };

/** What the page holds for one panel. */
export interface PanelSlot {
  readonly state: Signal<PanelState | undefined>;
  readonly argument: Signal<unknown>;
  watchers: number;
}

/** One open world, as this page knows it. */
export class Session {
  readonly facts: Signal<SessionFacts>;
  readonly unfinished = signal<StyledText | undefined>(undefined);
  readonly dialog = signal<Dialog | undefined>(undefined);
  /** On a phone, the tab that shows above the main text. */
  readonly drawer = signal<string | undefined>(undefined);
  readonly history = new History();
  readonly feeds = new Map<string, Feed>();
  readonly panes = new Map<string, Pane>();
  /** The command line or the password field, whichever is showing. */
  input: HTMLInputElement | HTMLTextAreaElement | null = null;
  private readonly slots = new Map<string, PanelSlot>();
  private readonly announcer = new Announcer(this);
  private replayed = 0;

  constructor(
    readonly id: string,
    facts: SessionFacts,
  ) {
    this.facts = signal(facts);
  }

  ask<Method extends keyof Requests>(
    method: Method,
    params: Params<Requests, Method>,
  ): Promise<Method extends keyof Results ? Results[Method] : unknown> {
    return call(method, params, this.id);
  }

  /** Asks for something whose only result is a failure to show. A lost link has its own notice. */
  tell<Method extends keyof Requests>(method: Method, params: Params<Requests, Method>): void {
    this.ask(method, params).catch(error => linkState.peek() === 'open' && toast(error));
  }

  /** Hands over what was typed, and tells whether it could. If not, the input should keep it. */
  type(text: string, secret: boolean): boolean {
    if (linkState.peek() !== 'open') return false;
    this.tell('type', { text, secret });
    return true;
  }

  feed(tab: string): Feed {
    if (!this.feeds.has(tab)) this.feeds.set(tab, new Feed(range => this.ask('page', { tab, ...range })));
    return this.feeds.get(tab) as Feed;
  }

  /** Says how far each tab of text has got. */
  bookmarks(): Bookmark[] {
    return this.facts.value.tabs.flatMap(({ name: tab, channels, hidden }) => {
      const last = this.feeds.get(tab)?.lines.at(-1)?.number;
      return channels && !hidden && last !== undefined ? { session: this.id, tab, channels: [...channels], last } : [];
    });
  }

  slot(panel: string): PanelSlot {
    if (!this.slots.has(panel))
      this.slots.set(panel, { state: signal(undefined), argument: signal(undefined), watchers: 0 });
    return this.slots.get(panel) as PanelSlot;
  }

  /** Asks for a panel's state, until the function that it returns is called. */
  watch(panel: string): () => void {
    const slot = this.slot(panel);
    const report = (change: number): void => {
      slot.watchers += change;
      this.ask('watch', { panel, watching: slot.watchers > 0 }).catch(() => {});
      if (!slot.watchers && linkState.peek() === 'open') slot.state.value = undefined;
    };
    report(1);
    return () => report(-1);
  }

  /** Brings a tab to the front, or opens a tool. */
  open(name: string, argument?: unknown): void {
    if (!this.reveal(name, argument)) this.tell('window', { verb: 'raise', name });
  }

  apply(news: SessionNews): void {
    if (news.facts) this.facts.value = news.facts;
    if (news.typed) this.history.restore(news.typed);
    this.replayed = news.replayed ?? this.replayed;
    for (const batch of news.batches ?? []) this.feed(batch.tab).add(batch, this.replayed);
    if (news.unfinished !== undefined) this.unfinished.value = news.unfinished ?? undefined;
    for (const [panel, state] of news.states ?? []) this.slot(panel).state.value = state;
    for (const { name, argument } of news.opened ?? []) this.reveal(name, argument);
    for (const alert of news.alerts ?? []) raiseAlert(this, alert.tag, alert.text);
    const lines = (news.batches ?? []).flatMap(batch => batch.lines).filter(line => line.number > this.replayed);
    this.replayed = lines.reduce((last, line) => Math.max(last, line.number), this.replayed);
    this.announcer.hear(lines, news.unfinished);
  }

  /** Does the page's part in opening a panel, and tells whether that is all, as it is for a tool. */
  private reveal(name: string, argument: unknown): boolean {
    const tool = this.facts.value.panels.some(panel => panel.name === name && panel.tool);
    this.slot(name).argument.value = argument;
    this.dialog.value = tool ? { kind: 'tools', tool: name } : undefined;
    if (!tool) this.drawer.value = name;
    return tool;
  }
}
