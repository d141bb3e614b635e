import { EventEmitter, once } from 'node:events';
import { Transports, UnfinishedText, Watchdogs } from '@mudlark/pipeline';
import { closeAll, play } from '@mudlark/testkit';
import { Telnet } from '@mudlark/transport-telnet';
import { afterEach, expect, it, vi } from 'vitest';

afterEach(closeAll);

/** Plays over a transport that notes what is asked of it, under a watchdog that only counts its armings. */
async function observe() {
  const seen = { armings: 0, paused: false };
  const run = task => {
    seen.armings++;
    task();
    return true;
  };
  const open = (_, events) => {
    seen.receive = text => events.data(Buffer.from(text, 'latin1'));
    queueMicrotask(events.opened);
    return {
      write() {},
      pause: paused => Object.assign(seen, { paused }),
      close: () => events.closed(),
    };
  };
  const game = await play({
    name: 'observer',
    setup(mud) {
      mud.contribute(Watchdogs, { limit: 1000, run });
      mud.contribute(Transports, { accepts: () => true, open }, { priority: -Infinity });
    },
  });
  return { game, seen };
}

it('does not arm the watchdog for each prompt or message of a read', async () => {
  const { game, seen } = await observe();
  const counts = [];
  game.mud.find(Telnet).option({ code: 201, message: () => counts.push(game.texts.length) });
  seen.receive('hp> \xff\xf9\xff\xfa\xc9A\xff\xf0'.repeat(1000));
  expect(counts).toEqual(Array.from({ length: 1000 }, (_, index) => index + 1));
  expect(seen.armings).toBeLessThan(500);
});

it('stops showing an unfinished line afresh once it has outgrown what is shown of it', async () => {
  const game = await play();
  const shown = [];
  game.mud.events.on(UnfinishedText, line => shown.push(line?.text.length));
  for (const read of ['x'.repeat(4000), 'x'.repeat(100), 'x', 'x', '\r\n']) await game.sends(read);
  expect([shown, game.last.text.length]).toEqual([[4000, 4096, undefined], 4102]);
});

it('reads from the game again only when the last party is ready', async () => {
  const { game, seen } = await observe();
  const view = new EventEmitter();
  game.mud.connection.pauseUntil(once(view, 'ready'));
  game.mud.connection.pauseUntil(Promise.reject(new Error('gone')));
  await game.types('look');
  expect(seen.paused).toBe(true);
  view.emit('ready');
  await vi.waitFor(() => expect(seen.paused).toBe(false));
});
