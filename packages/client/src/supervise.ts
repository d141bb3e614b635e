import type { Client } from './client.ts';

/** A plugin that never finishes closing must not keep the process alive. */
const PATIENCE_MS = 5000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Makes a client the master of its process: uncaught errors are shown instead of ending it, and Ctrl-C closes it
 * cleanly. Returns a function that closes the client and exits with a status.
 */
export function superviseProcess(client: Client): (status?: number) => Promise<never> {
  let leaving = false;
  const exit = async (status = 0): Promise<never> => {
    leaving = true;
    await Promise.race([client.close(), new Promise(resolve => setTimeout(resolve, PATIENCE_MS))]);
    await new Promise(resolve => process.stdout.write('', resolve));
    process.exit(status);
  };
  process.on('uncaughtException', error => client.fault(error));
  process.on('unhandledRejection', error => client.fault(error));
  // Once nothing reads the output, as after `| head`, there is no one left to play.
  process.stdout.on('error', () => leaving || void exit());
  process.stderr.on('error', () => {});
  for (const signal of SIGNALS) process.on(signal, () => leaving || void exit());
  return exit;
}
