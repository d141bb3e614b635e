import { didYouMean } from '@mudlark/pipeline';
import type { Command } from 'commander';

/** Throws if words that would be read as an address are more likely a mistyped command. */
export function refuseMisspelling([first = '', second]: readonly string[], program: Command): void {
  if (!/^[a-z]+$/i.test(first) || first === 'localhost' || /^\d+$/.test(second ?? '')) return;
  const hint = didYouMean(first, ['help', ...program.commands.map(command => command.name())]);
  if (!hint && second === undefined) return;
  throw new Error(
    `There is no command "${first}".${hint || ' --help lists them.'} If it is a host, write it as ${first}:PORT.`,
  );
}
