import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Source } from './loader.ts';
import { FORMAT, type Transpiled, transpile } from './transpile.ts';

/** The folder of the profile that holds what can be made again, and what suits this machine alone. */
export const GENERATED = '.mudlark';

export const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

/** Makes a folder among the generated files, which git is told to ignore, and returns its path. */
export function generatedFolder(profile: string, name = ''): string {
  const folder = join(profile, GENERATED, name);
  const ignore = join(profile, GENERATED, '.gitignore');
  mkdirSync(folder, { recursive: true });
  if (!existsSync(ignore)) writeFileSync(ignore, '*\n');
  return folder;
}

function read(file: string, key: string): Transpiled | undefined {
  try {
    const entry = JSON.parse(readFileSync(file, 'utf8'));
    return entry.key === key && typeof entry.code === 'string' ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** Compiles a source, unless the same text was compiled before. There is one entry for each file, so it cannot swell. */
export async function transpileOnce(source: Source, profile: string): Promise<Transpiled> {
  if (source.text.split(/[\r\n\u2028\u2029]/).every(row => /^\s*(?:\/\/|$)/.test(row)))
    return { code: '', map: '', awaits: false };
  const name = `${digest(source.label)}.json`;
  const key = `${FORMAT}:${digest(source.text)}`;
  const cached = read(join(profile, GENERATED, 'compiled', name), key);
  if (cached) return cached;
  const result = await transpile(source);
  try {
    writeFileSync(join(generatedFolder(profile, 'compiled'), name), JSON.stringify({ key, ...result }), {
      mode: 0o600,
    });
  } catch {
    // A profile that cannot be written to only starts more slowly.
  }
  return result;
}
