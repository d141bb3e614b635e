import { NOTHING } from './codes.ts';

/** Game text shrinks to about a tenth. Only endless repetition shrinks more than this. */
const MAX_RATIO = 200;

/** How much text may come at more than that ratio before it is taken for a decompression bomb. */
export const ALLOWANCE = 32 << 20;

/** Leaves out the middle of a decompression bomb, which would hold up play for minutes. */
export class BombFilter {
  private credit = ALLOWANCE;
  /** The last output that was left out. Ordinary text may have begun at its end. */
  private skipped = NOTHING;

  constructor(private readonly tripped: () => void) {}

  /** Returns what to pass on of `output`, which was inflated from `inputSize` bytes and is the `last` there is for now. */
  filter(output: Buffer, inputSize: number, last: boolean): Buffer {
    const excess = output.length - inputSize * MAX_RATIO;
    this.credit = Math.min(Math.max(this.credit - excess, 0), ALLOWANCE);
    const { skipped } = this;
    this.skipped = this.credit > 0 || last ? NOTHING : output;
    if (this.skipped === NOTHING) return skipped.length > 0 ? Buffer.concat([skipped, output]) : output;
    if (skipped.length > 0) this.tripped();
    return NOTHING;
  }
}
