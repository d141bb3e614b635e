import { Code, DONT, EOR, IAC, NOTHING, SB, SE, WILL } from './codes.ts';

/** The longest subnegotiation. The largest that games send, such as GMCP maps, are a few hundred kilobytes. */
export const MAX_MESSAGE = 1 << 20;

const LF = 10;
const BYTE_255 = Buffer.of(IAC);

/** Options whose payload from a game has one length, so that a missing end is noticed at once. */
const FIXED_LENGTHS: ReadonlyMap<number, number> = new Map([
  [Code.terminalType, 1],
  [Code.compression, 0],
]);

/** The last byte on a line that can belong to a payload: the end of a JSON object, or a control such as MSDP's. */
const PAYLOAD = /^[^\x1b\r\n]*[}\x00-\x06]/;

/** Hears the parts of a telnet stream, in order. */
export interface Parts {
  data(bytes: Buffer): void;
  command(command: number): void;
  negotiation(verb: number, code: number): void;
  /** Returns true if the bytes that follow are not for this parser, as when compression begins. */
  message(code: number, payload: Buffer): boolean;
  oversize(code: number): void;
}

type State = 'data' | 'command' | 'option' | 'code' | 'payload' | 'payload-command';

/** Cuts a telnet stream into its parts. It passes on runs of data, and looks only at the bytes of commands. */
export class Parser {
  private state: State = 'data';
  private verb = 0;
  private code = 0;
  private payload = NOTHING;
  private length = 0;
  private hasLineEnd = false;
  private stopped = false;

  constructor(private readonly parts: Parts) {}

  /** Whether an open subnegotiation holds a line end, and so may be swallowing text. */
  get suspect(): boolean {
    return this.hasLineEnd;
  }

  /** Reads `bytes`, and returns those left over if a message stopped it. */
  push(bytes: Buffer): Buffer | undefined {
    this.stopped = false;
    let at = 0;
    while (at < bytes.length && !this.stopped) {
      if (this.state === 'data') at = this.readData(bytes, at);
      else if (this.state === 'payload') at = this.readPayload(bytes, at);
      else this.readByte(bytes[at++] as number);
    }
    return this.stopped ? bytes.subarray(at) : undefined;
  }

  /** Gives up on an open subnegotiation that holds a line end, and passes on the text that it had swallowed. */
  release(): void {
    if (!this.hasLineEnd) return;
    this.state = this.state === 'payload' ? 'data' : 'command';
    const held = this.take();
    const end = PAYLOAD.exec(held.toString('latin1', 0, held.indexOf(LF)))?.[0].length ?? 0;
    if (end > 0) this.parts.message(this.code, held.subarray(0, end));
    this.parts.data(held.subarray(end));
  }

  private readData(bytes: Buffer, from: number): number {
    const command = bytes.indexOf(IAC, from);
    const end = command < 0 ? bytes.length : command;
    if (end > from) this.parts.data(bytes.subarray(from, end));
    if (command >= 0) this.state = 'command';
    return end + 1;
  }

  private readPayload(bytes: Buffer, from: number): number {
    if (bytes[from] === IAC) {
      this.state = 'payload-command';
      return from + 1;
    }
    const room = (FIXED_LENGTHS.get(this.code) ?? MAX_MESSAGE) - this.length;
    const command = bytes.indexOf(IAC, from);
    const run = bytes.subarray(from, command < 0 ? bytes.length : command);
    if (room > 0) {
      this.keep(run.subarray(0, room));
      return from + Math.min(room, run.length);
    }
    if (FIXED_LENGTHS.has(this.code)) this.finish();
    else if (this.overflow()) {
      const lineEnd = run.indexOf(LF);
      if (lineEnd >= 0) this.finish();
      return from + (lineEnd + 1 || run.length);
    }
    return from;
  }

  /** Gives up on an oversize payload. Returns true if it is dropped, up to its end or a line end; otherwise it is text. */
  private overflow(): boolean {
    if (this.length <= MAX_MESSAGE) this.parts.oversize(this.code);
    this.release();
    if (this.state === 'data') return false;
    this.payload = NOTHING;
    this.length = Number.POSITIVE_INFINITY;
    return true;
  }

  private readByte(byte: number): void {
    if (this.state === 'command') this.readCommand(byte);
    else if (this.state === 'payload-command') this.readPayloadCommand(byte);
    else if (this.state === 'code') {
      this.code = byte;
      this.state = 'payload';
    } else {
      this.state = 'data';
      this.parts.negotiation(this.verb, byte);
    }
  }

  private readCommand(byte: number): void {
    this.state = 'data';
    this.verb = byte;
    if (byte === IAC) this.parts.data(BYTE_255);
    else if (byte === SB) this.state = 'code';
    else if (byte >= WILL && byte <= DONT) this.state = 'option';
    else if (byte >= EOR) this.parts.command(byte);
    // Games that write Latin-1 or a Cyrillic code page often forget to double the letter at 255.
    else this.parts.data(Buffer.of(IAC, byte));
  }

  private readPayloadCommand(byte: number): void {
    if (byte === SE) this.finish();
    else if (byte === IAC || byte < EOR) {
      this.state = 'payload';
      const run = byte === IAC ? BYTE_255 : Buffer.of(IAC, byte);
      if (this.length + run.length <= MAX_MESSAGE) this.keep(run);
      else if (!this.overflow()) this.parts.data(run);
    } else {
      // Another command has begun, so the game left this one unclosed.
      if (this.hasLineEnd) this.release();
      else this.finish();
      this.readCommand(byte);
    }
  }

  private keep(run: Buffer): void {
    const length = this.length + run.length;
    if (length > this.payload.length) this.payload = Buffer.concat([this.payload], length + this.length);
    this.length += run.copy(this.payload, this.length);
    this.hasLineEnd ||= run.includes(LF);
  }

  private take(): Buffer {
    const payload = this.payload.subarray(0, this.length);
    this.payload = NOTHING;
    this.length = 0;
    this.hasLineEnd = false;
    return payload;
  }

  private finish(): void {
    const whole = this.length <= MAX_MESSAGE;
    const payload = this.take();
    this.state = 'data';
    this.stopped = whole && this.parts.message(this.code, payload);
  }
}
