import { readFile, realpath } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';

export interface Content {
  readonly type: string;
  readonly body: string | Buffer;
}

/** Only these kinds of file are served. None of them runs as a page of its own under the policy that goes with it. */
const TYPES = new Map(
  Object.entries({
    '.js': 'text/javascript; charset=utf-8',
    '.mjs': 'text/javascript; charset=utf-8',
    '.css': 'text/css; charset=utf-8',
    '.json': 'application/json',
    '.map': 'application/json',
    '.woff2': 'font/woff2',
    '.svg': 'image/svg+xml',
    '.png': 'image/png',
    '.jpg': 'image/jpeg',
    '.gif': 'image/gif',
    '.webp': 'image/webp',
    '.mp3': 'audio/mpeg',
    '.ogg': 'audio/ogg',
    '.wav': 'audio/wav',
  }),
);

export function textContent(path: string, body: string): Content | undefined {
  const type = TYPES.get(extname(path));
  return type === undefined ? undefined : { type, body };
}

/** Reads a file under `folder`. There is none if the path leads outside, be it by `..` or by a link. */
export async function fileIn(folder: string, path: string): Promise<Content | undefined> {
  const type = TYPES.get(extname(path).toLowerCase());
  try {
    const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
    return type && file.startsWith(root + sep) ? { type, body: await readFile(file) } : undefined;
  } catch {
    return undefined;
  }
}
