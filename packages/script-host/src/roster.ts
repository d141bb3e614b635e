import { join } from 'node:path';
import type { World } from '@mudlark/pipeline';
import { entriesOf, extensionOf, isFile, readSource } from './files.ts';
import type { Resolver } from './resolver.ts';

/** A comment, not an export, since it must be read without running the script, and in any language. */
const WORLDS = /^[ \t]*\/\/[ \t]*@worlds[ \t]+(.+)$/m;

function suits(path: string, { name, host, port, game }: World): boolean {
  let list: string | undefined;
  try {
    list = WORLDS.exec(readSource(path))?.[1];
  } catch {
    // Loading it gives the player the reason.
  }
  const aliases = [name, host, `${host}:${port}`, game].map(alias => alias?.toLowerCase());
  return list?.split(',').some(world => aliases.includes(world.trim().toLowerCase())) ?? true;
}

/** The files in `scripts/`, by name. */
export interface Roster {
  readonly wanted: ReadonlySet<string>;
  /** With those that are for other worlds. */
  readonly files: readonly string[];
}

export function readRoster({ scripts, extensions }: Resolver, world: World): Roster {
  const files = entriesOf(scripts)
    .map(entry => join(scripts, entry.name))
    .filter(path => extensions.includes(extensionOf(path)) && isFile(path));
  const wanted = new Set(files.filter(path => suits(path, world)));
  return { wanted, files };
}
