import { isAscii, isUtf8 } from 'node:buffer';
import { decodeText } from '@mudlark/pipeline';

/** Whether a file is in UTF-16: it has the byte-order mark, or begins with two ASCII characters of two bytes each. */
export const isUtf16 = (bytes: Buffer): boolean =>
  /^(?:\xff\xfe|\xfe\xff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/.test(bytes.toString('latin1', 0, 4));

/** Whether a file holds telnet commands, as a dump of a socket does. */
export const hasTelnet = (bytes: Buffer): boolean =>
  !isUtf16(bytes) &&
  !isUtf8(bytes) &&
  /\xff(?:[\xfb\xfd][^\xe0-\xff]|\xf0|\xf9)/.test(bytes.toString('latin1', 0, 1 << 16));

/** Decodes a file that may have been cut short inside a character, or added to by programs that disagree. */
export function decodeLog(bytes: Buffer): string {
  if (isUtf16(bytes)) return decodeText(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  if (isUtf8(bytes)) return decodeText(bytes);
  const unfinished = /[\xc2-\xf4][\x80-\xbf]{0,2}$/.exec(bytes.subarray(-3).toString('latin1'))?.[0].length ?? 0;
  const whole = bytes.subarray(0, bytes.length - unfinished);
  if (isUtf8(whole) && !isAscii(whole)) return decodeText(whole);
  return bytes
    .toString('latin1')
    .replace(/[\x80-\xff][^\r\n]*/g, rest => decodeText(Buffer.from(`..${rest}`, 'latin1')).slice(2))
    .replace(/^\ufeff/, '');
}
