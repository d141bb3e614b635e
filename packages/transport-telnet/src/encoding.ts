import { isAscii } from 'node:buffer';
import { NOTHING } from './codes.ts';
import { ColourMover } from './double-byte.ts';
import { iconv } from './lazy.ts';
import { Utf8Decoder } from './utf8.ts';

/** Turns bytes into text, holding back a character that has only begun. */
export interface Decoder {
  write(bytes: Buffer): string;
  /** Hands over what is held back. */
  end(): string;
}

/** A way to write text as bytes. */
export interface Encoding {
  readonly name: string;
  readonly unicode: boolean;
  decoder(): Decoder;
  /** A character that the encoding lacks becomes a question mark. */
  encode(text: string): Buffer;
}

const utf8 = (orLatin1: boolean): Encoding => ({
  name: 'UTF-8',
  unicode: true,
  decoder: () => new Utf8Decoder(orLatin1),
  encode: text => Buffer.from(text),
});

const LATIN_1: Encoding = {
  name: 'ISO-8859-1',
  unicode: false,
  decoder: () => ({ write: bytes => bytes.toString('latin1'), end: () => '' }),
  encode: text => Buffer.from(text.replace(/[\u0100-\u{10ffff}]/gu, '?'), 'latin1'),
};

/** UTF-8, with any byte that is not valid UTF-8 read as Latin-1. */
export const DEFAULT_ENCODING: Encoding = utf8(true);

const HIGH_BYTES = Array.from({ length: 128 }, (_, index) => 128 + index);

function fromIconv(name: string): Encoding {
  const open = (): ReturnType<ReturnType<typeof iconv>['getDecoder']> => iconv().getDecoder(name);
  const leads = new Set(HIGH_BYTES.filter(byte => open().write(Buffer.of(byte)) === ''));
  // Unicode and EUC-JP have characters of other lengths than one and two.
  const doubleByte = leads.size > 0 && !/utf|ucs|cesu|jp/i.test(name);
  const pairs: boolean[] = [];
  const isPair = (lead: number, second: number): boolean => {
    const key = lead * 256 + second;
    pairs[key] ??= !open().write(Buffer.of(lead, second)).startsWith('\ufffd');
    return pairs[key];
  };
  return {
    name: name.toUpperCase(),
    unicode: false,
    encode: text => iconv().encode(text, name),
    decoder() {
      const decoder = open();
      const mover = doubleByte ? new ColourMover(leads, isPair) : undefined;
      return {
        write: bytes => decoder.write(mover?.write(bytes) ?? bytes),
        end: () => decoder.write(mover?.end() ?? NOTHING) + (decoder.end() ?? ''),
      };
    },
  };
}

/** Preparing an encoding takes a while, and a game may name the same one again and again. */
const found = new Map<string, Encoding>();
const MAX_REMEMBERED = 64;

/** Finds an encoding by any of its usual names. */
export function findEncoding(name: string): Encoding | undefined {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, '');
  if (key === 'utf8') return utf8(false);
  if (key === 'latin1' || key === 'iso88591') return LATIN_1;
  // iconv-lite also knows some names that are not character sets.
  if (key === 'base64' || key === 'hex' || key in Object.prototype || !iconv().encodingExists(name)) return undefined;
  const encoding = found.get(key) ?? fromIconv(name);
  if (found.size < MAX_REMEMBERED) found.set(key, encoding);
  return encoding;
}

/** Returns a world's encoding, or throws an error that suggests some names. */
export function encodingOf(name: string | undefined): Encoding {
  const encoding = name ? findEncoding(name) : DEFAULT_ENCODING;
  if (encoding) return encoding;
  throw new Error(`"${name}" is not a known encoding. Try utf-8, latin1, windows-1252, cp437, koi8-r, gbk or big5.`);
}

/** Whether ASCII is written as itself, which commands and colour codes depend on. */
export function keepsAscii(encoding: Encoding): boolean {
  const sample = encoding.encode('a+\x1b');
  return sample.length === 3 && isAscii(sample);
}

/** Decodes bytes that are complete in themselves. */
export function decodeWhole(encoding: Encoding, bytes: Buffer): string {
  const decoder = encoding.decoder();
  return decoder.write(bytes) + decoder.end();
}
