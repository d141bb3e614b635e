import { type Schema, validate } from '@mudlark/kernel';
import type { WebSocket } from 'ws';
import type { Lobby } from './lobby.ts';
import { type Bookmark, ClientRequests, Envelope, type Handlers, type Message, SessionRequests } from './protocol.ts';
import { type Audience, SessionView } from './session-view.ts';

/** The least time between frames. Lines that come faster are sent together. */
const FRAME_MS = 16;
/** The time between frames in a flood. Nobody can read one, and drawing it less often keeps the keyboard quick. */
const FLOOD_FRAME_MS = 150;
/** Panels do not announce their changes, so they are looked at this often. */
const POLL_MS = 33;
/** A browser that lets this many bytes of replies pile up is dropped. It resumes when it comes back. */
const MAX_UNSENT = 32 * 1024 * 1024;

function dispatch<R extends Record<string, Schema<unknown>>>(
  schemas: R,
  handlers: Handlers<R>,
  method: string,
  params: unknown,
): unknown {
  if (!Object.hasOwn(schemas, method)) throw new Error(`There is no request "${method.slice(0, 50)}".`);
  return handlers[method]?.(validate(schemas[method] as Schema<never>, params ?? {}));
}

/** One connected browser. It has one frame on its way at most, so it is never sent more than it can take. */
export class Visitor implements Audience {
  focused = false;
  private readonly views = new Map<string, SessionView>();
  private readonly poll = setInterval(() => this.wake(), POLL_MS);
  private revision = -1;
  private ready: boolean;
  private bookmarks: readonly Bookmark[] = [];
  private nextFrame = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: WebSocket,
    private readonly lobby: Lobby,
    resuming: boolean,
  ) {
    this.ready = !resuming;
    socket.on('message', data => void this.receive(String(data)));
    socket.on('error', () => socket.terminate());
    socket.on('close', () => this.dispose());
    this.flush();
  }

  wake(): void {
    if (!this.ready) return;
    this.timer ??= setTimeout(() => this.flush(), Math.max(0, this.nextFrame - performance.now()));
  }

  dispose(): void {
    this.ready = false;
    clearInterval(this.poll);
    for (const view of this.views.values()) view.dispose();
    this.views.clear();
    this.socket.terminate();
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.ready) return;
    try {
      const facts = this.revision === this.lobby.revision ? undefined : this.lobby.facts();
      this.revision = this.lobby.revision;
      if (facts) this.followSessions();
      const news = [...this.views.values()].flatMap(view => view.news() ?? []);
      if (!facts && !news.length) return;
      this.send({ type: 'frame', facts, news });
      this.ready = false;
      const skipped = news.some(({ facts, batches }) => !facts && batches?.some(batch => batch.fresh));
      this.nextFrame = performance.now() + (skipped ? FLOOD_FRAME_MS : FRAME_MS);
    } catch (error) {
      this.lobby.mud.report(error);
    }
  }

  private followSessions(): void {
    const sessions = this.lobby.sessions();
    for (const [id, view] of this.views) {
      if (sessions.some(session => session.id === id)) continue;
      view.dispose();
      this.views.delete(id);
    }
    for (const session of sessions.filter(({ id }) => !this.views.has(id))) {
      const bookmarks = this.bookmarks.filter(bookmark => bookmark.session === session.id);
      this.views.set(session.id, new SessionView(session, this.lobby, this, bookmarks));
    }
    this.bookmarks = [];
  }

  private async receive(text: string): Promise<void> {
    let id: number | undefined;
    try {
      const request = validate(Envelope, JSON.parse(text));
      id = request.id;
      const value = await this.handle(request.session, request.method, request.params);
      if (id !== undefined) this.send({ type: 'reply', id, value });
    } catch (error) {
      this.send({ type: 'reply', id, error: error instanceof Error ? error.message : String(error) });
    }
    this.wake();
  }

  private handle(session: string | undefined, method: string, params: unknown): unknown {
    if (session !== undefined) {
      const view = this.views.get(session);
      if (view) return dispatch(SessionRequests, view.handlers, method, params);
      throw new Error('That world has been closed.');
    }
    const handlers: Handlers<typeof ClientRequests> = {
      ...this.lobby.handlers,
      next: () => {
        this.ready = true;
      },
      resume: ({ bookmarks }) => {
        this.bookmarks = bookmarks;
        this.ready = true;
        this.flush();
      },
      focus: ({ focused }) => {
        this.focused = focused;
      },
    };
    return dispatch(ClientRequests, handlers, method, params);
  }

  private send(message: Message): void {
    if (this.socket.bufferedAmount > MAX_UNSENT) this.socket.terminate();
    else this.socket.send(JSON.stringify(message));
  }
}
