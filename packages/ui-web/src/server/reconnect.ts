import { definePlugin, event, service, type Undo } from '@mudlark/kernel';
import { Clock, Commands, Connection, ConnectionChanged, Disconnected, Hooks, Notices } from '@mudlark/pipeline';
import * as z from 'zod';

/** Games ask "Are you sure?" or show a menu after `quit`, so it counts if it is among this many last commands. */
const QUIT_COMMANDS = 3;
/** Some games make a player wait, or camp, before they hang up. */
const QUIT_MS = 120_000;
/** A hang-up this soon after a password or a menu's `0` is the answer to it. */
const ANSWER_MS = 5000;

const Options = z.strictObject({
  delays: z
    .array(z.number().positive())
    .default([2, 5, 10, 20, 40, 60, 60, 120, 120, 300])
    .describe('The seconds to wait before each try. After the last, it gives up.'),
  quitWords: z
    .array(z.string())
    .default(['quit', 'qq', 'logout', 'logoff', 'rent', 'camp', '@quit', 'quit!'])
    .describe('A hang-up that follows one of these commands is not a drop.'),
});

/** The wait before a session connects again, as the page shows it. */
export interface Reconnection {
  readonly pending: boolean;
  /** Stops waiting, and tries no more. */
  cancel(): void;
}

/** The token of a session's `Reconnection`. */
export const Reconnection = service<Reconnection>('reconnection');

/** Heard when `pending` may have changed. */
export const ReconnectionChanged = event('reconnection-changed');

/** Connects again after a drop, waiting longer each time, but not after the player has quit. */
export const reconnect = definePlugin({
  name: 'reconnect',
  description: 'Connects again after a drop, but not after you quit.',
  needs: [Connection, Commands, Hooks, Notices, Clock],
  provides: [Reconnection],
  options: Options,
  setup(mud, { delays, quitWords }) {
    const { connection, clock } = mud;
    let sent: { word: string; time: number }[] = [];
    let secretAt = Number.NEGATIVE_INFINITY;
    let hidEcho = false;
    let tries = 0;
    let stopWaiting: Undo | undefined;

    const cancel = (): void => {
      stopWaiting?.();
      stopWaiting = undefined;
      mud.events.emit(ReconnectionChanged);
    };
    const giveUp = (): void => {
      if (stopWaiting) mud.notices.info('Stopped reconnecting.');
      tries = 0;
      cancel();
    };
    const leftOnPurpose = (failed: boolean): boolean => {
      const since = (time: number): number => clock.now() - time;
      const last = sent.at(-1);
      if (sent.some(({ word, time }) => quitWords.includes(word) && since(time) < QUIT_MS)) return true;
      if (last && /^(?:0|q|exit|bye)$/.test(last.word) && since(last.time) < ANSWER_MS) return true;
      return !failed && (hidEcho || since(secretAt) < ANSWER_MS) && secretAt >= (last?.time ?? secretAt);
    };

    mud.provide(Reconnection, () => ({
      get pending() {
        return stopWaiting !== undefined;
      },
      cancel: giveUp,
    }));
    mud.hooks.on(
      'send',
      ({ text }) => {
        const word = text.trim().toLowerCase().split(' ', 1)[0] ?? '';
        sent = [...sent, { word, time: clock.now() }].slice(-QUIT_COMMANDS);
      },
      { priority: 10_000, vital: true },
    );
    // Only a player at the keyboard starts the count afresh, so a game that keeps hanging up is left alone in the end.
    mud.hooks.on(
      'typed',
      () => {
        if (connection.state === 'connected') tries = 0;
      },
      { vital: true },
    );
    mud.events.on(ConnectionChanged, () => {
      if (connection.state === 'closed') return;
      if (stopWaiting) {
        tries = 0;
        cancel();
      }
      if (hidEcho || connection.hidesEcho) secretAt = clock.now();
      hidEcho = connection.hidesEcho;
    });
    mud.events.on(Disconnected, ({ error, requested, wasConnected }) => {
      const dropped = !requested && (wasConnected ? !leftOnPurpose(error !== undefined) : tries > 0);
      const delay = dropped ? delays[tries] : undefined;
      [sent, hidEcho, secretAt] = [[], false, Number.NEGATIVE_INFINITY];
      tries = delay === undefined ? 0 : tries + 1;
      if (dropped)
        mud.notices.info(delay ? `Reconnecting in ${delay} s. Type /disconnect to stop.` : 'Gave up reconnecting.');
      if (delay === undefined) return;
      const stopTimer = clock.after(delay * 1000, () => {
        cancel();
        connection.connect().catch(() => {});
      });
      // The usual /disconnect has nothing to hang up during the wait, so this one stands in for it.
      const withdraw = mud.commands.add({ name: 'disconnect', description: 'Stops reconnecting.', run: giveUp });
      stopWaiting = () => {
        stopTimer();
        withdraw();
      };
      mud.events.emit(ReconnectionChanged);
    });
    mud.own(() => stopWaiting?.(), 'wait to reconnect');
  },
});
