import { isAscii } from 'node:buffer';

const ESC = 0x1b;
const BRACKET = 0x5b;

/** The most bytes of colour codes that may stand inside one character. */
const MAX_CODES = 64;

/**
 * Chinese games colour the two halves of a character separately, by putting a colour code between its bytes. This moves
 * such a code to after the character.
 */
export class ColourMover {
  private state: 'between' | 'half' | 'code' = 'between';
  /** The first half waits here, since iconv-lite loses a character if a bad pair is cut between two writes. */
  private lead = 0;
  private readonly codes: number[] = [];

  constructor(private readonly leads: ReadonlySet<number>) {}

  write(bytes: Buffer): Buffer {
    if (this.state === 'between' && isAscii(bytes)) return bytes;
    const moved = Buffer.allocUnsafe(bytes.length + this.codes.length + 1);
    let length = 0;
    for (const byte of bytes) {
      if (this.state === 'between') {
        this.lead = byte;
        if (this.leads.has(byte)) this.state = 'half';
        else moved[length++] = byte;
      } else if (this.codes.length < MAX_CODES && (byte === ESC || (this.state === 'code' && byte >= 0x20))) {
        const last = byte >= 0x40 && !(byte === BRACKET && this.codes.at(-1) === ESC);
        this.codes.push(byte);
        this.state = last ? 'half' : 'code';
      } else {
        // A byte this low is no second half, so the codes keep their place before it.
        const second = byte >= 0x30 && this.state === 'half';
        moved[length++] = this.lead;
        if (second) moved[length++] = byte;
        for (const code of this.codes.splice(0)) moved[length++] = code;
        if (!second) moved[length++] = byte;
        this.state = 'between';
      }
    }
    return moved.subarray(0, length);
  }

  end(): Buffer {
    const held = this.state === 'between' ? [] : [this.lead, ...this.codes.splice(0)];
    this.state = 'between';
    return Buffer.from(held);
  }
}
