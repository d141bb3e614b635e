import { createRequire } from 'node:module';
import type * as Commander from 'commander';
import { handDown, withFlags, withProfile } from './cli/flags.ts';

// Importing CommonJS makes Node scan it for exports first, which takes longer than loading it.
const { Command }: typeof Commander = createRequire(import.meta.url)('commander');
const { version, description } = createRequire(import.meta.url)('../package.json');

// Each command's code is imported only when it runs, which keeps starting quick.
const program = new Command('mudlark')
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .helpCommand(true)
  .showHelpAfterError('Add --help to see how it is used.')
  .hook('preAction', handDown);

withFlags(program)
  .argument('[address...]', 'a world to connect to at once: host:port, or practice')
  .option('--port <number>', 'the port of the web client; 0 picks a free one')
  .option('--no-open', 'do not open a browser')
  .option('--remote [address]', 'let other devices reach the web client, over HTTPS and with the token')
  .option('--allow-host <name...>', 'more host names that the web client answers to')
  .option('--cert <file>', 'a certificate for HTTPS, in place of a self-signed one')
  .option('--key <file>', "the certificate's private key")
  .option('--no-https', 'with --remote, serve plain HTTP, as behind a VPN or a proxy')
  .action(async (address, flags) => {
    (await import('./cli/misspelling.ts')).refuseMisspelling(address, program);
    await (await import('./cli/web.ts')).web(address, flags);
  });

withFlags(program.command('run'))
  .description('play in the terminal')
  .argument('<address...>', 'host:port, host port, [::1]:23, telnet://host:port, or practice')
  .option('--json', 'print each line as a JSON object')
  .action(async (address, flags) => (await import('./cli/run.ts')).run(address, flags));

withFlags(program.command('replay'))
  .description('play a recording or a log through your rules, sending nothing')
  .argument('<file>', 'a recording made by /record, or a text or ANSI log')
  .option('--json', 'print each line as a JSON object')
  .option('--world <name>', "use this world's rules, as in example.org:4000")
  .option('--speed <factor>', 'keep the timing: 1 is as it happened, 2 twice as fast')
  .action(async (file, flags) => (await import('./cli/replay.ts')).replay(file, flags));

const importing = program.command('import').description("bring in another client's scripts");
withProfile(importing.command('batclient'))
  .description("copy BatClient's .bcs scripts, and report what each one needs")
  .argument('[dir]', "BatClient's folder (default: batclient in your home folder)")
  .action(async (dir, flags) => (await import('./cli/import.ts')).importBatClient(dir, flags));

const plugin = program.command('plugin').description('install, remove, update and list plugins');
withProfile(plugin.command('add'))
  .description('install plugins into the profile, with their install scripts off')
  .argument('<source...>', 'an npm name, a tarball, a git URL or a folder')
  .action(async (sources, flags) => (await import('./cli/plugin.ts')).add(sources, flags));
withProfile(plugin.command('remove'))
  .description('uninstall plugins')
  .argument('<package...>')
  .action(async (names, flags) => (await import('./cli/plugin.ts')).remove(names, flags));
withProfile(plugin.command('update'))
  .description('install plugins again from where they came')
  .argument('[package...]', 'all of them by default')
  .action(async (names, flags) => (await import('./cli/plugin.ts')).update(names, flags));
withProfile(plugin.command('list'))
  .description('list the installed plugins')
  .action(async flags => (await import('./cli/plugin.ts')).list(flags));

const scaffold = program.command('new').description('start a plugin or a client of your own');
scaffold
  .command('plugin <name>')
  .description('make a plugin package that builds, tests and publishes')
  .option('--panel', 'give it a panel in the web client')
  .action(async (name, flags) => (await import('./cli/scaffold.ts')).newPlugin(name, flags));
scaffold
  .command('build <name>')
  .description('make a client from the stock plugins and your own')
  .action(async name => (await import('./cli/scaffold.ts')).newBuild(name));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`mudlark: ${(error as Error).message}`);
  process.exit(1);
}
