import { once } from 'node:events';
import { basename } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Plugin } from '@mudlark/kernel';
import { type Recording, readRecording } from '@mudlark/logging';
import { Clock, type Socket, type SocketEvents, Transports, type World } from '@mudlark/pipeline';
import terminal from '@mudlark/terminal';
import type { Flags } from './flags.ts';
import { launch } from './launch.ts';

interface ReplayFlags extends Flags {
  readonly speed?: string;
  readonly world?: string;
}

/** Stands in for both the network and the clock, so that rules see the recorded times and nothing is ever sent. */
class Playback {
  private elapsed = 0;
  private readonly started: number;
  /** Each callback that waits, and the time at which it is due. */
  private readonly alarms = new Map<() => void, number>();
  private events: SocketEvents | undefined;
  private used = false;

  constructor(
    private readonly recording: Recording,
    private readonly speed: number | undefined,
  ) {
    this.started = recording.started ?? Date.now();
  }

  /** It has the name of the real clock, and so takes its place. */
  readonly plugin: Plugin = {
    name: 'clock',
    description: 'Plays a recording, and tells the time as it was then.',
    scope: 'app',
    provides: [Clock],
    setup: mud => {
      mud.contribute(
        Transports,
        { accepts: () => true, open: (_, events) => this.open(events) },
        { priority: -Infinity },
      );
      mud.provide(Clock, owner => ({
        now: () => this.started + this.elapsed,
        after: (ms, callback) => {
          const ring = (): void => {
            cancel();
            callback();
          };
          this.alarms.set(ring, this.elapsed + Math.max(ms, 1));
          const cancel = owner.own(() => this.alarms.delete(ring), 'timer');
          return cancel;
        },
      }));
    },
  };

  async play(): Promise<void> {
    for (const { at, bytes } of this.recording.reads) {
      await this.advance(at);
      if (!this.events) return;
      this.events.data(bytes);
      await setImmediate();
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    }
  }

  private open(events: SocketEvents): Socket {
    if (this.used) throw new Error('A replay cannot connect to a game.');
    this.used = true;
    this.events = events;
    queueMicrotask(() => events.opened());
    const close = (): void => {
      if (this.events) queueMicrotask(() => events.closed());
      this.events = undefined;
    };
    return { write() {}, close };
  }

  private async advance(until: number): Promise<void> {
    while (this.elapsed < until) {
      const next = [...this.alarms.values()].reduce((first, due) => Math.min(first, due), until);
      await (this.speed ? setTimeout((next - this.elapsed) / this.speed) : setImmediate());
      this.elapsed = next;
      for (const [ring, due] of this.alarms) if (due <= next) ring();
    }
  }
}

/** Plays a recording or a plain log through the player's rules. */
export async function replay(file: string, flags: ReplayFlags): Promise<never> {
  const speed = flags.speed === undefined ? undefined : Number(flags.speed);
  if (speed !== undefined && !(speed > 0)) throw new Error(`--speed is a number above 0, not "${flags.speed}".`);
  const recording = readRecording(file, flags);
  const recorded: World = recording.world ?? { name: basename(file), host: '', port: 0 };
  const world = {
    ...recorded,
    name: flags.world ?? recorded.name,
    encoding: recording.encoding,
    game: flags.game ?? recorded.game,
  };
  const playback = new Playback(recording, speed);
  const { client, exit, fail } = await launch({ ...flags, scratch: true }, [terminal, playback.plugin], {
    terminal: { json: flags.json ?? false, input: false },
    'connection-notices': false,
    // The text is already on disk, and would be logged a second time.
    logging: false,
    recording: false,
  });
  try {
    const { mud } = await client.open(world);
    await mud.connection.connect();
    await playback.play();
    await mud.connection.disconnect();
  } catch (error) {
    return fail(error);
  }
  if (recording.damage) console.error(`mudlark: ${file}: ${recording.damage}`);
  return exit(0);
}
