import { signal } from '@preact/signals';
import { MAX_MESSAGE_BYTES } from '../src/agreed.ts';
import type { Bookmark, Message } from '../src/server/protocol.ts';
import { toast } from './toasts.tsx';

export type Frame = Extract<Message, { type: 'frame' }>;

const MAX_RETRY_MS = 5000;

/** The state of the page's link to Mudlark, which is not that of any game's connection. */
export const linkState = signal<'opening' | 'open' | 'lost'>('opening');

const pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
let socket: WebSocket | undefined;
let lastId = 0;

function post(request: object): void {
  const text = JSON.stringify(request);
  if (socket?.readyState !== WebSocket.OPEN) throw new Error('This page has lost touch with Mudlark.');
  if (text.length > MAX_MESSAGE_BYTES / 3 && new Blob([text]).size > MAX_MESSAGE_BYTES)
    throw new Error('That is over 4 MB, which is too much to send.');
  socket.send(text);
}

/** Sends a request, and resolves with its result. */
export function call<T>(method: string, params: unknown, session?: string): Promise<T> {
  return new Promise<unknown>((resolve, reject) => {
    post({ id: ++lastId, session, method, params });
    pending.set(lastId, { resolve, reject });
  }) as Promise<T>;
}

function receive(message: Message, onFrame: (frame: Frame) => void): void {
  if (message.type === 'frame') {
    post({ method: 'next' });
    onFrame(message);
    linkState.value = 'open';
    return;
  }
  const caller = pending.get(message.id ?? 0);
  pending.delete(message.id ?? 0);
  if (message.error === undefined) caller?.resolve(message.value);
  else if (caller) caller.reject(new Error(message.error));
  else toast(message.error);
}

/** Opens the link, and whenever it is lost opens it again, to carry on from the bookmarks. */
export function openLink(onFrame: (frame: Frame) => void, bookmarks: () => Bookmark[], retryMs = 250): void {
  let wait = retryMs;
  const resuming = linkState.peek() === 'lost';
  socket = new WebSocket(new URL(resuming ? 'socket?resume' : 'socket', location.href).href.replace(/^http/, 'ws'));
  if (resuming) socket.onopen = () => post({ method: 'resume', params: { bookmarks: bookmarks() } });
  socket.onmessage = event => {
    wait = 250;
    receive(JSON.parse(event.data), onFrame);
  };
  socket.onclose = () => {
    linkState.value = 'lost';
    for (const { reject } of pending.values()) reject(new Error('This page has lost touch with Mudlark.'));
    pending.clear();
    setTimeout(() => openLink(onFrame, bookmarks, Math.min(wait * 2, MAX_RETRY_MS)), wait);
  };
}
