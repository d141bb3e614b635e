import { BombFilter } from './bomb-filter.ts';
import { NOTHING } from './codes.ts';
import { Inflater } from './inflater.ts';

/**
 * How many bytes are passed on before the rest of the program gets a turn. It is one full read, after which Node would
 * otherwise read up to 31 more before it looked at the keyboard.
 */
const TURN = 1 << 16;

/** What compressed bytes hardly ever look like: a short line, a long run of text, or a usual option's offer. */
const PLAIN = /[\x1b\r\n -~]{16}|[\x1b\r\n -~]{2,13}(?:\r\n|\n\r)|\xff[\xfa-\xfd][\x01\x18\x1fEFV\xc9]/;
const LONGEST_PLAIN = 16;

/** Where the plain bytes go. */
export interface Outlet {
  /** Takes plain bytes. If they announce compression, it returns those after the announcement. */
  read(bytes: Buffer): Buffer | undefined;
  pause(paused: boolean): void;
  damaged(): void;
  bombed(): void;
}

/** Undoes MCCP2. It holds the socket back while it works through a burst, so memory stays bounded. */
export class Inflow {
  private readonly queue: Buffer[] = [];
  private readonly bombs = new BombFilter(() => this.outlet.bombed());
  private inflater: Inflater | undefined;
  /** After damage, the last few bytes of the search for plain text. */
  private lost: Buffer | undefined;
  private busy = false;
  private resting: Promise<void> | undefined;
  private passed = 0;

  constructor(private readonly outlet: Outlet) {}

  get compressed(): boolean {
    return this.inflater !== undefined;
  }

  push(bytes: Buffer): void {
    this.queue.push(bytes);
    if (!this.busy && !this.resting) this.drain();
  }

  /** Passes on all that is still held. */
  async end(): Promise<void> {
    while (this.resting) await this.resting;
    if (this.inflater?.begun === false) this.outlet.read(this.inflater.unflushed);
  }

  private drain(): void {
    this.busy = true;
    this.passed = 0;
    try {
      while (this.passed < TURN) {
        const bytes = this.queue.shift();
        if (!bytes) return;
        if (this.inflater) this.inflate(this.inflater, bytes);
        else if (this.lost) this.search(Buffer.concat([this.lost, bytes]));
        else this.pass(bytes);
      }
      this.resting = this.rest();
    } finally {
      this.busy = false;
    }
  }

  private async rest(): Promise<void> {
    this.outlet.pause(true);
    await new Promise(resolve => setImmediate(resolve));
    this.resting = undefined;
    this.drain();
    if (!this.resting) this.outlet.pause(false);
  }

  private pass(bytes: Buffer): void {
    const rest = this.outlet.read(bytes);
    this.passed += bytes.length - (rest?.length ?? 0);
    if (!rest) return;
    this.inflater = new Inflater();
    this.queue.unshift(rest);
  }

  private inflate(inflater: Inflater, bytes: Buffer): void {
    const { output, rest, outcome } = inflater.step(bytes);
    if (rest.length > 0 || outcome === 'full') this.queue.unshift(rest);
    this.passed += output.length;
    this.outlet.read(this.bombs.filter(output, bytes.length - rest.length, outcome !== 'full'));
    if (outcome === 'open' || outcome === 'full') return;
    this.inflater = undefined;
    if (outcome !== 'damaged') return;
    this.lost = NOTHING;
    this.outlet.damaged();
  }

  /** Skips what can no longer be inflated, up to where the game is writing plainly again. */
  private search(bytes: Buffer): void {
    const start = bytes.toString('latin1').search(PLAIN);
    this.lost = start < 0 ? bytes.subarray(-LONGEST_PLAIN) : undefined;
    if (start >= 0) this.pass(bytes.subarray(start));
  }
}
