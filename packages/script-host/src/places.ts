import { labelOf } from './files.ts';
import type { SourcePlace } from './loader.ts';
import type { Module } from './module.ts';

const FRAME = /^ +at .*:(\d+):(\d+)\)?$/gm;

/** Finds where an error arose: by its own word, or else by the innermost frame that is in one of `modules`. */
export function placeOf(error: unknown, modules: readonly Module[], profile: string): SourcePlace | undefined {
  if (!(error instanceof Error)) return undefined;
  const { file, line, column } = error as Partial<SourcePlace>;
  if (typeof file === 'string' && typeof line === 'number') return { file: labelOf(profile, file), line, column };
  for (const [frame, row, at] of String(error.stack).matchAll(FRAME)) {
    const module = modules.find(({ id }) => frame.includes(`${id}:${row}:${at}`));
    const place = module?.program?.locate?.(Number(row), Number(at));
    if (place) return place;
  }
  return undefined;
}

export const describePlace = ({ file, line }: SourcePlace): string => (line ? `${file}:${line}` : file);

export function messageOf(error: unknown): string {
  try {
    if (error instanceof ReferenceError && error.message === 'mud is not defined')
      return `${error}. Begin the file with: import { mud } from 'mudlark/script';`;
    return error instanceof Error && error.name === 'Error' ? error.message : String(error);
  } catch {
    return 'threw something that cannot be shown';
  }
}
