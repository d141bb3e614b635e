import { reconnect, serve } from '@mudlark/ui-web/server';
import { certificateFor } from './certificate.ts';
import type { Flags } from './flags.ts';
import { launch, worldOf } from './launch.ts';
import { practice } from './practice.ts';

export interface WebFlags extends Flags {
  readonly port?: string;
  readonly open: boolean;
  readonly remote?: string | true;
  readonly allowHost?: string[];
  readonly https: boolean;
  readonly cert?: string;
  readonly key?: string;
}

/** A browser keeps its permissions for one port, so the same is used each time that it is free. */
const USUAL_PORT = 7323;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new Error(`--port takes a number from 0 to 65535, not "${text}".`);
}

function explain(error: NodeJS.ErrnoException & { address?: string; port?: number }): never {
  const causes: Record<string, string> = {
    EADDRINUSE: `port ${error.port} is in use. Choose another with --port, or let --port 0 pick one.`,
    EACCES: `you may not listen on port ${error.port}. Choose one above 1023 with --port.`,
    EADDRNOTAVAIL: `${error.address} is not an address of this machine. Use --remote alone to listen on them all.`,
  };
  throw new Error(causes[error.code ?? ''] ?? error.message);
}

/** Serves the web client, prints its address and opens it. It runs until the process is stopped. */
export async function web(address: readonly string[], flags: WebFlags): Promise<void> {
  const world = address.length ? await worldOf(address, flags) : undefined;
  const port = flags.port === undefined ? USUAL_PORT : parsePort(flags.port);
  const { client } = await launch(flags, [reconnect]);
  const tls = await certificateFor(client.mud.profile, flags);
  const listen = flags.remote === true ? '0.0.0.0' : flags.remote;
  const options = { address: listen, allowHosts: flags.allowHost, tls, practice };
  const { urls } = await serve(client.mud, { ...options, port })
    .catch(error => (flags.port === undefined ? serve(client.mud, options) : Promise.reject(error)))
    .catch(explain);
  const session = world && (await client.open(world));
  // The session itself tells the player why it could not connect.
  session?.mud.connection.connect().catch(() => {});

  console.log(urls.join('\n'));
  console.error('Whoever has that address can run code on this machine, so keep it to yourself. Ctrl-C stops Mudlark.');
  if (flags.remote && !tls) console.error('Without HTTPS, others on the network can read it, and your passwords too.');
  if (!flags.open) return;
  const { default: open } = await import('open');
  await open(urls[0]).catch(() => console.error('No browser could be started. Open the address in one.'));
}
