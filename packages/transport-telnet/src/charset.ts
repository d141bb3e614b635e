import { Code } from './codes.ts';
import { DEFAULT_ENCODING, type Encoding, findEncoding, keepsAscii } from './encoding.ts';
import type { Handler } from './option.ts';

const REQUEST = '\x01';
const ACCEPTED = '\x02';
const REJECTED = '\x03';
const TABLE_IS = '\x04';
const TABLE_REJECTED = '\x05';

/** How many of the game's character sets are looked at. */
const MAX_OFFERS = 32;

const EVERY_HIGH_BYTE = Buffer.from(Array.from({ length: 256 }, (_, index) => 128 + (index >> 1)));

/** Encodings go by many names, so two are compared by what they do. */
const same = (a: Encoding, b: Encoding): boolean =>
  a.decoder().write(EVERY_HIGH_BYTE) === b.decoder().write(EVERY_HIGH_BYTE);

/** What CHARSET needs from the connection. */
export interface CharsetLink {
  /** The encoding that the player chose, if any. */
  readonly chosen: Encoding | undefined;
  reply(code: number, payload: string): void;
  use(encoding: Encoding): void;
}

function pick(names: string[], chosen: Encoding | undefined): [name: string, encoding: Encoding] | undefined {
  const unicode = names.find(name => /^utf-?8$/i.test(name));
  if (unicode && (chosen?.unicode ?? true)) return [unicode, chosen ?? DEFAULT_ENCODING];
  for (const name of names.slice(0, MAX_OFFERS)) {
    const encoding = findEncoding(name);
    if (!encoding || !keepsAscii(encoding) || (chosen && !same(chosen, encoding))) continue;
    // Games that promise ASCII still pass on what other players type.
    return [name, chosen ?? (/ascii/i.test(name) ? DEFAULT_ENCODING : encoding)];
  }
  return undefined;
}

/** CHARSET, from RFC 2066. The player's choice stands; with none, UTF-8 is preferred. */
export function charset(link: CharsetLink): Handler {
  return {
    code: Code.charset,
    side: 'either',
    message(payload) {
      const text = payload.toString('latin1');
      if (text[0] === TABLE_IS) link.reply(Code.charset, TABLE_REJECTED);
      if (text[0] !== REQUEST) return;
      const list = text.slice(1).replace(/^ ?\[TTABLE ?\]./s, '');
      // The first byte is the separator, but some games leave it out.
      const names = /^[a-z]/i.test(list) ? list.split(/[ ;,]/) : list.slice(1).split(list[0] ?? ' ');
      const picked = pick(names, link.chosen);
      link.reply(Code.charset, picked ? ACCEPTED + picked[0] : REJECTED);
      if (picked) link.use(picked[1]);
    },
  };
}
