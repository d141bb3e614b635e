import { readFileSync, statSync } from 'node:fs';
import { validate } from '@mudlark/kernel';
import type { World } from '@mudlark/pipeline';
import { FORMAT, Heading, VERSION } from './format.ts';
import { decodeLog, hasTelnet, isUtf16 } from './plain-log.ts';

/** One arrival of bytes, `at` so many milliseconds after the start. */
export interface RecordedRead {
  readonly at: number;
  readonly bytes: Uint8Array;
}

/** A recording or a plain log, as the telnet stream that a game would send. */
export interface Recording {
  /** The world that it was recorded in. A plain log has none. */
  readonly world: World | undefined;
  /** When it began, in milliseconds since 1970. A plain log does not say. */
  readonly started: number | undefined;
  /** The encoding of the bytes. With none, they are UTF-8 or Latin-1. */
  readonly encoding: string | undefined;
  /** A prompt that the player answered is ended with a telnet GA. */
  readonly reads: readonly RecordedRead[];
  /** Says what part of the file could not be read, if any. The rest is in `reads`. */
  readonly damage: string | undefined;
}

/** The largest file. It is read whole, and its text must fit in one string. */
const MAX_SIZE = 256 << 20;

/** A plain log is given the pace of ordinary play, or else the loop guard would take a busy trigger for a loop. */
const PACE = { lines: 40, ms: 10_000 } as const;

const GO_AHEAD = Uint8Array.of(255, 249);

const HEADING = new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}`);

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file.',
  EISDIR: 'it is a folder.',
  EACCES: 'permission was denied.',
};

function parseJson(line: string): Record<string, unknown> {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

function parseRecording(text: string): Recording {
  const lines = text.trimStart().split(/\r\n?|\n/);
  const first = parseJson(lines[0] ?? '');
  if (!first.format) throw new Error('its first line is damaged.');
  if (Number(first.version) > VERSION)
    throw new Error('it was recorded by a later version of Mudlark. Update to play it.');
  const { world, started } = validate(Heading, first);
  const reads: RecordedRead[] = [];
  const bad: number[] = [];
  for (const [index, line] of lines.entries()) {
    if (index === 0 || !line.trim()) continue;
    const { at, bytes, answered } = parseJson(line);
    const data = typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : answered === true && GO_AHEAD;
    if (data && Number.isFinite(at)) reads.push({ at: Math.max(Number(at), reads.at(-1)?.at ?? 0), bytes: data });
    else bad.push(index + 1);
  }
  const more = bad.length > 1 ? `, as were ${bad.length - 1} more` : '';
  const damage = bad.length > 0 ? `Line ${bad[0]} is damaged or cut short, and was skipped${more}.` : undefined;
  return { world, started: Date.parse(started), encoding: world.encoding, reads, damage };
}

function plainLog(bytes: Buffer, encoding: string | undefined): Recording {
  const reads: RecordedRead[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    for (let count = 0; count < PACE.lines; count++) end = bytes.indexOf(10, end) + 1 || bytes.length;
    reads.push({ at: reads.length * PACE.ms, bytes: bytes.subarray(start, end) });
  }
  return { world: undefined, started: undefined, encoding, reads, damage: undefined };
}

function parse(bytes: Buffer, encoding: string | undefined): Recording {
  const start = decodeLog(bytes.subarray(0, 256));
  if (HEADING.test(start)) {
    const recording = parseRecording(decodeLog(bytes));
    return { ...recording, encoding: encoding ?? recording.encoding };
  }
  if (/^<!doctype html/i.test(start)) throw new Error('it is HTML. Use a text or ANSI log, or a recording.');
  const marked = isUtf16(bytes) || bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf';
  // In a log, byte 255 is a letter and begins no command.
  if (encoding && !marked)
    return plainLog(Buffer.from(bytes.toString('latin1').replaceAll('\xff', '\xff\xff'), 'latin1'), encoding);
  if (hasTelnet(bytes)) return plainLog(bytes, undefined);
  const text = decodeLog(bytes);
  return plainLog(Buffer.from(text.includes('\n') ? text : text.replaceAll('\r', '\n')), 'utf-8');
}

/**
 * Reads a recording made by `/record`, or a plain log with or without colour codes. A log's encoding is detected unless
 * one is given. Throws an error that names the file if none of it can be played.
 */
export function readRecording(path: string, options: { readonly encoding?: string | undefined } = {}): Recording {
  try {
    if (statSync(path).size > MAX_SIZE) throw new Error(`it is larger than ${MAX_SIZE >> 20} MB. Split it first.`);
    return parse(readFileSync(path), options.encoding);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Could not replay ${path}: ${CAUSES[code] ?? message}`, { cause: error });
  }
}
