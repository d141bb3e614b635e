import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';

/** What Windows-1252 has at 0x80 to 0x9f, where Latin-1 has control characters that no one saves on purpose. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const asWindows1252 = (bytes: string): string =>
  bytes.replace(/[\x80-\x9f]/g, byte => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));

/** Reads Latin-1, unless the file is mostly UTF-8 with a stray byte or a cut-off end, when only those are. */
function decodeMixed(buffer: Buffer): string {
  const bytes = buffer.toString('latin1');
  let lead = 0;
  const mixed = bytes.replace(HIGH_BYTES, run => {
    lead += run.length > 1 ? 1 : -1;
    return run.length > 1 ? Buffer.from(run, 'latin1').toString() : asWindows1252(run);
  });
  return lead >= 0 ? mixed : asWindows1252(bytes);
}

/** Decodes a file as editors save them: UTF-8 or UTF-16, with or without a byte-order mark, or else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [a, b, c, d] = buffer;
  const whole = buffer.length % 2 === 0;
  let text: string;
  if ((a === 0xff && b === 0xfe) || (whole && a && b === 0 && !d)) text = buffer.toString('utf16le');
  else if (whole && ((a === 0xfe && b === 0xff) || (a === 0 && b && !c)))
    text = Buffer.from(buffer).swap16().toString('utf16le');
  else if (isUtf8(buffer)) text = buffer.toString('utf8');
  else text = decodeMixed(buffer);
  return text.replace(/^\ufeff+/, '');
}

/** Makes any name, even one that a game chose, into one harmless file name. Different names stay different. */
export function safeFileName(name: string): string {
  const readable = name.replace(/:(\d+)$/, '_$1');
  const safe = readable
    .replace(/[^\p{L}\p{N} _+.-]|^[. ]|[. ]$/gu, '_')
    .slice(0, 60)
    .replace(/[\ud800-\udbff]$/, '');
  const reserved = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(safe);
  if (safe && safe === readable && !reserved) return safe;
  return `${reserved ? '_' : ''}${safe}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}
