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
