import { batch, computed, effect, signal } from '@preact/signals';
import type { ClientFacts, ClientRequests, Params, Results } from '../src/server/protocol.ts';
import type { Settings } from '../src/server/settings.ts';
import { call, type Frame, linkState } from './link.ts';
import { Session } from './session.ts';
import { toast } from './toasts.tsx';

type Requests = typeof ClientRequests;

/** There are none until the first frame, and nothing is drawn before that. */
export const facts = signal<ClientFacts | undefined>(undefined);
export const settings = computed(() => (facts.value as ClientFacts).settings);
export const sessions = signal<readonly Session[]>([]);

/** The id of the session in front, or `new` for the connect screen. A reload keeps it. */
export const chosen = signal(sessionStorage.getItem('chosen'));
export const sideBySide = signal(sessionStorage.getItem('side-by-side') === 'true');

export const current = computed(() =>
  chosen.value === 'new' ? undefined : (sessions.value.find(({ id }) => id === chosen.value) ?? sessions.value.at(-1)),
);

effect(() => {
  sessionStorage.setItem('chosen', chosen.value ?? '');
  sessionStorage.setItem('side-by-side', String(sideBySide.value));
});

export const ask = <Method extends keyof Requests>(
  method: Method,
  params: Params<Requests, Method>,
): Promise<Method extends keyof Results ? Results[Method] : undefined> => call(method, params);

/** Brings a session to the front once the page knows of it, which may be after the reply that names it. */
export async function chooseWhenKnown(id: string): Promise<void> {
  let stop = (): void => {};
  await new Promise(known => {
    stop = sessions.subscribe(list => list.some(session => session.id === id) && known(undefined));
  });
  stop();
  chosen.value = id;
}

export function changeSettings(changes: Partial<Settings>): void {
  const changed = { ...settings.value, ...changes };
  facts.value = { ...(facts.value as ClientFacts), settings: changed };
  ask('settings', { settings: changed }).catch(toast);
}

export function applyFrame(frame: Frame): void {
  batch(() => {
    if (frame.facts) {
      facts.value = frame.facts;
      sessions.value = frame.facts.sessions.flatMap(id => {
        const first = frame.news.find(news => news.id === id)?.facts;
        return sessions.value.find(known => known.id === id) ?? (first ? new Session(id, first) : []);
      });
    }
    for (const news of frame.news) sessions.value.find(({ id }) => id === news.id)?.apply(news);
  });
}

/** Tells Mudlark whether the player is looking at this page. */
export function reportFocus(): void {
  const report = (): void => {
    if (linkState.value === 'open') ask('focus', { focused: document.hasFocus() }).catch(() => {});
  };
  effect(report);
  addEventListener('focus', report);
  addEventListener('blur', report);
}
