import { type Client, type ClientOptions, createClient, superviseProcess } from '@mudlark/client';
import { parseAddress, type World } from '@mudlark/pipeline';
import { stock } from '../stock.ts';
import type { Flags } from './flags.ts';

/** The stock client, as the master of this process. */
export interface Launched {
  readonly client: Client;
  /** Closes the client and ends the process. */
  exit(status?: number): Promise<never>;
  /** Closes the client, says why, and ends the process with status 1. */
  fail(error: unknown): Promise<never>;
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
  const exit = superviseProcess(client);
  const fail = async (error: unknown): Promise<never> => {
    await client.close();
    console.error(`mudlark: ${(error as Error).message}`);
    return exit(1);
  };
  return { client, exit, fail };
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
