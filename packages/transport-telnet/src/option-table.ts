import type { Collection } from '@mudlark/kernel';
import { frame, IAC } from './codes.ts';
import { Negotiation, type Side } from './negotiation.ts';
import type { Handler } from './option.ts';
import type { Outflow } from './outflow.ts';

/** How long an option stays on with no plugin behind it. That lets a reload go unnoticed by the game. */
const GRACE_MS = 2000;

const SIDES = ['game', 'client'] as const;

const covers = ({ side = 'game' }: Handler, wanted: Side): boolean => side === 'either' || side === wanted;

/** The options of one connection. Their state is kept here, so it outlives the plugins that handle them. */
export class OptionTable {
  readonly negotiation: Negotiation = new Negotiation({
    wants: (code, side) => this.wants(code, side),
    write: (verb, code) => this.outflow.write(Buffer.of(IAC, verb, code)),
    changing: (code, again) => (again ? this.outflow.abandon(code) : this.outflow.finish(code)),
    changed: (code, on) => {
      for (const handler of this.handlers(code)) handler[on ? 'on' : 'off']?.();
    },
  });
  /** When each option last lost a handler. */
  private readonly orphans = new Map<number, number>();

  constructor(
    private readonly outflow: Outflow,
    private readonly builtIn: readonly Handler[],
    private readonly added: Collection<Handler>,
  ) {}

  isOn(code: number): boolean {
    return SIDES.some(side => this.negotiation.isOn(code, side));
  }

  send(code: number, payload: Buffer): boolean {
    const on = this.isOn(code);
    if (on) this.outflow.write(frame(code, payload));
    return on;
  }

  deliver(code: number, payload: Buffer): void {
    for (const handler of this.handlers(code)) handler.message?.(payload);
  }

  /** Catches a handler up with a connection that is already open. */
  join(handler: Handler): void {
    const { code, side, offer } = handler;
    if (this.isOn(code)) {
      // A second announcement of compression would be written inside the first.
      if (!this.outflow.compresses(code)) handler.on?.();
      return;
    }
    const refused = SIDES.find(other => covers(handler, other) && this.negotiation.wasRefused(code, other));
    if (refused || offer) this.negotiation.ask(code, refused ?? (side === 'client' ? 'client' : 'game'));
  }

  leave({ code }: Handler): void {
    this.orphans.set(code, performance.now());
  }

  /** Turns off the options whose plugins have gone and not come back. */
  prune(): void {
    for (const [code, since] of this.orphans) {
      if (performance.now() - since < GRACE_MS) continue;
      this.orphans.delete(code);
      for (const side of SIDES) if (!this.wants(code, side)) this.negotiation.withdraw(code, side);
    }
  }

  private wants(code: number, side: Side): boolean {
    return this.handlers(code).some(handler => covers(handler, side));
  }

  private handlers(code: number): Handler[] {
    const added = this.added.items.filter(handler => handler.code === code);
    return added.length > 0 ? added : this.builtIn.filter(handler => handler.code === code);
  }
}
