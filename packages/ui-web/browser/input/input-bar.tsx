import { ChevronRight, ChevronUp, CornerDownLeft, LockKeyhole } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { current } from '../client.ts';
import { Icon, IconButton } from '../icon.tsx';
import { touchOnly } from '../look.ts';
import type { Session } from '../session.ts';
import { CommandLine, composing } from './command-line.tsx';

function ConnectionState({ session }: { session: Session }): VNode {
  const { state, reconnecting } = session.facts.value;
  const waiting = state === 'connecting' || reconnecting;
  const words = {
    connected: '',
    connecting: 'Connecting…',
    closed: reconnecting ? 'Reconnecting soon' : 'Not connected',
  };
  return (
    <div class="connection">
      <span role="status">{words[state]}</span>
      {waiting && (
        <button type="button" onClick={() => session.tell('disconnect', {})}>
          Cancel
        </button>
      )}
      {state === 'closed' && (
        <button type="button" class="primary" onClick={() => session.tell('connect', {})}>
          Connect
        </button>
      )}
    </div>
  );
}

function PasswordField({ session }: { session: Session }): VNode {
  return (
    <input
      type="password"
      aria-label="Password"
      placeholder="Password"
      autocomplete="off"
      enterkeyhint="send"
      onKeyDown={event => {
        if (event.key !== 'Enter' || composing(event)) return;
        event.preventDefault();
        if (session.type(event.currentTarget.value, true)) event.currentTarget.value = '';
      }}
    />
  );
}

/** The command line, or a password field while the game hides echo, with the state of the connection. */
export function InputBar({ session }: { session: Session }): VNode {
  const { hidesEcho, state } = session.facts.value;
  const bar = useRef<HTMLFormElement>(null);
  const inFront = current.value === session;

  useLayoutEffect(() => {
    session.input = bar.current?.querySelector(hidesEcho ? 'input' : 'textarea') ?? null;
    if (inFront && !session.dialog.peek()) session.input?.focus();
  }, [hidesEcho, inFront, state === 'closed']);

  // A phone's keyboard has no arrow keys, and some have no Enter that sends.
  const keyButton = (key: string): object => ({
    onPointerDown: (event: Event) => event.preventDefault(),
    onClick: () => session.input?.dispatchEvent(new KeyboardEvent('keydown', { key })),
  });
  return (
    <form ref={bar} class="input-bar" onSubmit={event => event.preventDefault()}>
      <Icon of={hidesEcho ? LockKeyhole : ChevronRight} />
      <CommandLine session={session} hidden={hidesEcho} />
      {hidesEcho && <PasswordField session={session} />}
      <ConnectionState session={session} />
      {touchOnly.value && state === 'connected' && (
        <>
          <IconButton icon={ChevronUp} label="Previous command" {...keyButton('ArrowUp')} />
          <IconButton icon={CornerDownLeft} label="Send" {...keyButton('Enter')} />
        </>
      )}
    </form>
  );
}
