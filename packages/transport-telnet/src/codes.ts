/** The telnet commands, from RFC 854 and RFC 885. */
export const IAC = 255;
export const DONT = 254;
export const DO = 253;
export const WONT = 252;
export const WILL = 251;
export const SB = 250;
export const GA = 249;
export const SE = 240;
export const EOR = 239;

/** The numbers of the options that are built in. */
export const Code = {
  binary: 0,
  echo: 1,
  suppressGoAhead: 3,
  terminalType: 24,
  endOfRecord: 25,
  windowSize: 31,
  environment: 39,
  charset: 42,
  compression: 86,
} as const;

export const NOTHING: Buffer = Buffer.alloc(0);

/** Views bytes as a Buffer, without copying them. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Doubles each byte 255, which would otherwise begin a command. */
export const escapeData = (bytes: Buffer): Buffer =>
  bytes.includes(IAC) ? Buffer.from(bytes.toString('latin1').replaceAll('\xff', '\xff\xff'), 'latin1') : bytes;

/** Frames a subnegotiation. */
export const frame = (code: number, payload: Buffer): Buffer =>
  Buffer.concat([Uint8Array.of(IAC, SB, code), escapeData(payload), Uint8Array.of(IAC, SE)]);
