import terminal, { playToEnd } from '@mudlark/terminal';
import type { Flags } from './flags.ts';
import { launch, worldOf } from './launch.ts';

/** Plays one world in the terminal, until the game closes the connection. */
export async function run(address: readonly string[], flags: Flags): Promise<never> {
  const world = await worldOf(address, flags);
  const json = flags.json ?? false;
  const { client, exit, fail } = await launch(flags, [terminal], {
    terminal: { json },
    // A program that reads the output learns of the connection from the exit status.
    ...((json || !process.stdout.isTTY) && { 'connection-notices': false }),
  });
  try {
    await playToEnd(await client.open(world));
  } catch (error) {
    return fail(error);
  }
  return exit(0);
}
