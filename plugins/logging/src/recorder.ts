import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { definePlugin, type Mud, type Undo } from '@mudlark/kernel';
import {
  Clock,
  Commands,
  Connected,
  Connection,
  Disconnected,
  Hooks,
  Notices,
  Profile,
  safeFileName,
  Taps,
  UsageError,
} from '@mudlark/pipeline';
import * as z from 'zod';
import { Appender } from './appender.ts';
import { dayOf, timeOf } from './dates.ts';
import { FORMAT, formatLine, VERSION } from './format.ts';

const Options = z.strictObject({
  always: z.boolean().default(false).describe('Records every connection from its start.'),
});

/** The most bytes on one line of a recording. */
const MAX_ENTRY = 1 << 16;

/** Creates a file that no one else has, even another client that starts recording in the same second. */
function claim(stem: string): string {
  mkdirSync(dirname(stem), { recursive: true });
  for (let count = 1; ; count++) {
    const path = `${stem}${count > 1 ? `-${count}` : ''}.mudrec`;
    try {
      closeSync(openSync(path, 'wx', 0o600));
      return path;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** Records the current connection until it is stopped. */
class Recorder {
  readonly file: Appender;
  private readonly started: number;
  private readonly undos: Undo[];
  /** The bytes of the read that is being handled. The codec hands them over in parts. */
  private read: string | undefined;

  constructor(
    private readonly mud: Mud,
    label: string | undefined,
  ) {
    const { name, host, port, encoding, game } = mud.connection.world;
    this.started = mud.clock.now();
    const date = new Date(this.started);
    const stem = safeFileName(label ?? `${dayOf(date)}-${timeOf(date).replaceAll(':', '')}`);
    const world = { name, host, port, encoding, game };
    this.file = new Appender(claim(mud.profile.path('recordings', safeFileName(name), stem)), '', mud.notices.error);
    this.file.write(formatLine({ format: FORMAT, version: VERSION, started: date.toISOString(), world }));
    this.hear(mud.connection.agreed());
    this.endRead();
    this.undos = [
      mud.contribute(Taps, bytes => this.hear(bytes)),
      mud.hooks.on('raw', line => line.prompt && this.prompted(), { vital: true, priority: 0 }),
    ];
  }

  stop(): void {
    for (const undo of this.undos) undo();
    this.endRead();
    this.file.close();
  }

  private get at(): number {
    return Math.max(0, this.mud.clock.now() - this.started);
  }

  private hear(bytes: Uint8Array): void {
    if (this.read === undefined) queueMicrotask(() => this.endRead());
    else if (this.read.length >= MAX_ENTRY) this.endRead();
    this.read = (this.read ?? '') + Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  }

  private endRead(): void {
    if (this.read) this.file.write(formatLine({ at: this.at, bytes: this.read }));
    this.read = undefined;
  }

  /** A prompt that ends between reads was ended by a command. Only that fact is kept, never the command. */
  private prompted(): void {
    if (this.read === undefined) this.file.write(formatLine({ at: this.at, answered: true }));
  }
}

/** Saves what the game sends, with its timing, for `mudlark replay`. */
export const recording = definePlugin({
  name: 'recording',
  description: 'Records what the game sends, with its timing, for replay.',
  needs: [Connection, Hooks, Commands, Notices, Profile, Clock],
  options: Options,
  setup(mud, { always }) {
    let recorder: Recorder | undefined;
    let waiting: { readonly label: string | undefined } | undefined;

    const start = (label: string | undefined): void => {
      waiting = undefined;
      try {
        recorder = new Recorder(mud, label);
        mud.notices.info(`Recording to ${recorder.file.path}. Type /record off to stop.`);
      } catch (error) {
        mud.notices.error(`Could not start recording: ${(error as Error).message}`);
      }
    };
    const stop = (): void => {
      if (!recorder) return;
      recorder.stop();
      mud.notices.info(`Stopped recording. To play it: mudlark replay "${recorder.file.path}"`);
      recorder = undefined;
    };

    mud.own(() => recorder?.stop(), 'recording');
    mud.events.on(Connected, () => (always || waiting) && start(waiting?.label));
    mud.events.on(Disconnected, stop);
    if (always && mud.connection.state === 'connected') start(undefined);

    mud.commands.add({
      name: 'record',
      usage: '[name | off]',
      description: 'Records what the game sends, for mudlark replay.',
      details: 'It stops when the connection closes. What you type is never recorded.',
      run(argument) {
        const word = argument.trim();
        const label = /^(?:on|start|)$/i.test(word) ? undefined : word.replace(/\.mudrec$/, '');
        if (/^(?:off|stop)$/i.test(word)) {
          if (!recorder) mud.notices.info(waiting ? 'Nothing will be recorded.' : 'Nothing is being recorded.');
          waiting = undefined;
          stop();
        } else if (recorder) throw new UsageError(`Already recording to ${recorder.file.path}.`);
        else if (mud.connection.state === 'connected') start(label);
        else {
          waiting = { label };
          mud.notices.info('The next connection will be recorded.');
        }
      },
    });
  },
});
