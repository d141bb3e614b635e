import type { Command } from 'commander';

/** The flags that every way of playing shares. */
export interface Flags {
  readonly profile?: string;
  readonly safe?: boolean;
  readonly tls?: boolean;
  readonly trustCertificate?: boolean;
  readonly encoding?: string;
  readonly game?: string;
  readonly json?: boolean;
}

export const withProfile = (command: Command): Command =>
  command.option('--profile <dir>', 'the folder of settings and scripts, made if it is missing');

export const withFlags = (command: Command): Command =>
  withProfile(command)
    .option('--safe', 'start with the built-in plugins only, and no scripts')
    .option('--tls', 'connect with TLS')
    .option('--trust-certificate', 'with TLS, accept a certificate that cannot be verified')
    .option('--encoding <name>', "the game's encoding, such as latin1, cp437 or gbk")
    .option('--game <name>', 'turn on the support for one game: batmud');

/** Gives a command the flags that were written before its name, which the parser takes for the web client's. */
export function handDown(program: Command, command: Command): void {
  if (command === program) return;
  for (const option of program.options) {
    const key = option.attributeName();
    if (program.getOptionValueSource(key) !== 'cli') continue;
    if (!command.options.some(({ long }) => long === option.long))
      throw new Error(`${option.long} does not go with the command "${command.name()}".`);
    command.setOptionValue(key, command.getOptionValue(key) ?? program.getOptionValue(key));
  }
}
