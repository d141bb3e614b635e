import type { Mud } from '@mudlark/kernel';
import type { Session } from '@mudlark/pipeline';
import { Keys } from '../keys.ts';
import { MAIN } from '../windows/layout.ts';
import { firstLayout } from '../windows/placing.ts';
import { type Arrangement, Windows } from '../windows/service.ts';
import { pageOf, search } from './lines.ts';
import type { Lobby } from './lobby.ts';
import type { PanelLink } from './panel-link.ts';
import type { Handlers, Results, SessionRequests } from './protocol.ts';
import { Reconnection } from './reconnect.ts';

/** Returns what the page draws. With no plugin for windows, that is one tab with every channel. */
export const arrangementOf = (mud: Mud): Arrangement =>
  mud.find(Windows)?.arrangement() ?? {
    layout: firstLayout(),
    tabs: [{ name: MAIN, title: 'Main', channels: ['*'], hidden: false }],
  };

/** Does what a browser asks of one session. */
export function sessionHandlers(session: Session, lobby: Lobby, panels: PanelLink): Handlers<typeof SessionRequests> {
  const { mud } = session;
  const channelsOf = (tab: string): readonly string[] | undefined =>
    arrangementOf(mud).tabs.find(({ name }) => name === tab)?.channels;
  return {
    type({ text, secret }) {
      if (!secret && !mud.connection.hidesEcho) lobby.remember(session, text);
      mud.input.type(text, { secret });
    },
    send: ({ text }) => mud.send(text),
    press: ({ key }) => mud.get(Keys).press(key),
    // The session itself tells the player why it could not connect.
    connect: () => void mud.connection.connect().catch(() => {}),
    disconnect() {
      mud.find(Reconnection)?.cancel();
      return mud.connection.disconnect();
    },
    close: () => session.close(),
    resize: size => mud.connection.resize(size),
    page: ({ tab, ...range }) => pageOf(mud, channelsOf(tab) ?? [], range),
    search: ({ query, before }) => search(mud, query, before),
    names: (): Results['names'] => ({
      commands: mud.commands.list().map(command => command.name),
      channels: mud.channels.list().map(channel => channel.name),
      tags: mud.channels.tags(),
    }),
    arrange: ({ layout }) => mud.get(Windows).arrange(layout),
    window: ({ verb, name }) => mud.get(Windows)[verb](name),
    move: ({ name, to }) => mud.get(Windows).move(name, to),
    tab({ name, channels, window }) {
      if (channelsOf(name)) mud.windows.setChannels(name, channels);
      else mud.windows.create({ name, channels, window, saved: true });
      mud.windows.activate(name);
    },
    reset: () => mud.get(Windows).reset(),
    watch: ({ panel, watching }) => panels.watch(panel, watching),
    act: ({ panel, action, args }) => panels.act(panel, action, args),
  };
}
