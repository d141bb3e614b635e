import ansi from '@mudlark/ansi';
import channels from '@mudlark/channels';
import { createClient, superviseProcess } from '@mudlark/client';
import commands from '@mudlark/commands';
import defaultChannels from '@mudlark/default-channels';
import pipeline from '@mudlark/pipeline';
import scripts from '@mudlark/script-host';
import terminal, { playToEnd } from '@mudlark/terminal';
import telnet from '@mudlark/transport-telnet';
import triggers from '@mudlark/triggers';

const [address = '', profile] = process.argv.slice(2);
const plugins = [pipeline, telnet, ansi, channels, triggers, commands, defaultChannels, scripts, terminal];
const client = await createClient({ plugins, profile, host: import.meta.url });
const exit = superviseProcess(client);
const played = client.open(address).then(playToEnd);
await played.catch(error => console.error(error.message));
await exit(await played.then(() => 0).catch(() => 1));
