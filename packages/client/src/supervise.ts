import type { Client } from './client.ts';

/** A plugin that never finishes closing must not keep the process alive. */
const PATIENCE_MS = 5000;
/** Node keeps ten, which may not reach from an error deep in a service to the line of the script that called it. */
const STACK_FRAMES = 30;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const patience = (): Promise<unknown> => new Promise(resolve => setTimeout(resolve, PATIENCE_MS));

/**
 * Makes a client the master of its process: uncaught errors are shown instead of ending it, and Ctrl-C closes it
 * cleanly. Returns a function that closes the client and exits with a status.
 */
export function superviseProcess(client: Client): (status?: number) => Promise<never> {
  let closed: Promise<unknown> | undefined;
  const exit = async (status = 0): Promise<never> => {
    closed = Promise.race([client.close(), patience()]);
    await closed;
    await new Promise(resolve => process.stdout.write('', resolve));
    process.exit(status);
  };
  const interrupt = async (): Promise<void> => {
    if (!closed) void exit();
    await closed;
    // All is saved by now, and only a reader that has stalled can be holding up the exit.
    await patience();
    process.exit(0);
  };
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_FRAMES);
  process.on('uncaughtException', error => client.fault(error));
  process.on('unhandledRejection', error => client.fault(error));
  // Once nothing reads the output, as after `| head`, there is no one left to play.
  process.stdout.on('error', () => closed ?? void exit());
  process.stderr.on('error', () => {});
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return exit;
}
