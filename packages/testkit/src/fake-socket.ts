import type { Plugin } from '@mudlark/kernel';
import { type Socket, type SocketEvents, Transports } from '@mudlark/pipeline';

/** A transport that goes nowhere, so that a test can never reach a real game. */
export class FakeSocket {
  readonly written: Uint8Array[] = [];
  private events: SocketEvents | undefined;

  readonly plugin: Plugin = {
    name: 'test-transport',
    setup: mud =>
      mud.contribute(Transports, { accepts: () => true, open: (_, events) => this.open(events) }, { priority: -1e9 }),
  };

  get connected(): boolean {
    return !!this.events;
  }

  receive(bytes: Uint8Array): void {
    if (!this.events) throw new Error('The game cannot send anything, because the client is not connected.');
    this.events.data(bytes);
  }

  hangUp(error?: Error): void {
    const { events } = this;
    this.events = undefined;
    events?.closed(error);
  }

  private open(events: SocketEvents): Socket {
    this.events = events;
    queueMicrotask(() => this.events === events && events.opened());
    return {
      write: bytes => void this.written.push(Buffer.from(bytes)),
      close: () => queueMicrotask(() => this.events === events && this.hangUp()),
    };
  }
}
