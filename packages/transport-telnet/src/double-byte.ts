import { isAscii } from 'node:buffer';

const ESC = 0x1b;
const BRACKET = 0x5b;

/** Stands in for half a character. iconv-lite loses a character if it is left holding a bad half between writes. */
const INVALID = 0xff;

/** The most bytes of colour codes that may stand inside one character. */
const MAX_CODES = 64;

/**
 * Chinese games colour the two halves of a character separately, by putting a colour code between its bytes. This moves
 * such a code to after the character.
 */
export class ColourMover {
  private state: 'between' | 'half' | 'code' = 'between';
  private lead = 0;
  private readonly codes: number[] = [];

  constructor(
    private readonly leads: ReadonlySet<number>,
    private readonly isPair: (lead: number, second: number) => boolean,
  ) {}

  write(bytes: Buffer): Buffer {
    if (this.state === 'between' && isAscii(bytes)) return bytes;
    const moved = Buffer.allocUnsafe(bytes.length + this.codes.length + 1);
    let length = 0;
    for (const byte of bytes) {
      if (this.state !== 'between') {
        if (this.takeCode(byte)) continue;
        const second = this.state === 'half' && this.isPair(this.lead, byte);
        moved[length++] = second ? this.lead : INVALID;
        if (second) moved[length++] = byte;
        while (this.codes.length > 0) moved[length++] = this.codes.shift() as number;
        this.state = 'between';
        if (second) continue;
      }
      this.lead = byte;
      if (this.leads.has(byte)) this.state = 'half';
      else moved[length++] = byte;
    }
    return moved.subarray(0, length);
  }

  end(): Buffer {
    const held = this.state === 'between' ? [] : [INVALID, ...this.codes.splice(0)];
    this.state = 'between';
    return Buffer.from(held);
  }

  private takeCode(byte: number): boolean {
    const belongs = byte === ESC || (this.state === 'code' && byte >= 0x20 && byte < 0x7f);
    if (!belongs || this.codes.length >= MAX_CODES) return false;
    const last = byte >= 0x40 && !(byte === BRACKET && this.codes.at(-1) === ESC);
    this.codes.push(byte);
    this.state = last ? 'half' : 'code';
    return true;
  }
}
