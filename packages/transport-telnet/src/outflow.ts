import type { Socket } from '@mudlark/pipeline';
import type { Deflate } from 'pako';
import { NOTHING } from './codes.ts';
import { pako } from './lazy.ts';

/** Writes to the socket, compressing for as long as an option asks for that. */
export class Outflow {
  private compression: { readonly code: number; readonly deflate: Deflate } | undefined;

  constructor(private readonly socket: Socket) {}

  write(bytes: Uint8Array): void {
    if (this.compression) this.compression.deflate.push(bytes, pako().Z_SYNC_FLUSH);
    else this.socket.write(bytes);
  }

  compress(code: number): void {
    if (this.compression) return;
    const deflate = new (pako().Deflate)();
    deflate.onData = bytes => this.socket.write(Buffer.from(bytes));
    this.compression = { code, deflate };
  }

  /** Ends the compression of option `code` in good order. */
  finish(code: number): void {
    if (this.compression?.code === code) this.compression.deflate.push(NOTHING, pako().Z_FINISH);
    this.abandon(code);
  }

  /** Stops compressing without a last block, which a game that has restarted would take for typing. */
  abandon(code: number): void {
    if (this.compression?.code === code) this.compression = undefined;
  }

  compresses(code: number): boolean {
    return this.compression?.code === code;
  }
}
