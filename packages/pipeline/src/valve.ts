import type { Socket } from './transport.ts';

/** Stands before a socket that both the codec and views may pause, and keeps it paused until all have let go. */
export class Valve implements Socket {
  private paused = false;
  private holds = 0;

  constructor(private readonly socket: Socket) {}

  write(bytes: Uint8Array): void {
    this.socket.write(bytes);
  }

  close(): void {
    this.socket.close();
  }

  pause(paused: boolean): void {
    this.paused = paused;
    this.socket.pause?.(paused || this.holds > 0);
  }

  async pauseUntil(ready: Promise<unknown>): Promise<void> {
    this.holds++;
    this.pause(this.paused);
    await Promise.allSettled([ready]);
    this.holds--;
    this.pause(this.paused);
  }
}
