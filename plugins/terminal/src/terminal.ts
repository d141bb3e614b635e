import { createInterface } from 'node:readline';
import { toAnsi } from '@mudlark/ansi';
import { Views } from '@mudlark/channels';
import { definePlugin, event, type Mud } from '@mudlark/kernel';
import {
  Commands,
  Connected,
  Connection,
  ConnectionChanged,
  Hooks,
  Input,
  type Line,
  UnfinishedText,
} from '@mudlark/pipeline';
import * as z from 'zod';
import { EditingScreen } from './editing-screen.ts';
import { jsonScreen, type Screen } from './screen.ts';
import { StreamScreen } from './stream-screen.ts';

/** Heard when there is no more to type: a pipe has run dry, or the player pressed Ctrl-D, which also hangs up. */
export const InputEnded = event('input-ended');

/** With this many bytes unread on standard output, the game is made to wait. */
const MAX_UNREAD = 8 << 20;

const Options = z.strictObject({
  json: z.boolean().default(false).describe('Print each line as a JSON object.'),
  input: z.boolean().default(true).describe('Type what comes on standard input.'),
  channels: z.array(z.string()).default(['*']).describe('The channels to show.'),
});

/** Shows a line as it looks in its first channel. At a terminal, one that is not in `main` is marked with that. */
function renderer(): (line: Line) => string {
  const { env, stdout } = process;
  const coloured = env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : stdout.isTTY && !env.NO_COLOR;
  return line => {
    const channel = line.provisional || line.channels.includes('main') ? 'main' : (line.channels[0] ?? 'main');
    const look = line.shownIn(channel);
    const label = channel === 'main' || !stdout.isTTY ? '' : `[${channel.replace(/\p{Cc}/gu, '')}] `;
    if (!coloured) return label + look.text;
    if (line.origin === 'game' || line.origin === 'script' || look.spans.length) return label + toAnsi(look);
    return `${label}\x1b[${line.tags.has('error') ? 31 : line.origin === 'echo' ? 33 : 36}m${look.text}\x1b[0m`;
  };
}

function leave(mud: Mud): void {
  void mud.connection.disconnect().then(() => mud.events.emit(InputEnded));
}

function openEditor(mud: Mud): Screen {
  return new EditingScreen({
    render: renderer(),
    hidesEcho: () => mud.connection.hidesEcho,
    complete: text => mud.commands.list().flatMap(({ name }) => (`/${name}`.startsWith(text) ? `/${name} ` : [])),
    typed: text => mud.input.type(text),
    ended: () => leave(mud),
  });
}

/** Piped lines wait for the connection, so that none is lost. */
function readPipe(mud: Mud): void {
  const start = (): void => {
    stopWaiting();
    const reader = createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY });
    reader.on('line', text => mud.input.type(text.replace(/^\ufeff/, '')));
    reader.on('close', () => mud.active && mud.events.emit(InputEnded));
    mud.own(() => reader.close(), 'standard input');
  };
  const stopWaiting = mud.events.on(Connected, start);
  if (mud.connection.state === 'connected') start();
}

function followSize(mud: Mud): void {
  const { stdout } = process;
  const resize = (): void => mud.connection.resize({ columns: stdout.columns || 80, rows: stdout.rows || 24 });
  resize();
  stdout.on('resize', resize);
  mud.own(() => stdout.off('resize', resize), 'terminal size');
}

/** Shows a session on standard output, and types what comes on standard input. */
export const terminal = definePlugin({
  name: 'terminal',
  description: 'Plays in the terminal.',
  needs: [Hooks, Input, Connection, Commands],
  options: Options,
  setup(mud, { json, input, channels }) {
    const { stdin, stdout, env } = process;
    const editing = input && !json && stdin.isTTY && stdout.isTTY && env.TERM !== 'dumb';
    const screen = editing ? openEditor(mud) : json ? jsonScreen() : new StreamScreen(renderer());
    mud.own(() => screen.close(), 'screen');

    // One write serves a whole read. It comes after the pipeline, so a slow reader never looks like a slow hook.
    let due = false;
    let stalled: Promise<unknown> | undefined;
    const flush = (): void => {
      due = false;
      screen.flush();
      if (stalled || stdout.writableLength < MAX_UNREAD) return;
      stalled = new Promise(resolve => stdout.once('drain', resolve)).then(() => {
        stalled = undefined;
      });
      mud.connection.pauseUntil(stalled);
    };
    const touch = (): void => {
      if (!due) queueMicrotask(flush);
      due = true;
    };
    const everything = channels.includes('*');
    const show = (line: Line): void => {
      if (!everything && !line.channels.some(channel => channels.includes(channel))) return;
      screen.line(line);
      touch();
    };
    mud.hooks.on('deliver', show, { vital: true });
    mud.events.on(ConnectionChanged, touch);
    mud.events.on(UnfinishedText, line => {
      screen.unfinished(line);
      touch();
    });

    if (input)
      mud.commands.add({ name: 'quit', description: 'Hangs up, saves and leaves Mudlark.', run: () => leave(mud) });
    if (input && !editing) readPipe(mud);
    if (stdout.isTTY) followSize(mud);
    mud.find(Views)?.attach({ focused: editing, ring: () => void (editing && stdout.write('\x07')) });
  },
});
