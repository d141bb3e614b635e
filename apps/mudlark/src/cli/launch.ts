import { type Client, type ClientOptions, createClient, superviseProcess } from '@mudlark/client';
import { parseAddress, type World } from '@mudlark/pipeline';
import { stock } from '../stock.ts';
import type { Flags } from './flags.ts';

/** The stock client, as the master of this process. */
export interface Launched {
  readonly client: Client;
  /** Closes the client and ends the process. */
  exit(status?: number): Promise<never>;
}

/** Starts the stock plugins, and those of a view. */
export async function launch(
  { profile, safe, scratch }: Flags & Pick<ClientOptions, 'scratch'>,
  plugins: ClientOptions['plugins'],
  options: ClientOptions['options'] = {},
): Promise<Launched> {
  const client = await createClient({
    plugins: [stock, ...plugins],
    profile,
    safe,
    scratch,
    options: { ...(safe && { scripts: { autoload: false } }), ...options },
    host: import.meta.url,
  });
  return { client, exit: superviseProcess(client) };
}

/** Reads an address, which the shell may have cut into host and port, with the flags that describe its world. */
export async function worldOf(
  words: readonly string[],
  { tls, trustCertificate, encoding, game }: Flags,
): Promise<World> {
  const address = words.join(' ');
  const world = address === 'practice' ? await (await import('./practice.ts')).practice() : parseAddress(address);
  return { ...world, tls: tls || trustCertificate || world.tls, trustCertificate, encoding, game };
}
