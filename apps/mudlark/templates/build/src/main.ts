#!/usr/bin/env node
import { createClient, playToEnd, superviseProcess, terminal } from 'mudlark';
import { plugins } from './plugins.ts';

const [address, profile] = process.argv.slice(2);
const client = await createClient({ plugins: [plugins, terminal], profile, host: import.meta.url });
const exit = superviseProcess(client);
try {
  if (!address) throw new Error('Usage: __name__ HOST:PORT [PROFILE]');
  await playToEnd(await client.open(address));
  await exit(0);
} catch (error) {
  console.error((error as Error).message);
  await exit(1);
}
