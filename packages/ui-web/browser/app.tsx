import { useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';
import { missedAlerts } from './alerts.ts';
import { chosen, current, facts, sessions, sideBySide } from './client.ts';
import { ConnectScreen } from './connect-screen.tsx';
import { Search } from './dialogs/search.tsx';
import { TabForm } from './dialogs/tab-form.tsx';
import { Tools } from './dialogs/tools.tsx';
import { InputBar } from './input/input-bar.tsx';
import { linkState } from './link.ts';
import { narrow, pageWidth } from './look.ts';
import type { Session } from './session.ts';
import { Toasts } from './toasts.tsx';
import { TopBar } from './top-bar.tsx';
import { Dock } from './windows/dock.tsx';
import { Stack } from './windows/stack.tsx';

/** A world that shares the page and gets less than this has the layout of a phone. */
const DOCK_WIDTH = 940;

function SessionDialog({ session }: { session: Session }): VNode | null {
  const dialog = session.dialog.value;
  const close = (): void => {
    session.dialog.value = undefined;
  };
  if (dialog?.kind === 'search') return <Search session={session} close={close} />;
  if (dialog?.kind === 'tools') return <Tools session={session} tool={dialog.tool} close={close} />;
  return dialog ? <TabForm session={session} name={dialog.name} window={dialog.window} close={close} /> : null;
}

function WorldView({ session }: { session: Session }): VNode {
  const inFront = current.value === session;
  const shared = sideBySide.value && !narrow.value && current.value !== undefined && sessions.value.length > 1;
  const cramped = shared && pageWidth.value / sessions.value.length < DOCK_WIDTH;
  const choose = (): void => {
    chosen.value = session.id;
  };
  const { name } = session.facts.value.world;
  return (
    <section
      class={inFront ? 'world-view in-front' : 'world-view'}
      aria-label={name}
      hidden={!inFront && !shared}
      onPointerDownCapture={choose}
      onFocusIn={choose}
    >
      {shared && <h2>{name}</h2>}
      {narrow.value || cramped ? <Stack session={session} /> : <Dock session={session} />}
      <InputBar session={session} />
      {inFront && <SessionDialog session={session} />}
    </section>
  );
}

export function App(): VNode {
  useSignalEffect(() => {
    const world = current.value?.facts.value.world.name;
    document.title = `${missedAlerts.value ? `(${missedAlerts.value}) ` : ''}${world ? `${world} · ` : ''}Mudlark`;
  });
  return (
    <>
      {facts.value && <TopBar />}
      {linkState.value === 'lost' && (
        <p class="lost" role="alert">
          This page has lost touch with Mudlark, and keeps trying. If you restarted Mudlark, open its new address.
        </p>
      )}
      <main>
        {facts.value && !current.value && <ConnectScreen />}
        {sessions.value.map(session => (
          <WorldView key={session.id} session={session} />
        ))}
      </main>
      <Toasts />
    </>
  );
}
