import { isAscii, isUtf8 } from 'node:buffer';
import { NOTHING } from './codes.ts';

/** Runs of well-formed UTF-8 beyond ASCII, in bytes read as Latin-1. The table is in section 4 of RFC 3629. */
const SEQUENCES =
  /(?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}){1,4096}/g;

/** Counts the bytes at the end that begin a character and do not finish it. */
function unfinishedLength(bytes: Buffer): number {
  for (let length = 1; length <= Math.min(3, bytes.length); length++) {
    const byte = bytes[bytes.length - length] as number;
    if (byte < 0x80 || byte > 0xf4) break;
    if (byte >= 0xc0) return length < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? length : 0;
  }
  return 0;
}

/** Decodes UTF-8. Bytes that are not valid are read as Latin-1, or else become the replacement character. */
export class Utf8Decoder {
  private held = NOTHING;

  constructor(private readonly orLatin1: boolean) {}

  write(next: Buffer): string {
    if (this.held.length === 0 && isAscii(next)) return next.toString('latin1');
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, next]) : next;
    const end = bytes.length - unfinishedLength(bytes);
    this.held = end < bytes.length ? Buffer.from(bytes.subarray(end)) : NOTHING;
    return this.decode(bytes.subarray(0, end));
  }

  end(): string {
    const { held } = this;
    this.held = NOTHING;
    return this.decode(held);
  }

  private decode(bytes: Buffer): string {
    if (!this.orLatin1 || isUtf8(bytes)) return bytes.toString();
    return bytes.toString('latin1').replace(SEQUENCES, run => Buffer.from(run, 'latin1').toString());
  }
}
