import { useSignal } from '@preact/signals';
import { ChevronDown, Columns2, type IconNode, LayoutPanelLeft, Plus, Search, Settings, Wrench } from 'lucide';
import type { VNode } from 'preact';
import { chosen, current, sessions, sideBySide } from './client.ts';
import { SettingsDialog } from './dialogs/settings.tsx';
import { Icon, IconButton } from './icon.tsx';
import { narrow } from './look.ts';
import { type MenuItem, openMenu } from './menu.tsx';
import type { Dialog, Session } from './session.ts';
import { Unread } from './windows/tab.tsx';

const STATES = { connected: 'connected', connecting: 'connecting', closed: 'not connected' };

const showing = (session: Session, dialog: Dialog) => (): void => {
  session.dialog.value = dialog;
};

function worldMenu(session: Session): MenuItem[][] {
  const closed = session.facts.value.state === 'closed';
  return [
    [{ label: closed ? 'Connect' : 'Disconnect', run: () => session.tell(closed ? 'connect' : 'disconnect', {}) }],
    [{ label: closed ? 'Close world' : 'Disconnect and close', run: () => session.tell('close', {}) }],
  ];
}

function windowsMenu(session: Session): MenuItem[][] {
  const hidden = session.facts.value.tabs.filter(tab => tab.hidden);
  return [
    [{ label: 'New tab…', run: showing(session, { kind: 'tab' }) }],
    hidden.map(({ name, title }) => ({ label: `Show ${title}`, run: () => session.open(name) })),
    [{ label: 'Reset layout', run: () => session.tell('reset', {}) }],
  ];
}

const toolsMenu = (session: Session): MenuItem[] =>
  session.facts.value.panels
    .filter(panel => panel.tool && !panel.hidden)
    .map(({ name, title }) => ({ label: title, run: () => session.open(name) }));

function MenuButton({ icon, label, items }: { icon: IconNode; label: string; items(): MenuItem[][] }): VNode {
  return (
    <button
      type="button"
      class="quiet labelled"
      aria-label={label}
      aria-haspopup="menu"
      onClick={event => openMenu(label, event.currentTarget, items())}
    >
      <Icon of={icon} />
      <span>{label}</span>
    </button>
  );
}

function WorldTab({ session }: { session: Session }): VNode {
  const { world, state, tabs } = session.facts.value;
  const inFront = current.value === session;
  const counts = inFront ? [] : tabs.map(({ name }) => session.feed(name).unread.value);
  const choose = (event: Event): void => {
    if (inFront) openMenu(world.name, event.currentTarget as Element, worldMenu(session));
    chosen.value = session.id;
  };
  return (
    <button
      type="button"
      class="world-tab"
      aria-current={inFront}
      aria-haspopup={inFront ? 'menu' : undefined}
      onClick={choose}
    >
      <span class={`dot ${state}`} title={STATES[state]} />
      <span class="tab-title">{world.name}</span>
      <span class="sr-only">, {STATES[state]}</span>
      {inFront ? <Icon of={ChevronDown} /> : <Unread count={sideBySide.value ? 0 : Math.max(0, ...counts)} />}
    </button>
  );
}

export function TopBar(): VNode {
  const session = current.value;
  const settingsOpen = useSignal(false);
  const toggleSettings = (): void => {
    settingsOpen.value = !settingsOpen.value;
  };
  return (
    <header class={sessions.value.length ? 'top-bar playing' : 'top-bar'}>
      <h1>
        <img src="page/icon.svg" alt="" width={22} height={22} />
        <span>Mudlark</span>
      </h1>
      <nav aria-label="Worlds">
        {sessions.value.map(open => (
          <WorldTab key={open.id} session={open} />
        ))}
        {session && (
          <IconButton
            icon={Plus}
            label="Open another world"
            onClick={() => {
              chosen.value = 'new';
            }}
          />
        )}
      </nav>
      {session && sessions.value.length > 1 && !narrow.value && (
        <IconButton
          icon={Columns2}
          label="Side by side"
          aria-pressed={sideBySide.value}
          onClick={() => {
            sideBySide.value = !sideBySide.value;
          }}
        />
      )}
      {session && (
        <>
          <MenuButton icon={LayoutPanelLeft} label="Windows" items={() => windowsMenu(session)} />
          {toolsMenu(session).length > 0 && (
            <MenuButton icon={Wrench} label="Tools" items={() => [toolsMenu(session)]} />
          )}
          <IconButton
            icon={Search}
            label="Search"
            aria-keyshortcuts="Control+F"
            onClick={showing(session, { kind: 'search' })}
          />
        </>
      )}
      <IconButton icon={Settings} label="Settings" onClick={toggleSettings} />
      {settingsOpen.value && <SettingsDialog close={toggleSettings} />}
    </header>
  );
}
