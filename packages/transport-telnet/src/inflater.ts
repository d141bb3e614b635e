import type { ZStream } from 'pako';
import { NOTHING } from './codes.ts';
import { pako } from './lazy.ts';

/** The most that one step inflates. A kilobyte of input can stand for a megabyte of output. */
const STEP = 1 << 16;

/** How much input is kept, to be read again as plain text if it turns out not to be compressed. */
const HINDSIGHT = 4096;

/** What a game's zlib writes at each flush. */
const FLUSH_MARK = Buffer.of(0, 0, 255, 255);

/** What came of one step. `rest` is the input that is still to be read. */
export interface Step {
  readonly output: Buffer;
  readonly rest: Buffer;
  /** With `full` there is more output to come, even without more input. `plain` means the stream never began. */
  readonly outcome: 'open' | 'full' | 'ended' | 'plain' | 'damaged';
}

/** Inflates one MCCP stream, in steps of bounded size. */
export class Inflater {
  private readonly stream: ZStream = new (pako().ZStream)();
  private recent = NOTHING;

  constructor() {
    pako().zlibInflateInit(this.stream);
    this.stream.output = new Uint8Array(STEP);
  }

  /** The input since the game last flushed. A game that restarts without ending its stream has plain text here. */
  get unflushed(): Buffer {
    const mark = this.recent.lastIndexOf(FLUSH_MARK);
    return mark < 0 ? this.recent : this.recent.subarray(mark + FLUSH_MARK.length);
  }

  /** Whether the two bytes of a zlib header have been read. */
  get begun(): boolean {
    return this.stream.total_in >= 2;
  }

  step(input: Buffer): Step {
    const { zlibInflate, Z_SYNC_FLUSH, Z_OK, Z_BUF_ERROR, Z_STREAM_END } = pako();
    const { stream } = this;
    if (!this.begun) {
      const start = Buffer.concat([this.recent, input]);
      if (!mayBeHeader(start)) return { output: NOTHING, rest: start, outcome: 'plain' };
    }
    Object.assign(stream, { input, next_in: 0, avail_in: input.length, next_out: 0, avail_out: STEP });
    const status = zlibInflate(stream, Z_SYNC_FLUSH);
    const output = Buffer.from(stream.output.subarray(0, stream.next_out));
    const rest = input.subarray(stream.next_in);
    this.recent = Buffer.concat([this.recent, input.subarray(0, stream.next_in)]).subarray(-HINDSIGHT);
    if (status === Z_STREAM_END) return { output, rest, outcome: 'ended' };
    if (status === Z_OK || status === Z_BUF_ERROR)
      return { output, rest, outcome: stream.avail_out === 0 ? 'full' : 'open' };
    return { output, rest: Buffer.concat([this.unflushed, rest]), outcome: 'damaged' };
  }
}

/** RFC 1950: deflate, a window of at most 32 KB, no preset dictionary, and a check on the two bytes. */
function mayBeHeader([method = 8, flags]: Buffer): boolean {
  if ((method & 0x8f) !== 8) return false;
  return flags === undefined || ((flags & 0x20) === 0 && (method * 256 + flags) % 31 === 0);
}
