import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ansi from '@mudlark/ansi';
import channels from '@mudlark/channels';
import { type Client, type ClientOptions, createClient } from '@mudlark/client';
import type { Plugin } from '@mudlark/kernel';
import pipeline, { Hooks, type World } from '@mudlark/pipeline';
import telnet from '@mudlark/transport-telnet';
import { copyProfile } from './copy-profile.ts';
import { FakeClock, settle } from './fake-clock.ts';
import { FakeSocket } from './fake-socket.ts';
import { Game, type SeenLine } from './game.ts';

/** How a game is set up. */
export interface Setup extends Partial<Pick<ClientOptions, 'plugins' | 'options' | 'safe' | 'host'>> {
  /** Files to put in the profile first, by their paths in it. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | undefined;
  /** A profile to copy first, less its logs, so that a test has the player's scripts and rules and changes none. */
  readonly copyOf?: string | URL | undefined;
  /** The profile's folder. The default is a fresh temporary one. */
  readonly profile?: string | undefined;
  readonly world?: Partial<World> | undefined;
  /** Uses the real clock, in place of one that `advance` moves. */
  readonly realTime?: boolean | undefined;
  /** With `false`, the session starts but does not connect. */
  readonly connect?: boolean | undefined;
}

const clients = new Set<Client>();
const folders = new Set<string>();

function prepareProfile({ profile, copyOf, files = {} }: Setup): string {
  const dir = profile ?? realpathSync(mkdtempSync(join(tmpdir(), 'mudlark-test-')));
  if (!profile) folders.add(dir);
  if (copyOf) copyProfile(copyOf, dir);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  return dir;
}

const recorder = (lines: SeenLine[]): Plugin => ({
  name: 'test-recorder',
  needs: [Hooks],
  setup: mud =>
    mud.hooks.on('deliver', line => lines.push(JSON.parse(JSON.stringify(line))), { priority: 1e9, vital: true }),
});

/**
 * Starts a client with the pipeline, telnet, ANSI colours, channels and the given plugins, connected to a game in
 * memory. A given plugin takes the place of one of those with its name.
 */
export async function playWith(setup: Setup): Promise<Game> {
  const [socket, clock] = [new FakeSocket(), setup.realTime ? undefined : new FakeClock()];
  const lines: SeenLine[] = [];
  const reports: string[] = [];
  const given = setup.plugins ?? [];
  const client = await createClient({
    plugins: [pipeline, telnet, ansi, channels, ...given, socket.plugin, recorder(lines), clock?.plugin ?? []],
    profile: prepareProfile(setup),
    options: { 'connection-notices': false, ...setup.options },
    safe: setup.safe,
    host: setup.host,
    report: message => reports.push(message),
  });
  clients.add(client);
  const { mud } = await client.open({ name: 'test', host: '127.0.0.1', port: 23, ...setup.world });
  if (setup.connect !== false) await mud.connection.connect();
  await settle();
  return new Game({ client, mud, lines, reports, socket, clock, close: () => client.close() });
}

/** Does as `playWith`, given only plugins. */
export const play = (...plugins: (Plugin | readonly Plugin[])[]): Promise<Game> => playWith({ plugins });

/** Closes every game and removes the temporary profiles. Pass it to `afterEach`. */
export async function closeAll(): Promise<void> {
  const [closing, removing] = [[...clients], [...folders]];
  clients.clear();
  folders.clear();
  await Promise.all(closing.map(client => client.close()));
  for (const folder of removing) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
