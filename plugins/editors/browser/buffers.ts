import { type Signal, signal } from '@preact/signals';
import type { Snapshot } from '../src/script-files.ts';

/** A file that is open in the editor. */
export interface Buffer {
  readonly text: string;
  /** What the editing began from. A new file has none. */
  readonly base: Snapshot | null;
}

type Buffers = Signal<ReadonlyMap<string, Buffer>>;

// This module is loaded afresh for each world, and when its plugin restarts, so the buffers are kept on the page.
const page = globalThis as { mudlarkScriptBuffers?: Buffers };
page.mudlarkScriptBuffers ??= signal(new Map());

/** The open files by path. They outlast the editor's dialog, so closing that loses nothing. */
export const buffers: Buffers = page.mudlarkScriptBuffers;

export const isUnsaved = (buffer: Buffer | undefined): boolean =>
  buffer !== undefined && buffer.text !== buffer.base?.text;

/** Changes a buffer, or opens one with no text. */
export function setBuffer(path: string, changes: Partial<Buffer>): void {
  const buffer = { text: '', base: null, ...buffers.value.get(path), ...changes };
  buffers.value = new Map(buffers.value).set(path, buffer);
}

export function closeBuffer(path: string): void {
  buffers.value = new Map([...buffers.value].filter(([other]) => other !== path));
}

addEventListener('beforeunload', event => {
  if ([...buffers.value.values()].some(isUnsaved)) event.preventDefault();
});
