import type { VNode } from 'preact';
import type { Session } from '../session.ts';
import { TextTab } from '../text/text-tab.tsx';
import { PanelFrame } from './panel-frame.tsx';

export interface TabProps {
  readonly session: Session;
  readonly name: string;
}

export function TabContent({ session, name }: TabProps): VNode | null {
  const tab = session.facts.value.tabs.find(other => other.name === name);
  if (!tab) return null;
  return tab.channels ? <TextTab session={session} name={name} /> : <PanelFrame session={session} name={name} />;
}

export function Unread({ count }: { count: number }): VNode | null {
  return count ? (
    <span class="unread">
      {count > 99 ? '99+' : count}
      <span class="sr-only"> unread</span>
    </span>
  ) : null;
}

export function TabLabel({ session, name }: TabProps): VNode {
  return (
    <>
      <span class="tab-title">{session.facts.value.tabs.find(tab => tab.name === name)?.title}</span>
      <Unread count={session.feed(name).unread.value} />
    </>
  );
}
