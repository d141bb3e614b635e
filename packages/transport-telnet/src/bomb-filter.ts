import { IAC, NOTHING } from './codes.ts';

/** Game text shrinks to about a tenth. Only endless repetition shrinks more than this. */
const MAX_RATIO = 200;

/** How much text may come at more than that ratio before it is taken for a decompression bomb. */
export const ALLOWANCE = 32 << 20;

/** A line or a telnet command takes about as long to handle as this many bytes of text. */
const STEP_COST = 64;
const LF = 10;

function count(bytes: Buffer, byte: number): number {
  let found = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) found++;
  return found;
}

/** How many times more work the bytes are than plain text of their length. */
const weightOf = (bytes: Buffer): number =>
  Math.max(1, ((count(bytes, LF) + count(bytes, IAC)) * STEP_COST) / bytes.length);

/** Leaves out the middle of a decompression bomb, which would hold up play for minutes. */
export class BombFilter {
  private credit = ALLOWANCE;
  /** The last output that was left out. Ordinary text may have begun at its end. */
  private skipped = NOTHING;

  constructor(private readonly tripped: () => void) {}

  /** Returns what to pass on of `output`, which was inflated from `inputSize` bytes and is the `last` there is for now. */
  filter(output: Buffer, inputSize: number, last: boolean): Buffer {
    const excess = output.length - inputSize * MAX_RATIO;
    const cost = excess > 0 && this.credit > 0 ? excess * weightOf(output) : excess;
    this.credit = Math.min(Math.max(this.credit - cost, 0), ALLOWANCE);
    const { skipped } = this;
    this.skipped = this.credit > 0 || last ? NOTHING : output;
    if (this.skipped === NOTHING) return skipped.length > 0 ? Buffer.concat([skipped, output]) : output;
    if (skipped.length > 0) this.tripped();
    return NOTHING;
  }
}
