import type { World } from '@mudlark/pipeline';

let running: Promise<{ host: string; port: number }> | undefined;

/** Starts the practice world when it is first asked for. */
export async function practice(): Promise<World> {
  running ??= import('@mudlark/practice-world').then(({ startPracticeWorld }) => startPracticeWorld());
  const { host, port } = await running;
  return { name: 'Practice world', host, port };
}
