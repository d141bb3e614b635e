import type { Undo } from './mud.ts';

interface Effect {
  readonly undo: () => unknown;
  readonly what: string;
}

/** Everything that one run of a plugin has registered. */
export class Owner {
  active = true;
  /** The names of the services it has used and cannot do without. */
  readonly uses = new Set<string>();
  /** The names of those it has found and can do without. */
  readonly finds = new Set<string>();
  private readonly effects = new Set<Effect>();

  constructor(
    readonly name: string,
    readonly rank: number,
    readonly report: (error: unknown) => void,
  ) {}

  get registrations(): string[] {
    return [...this.effects].map(effect => effect.what);
  }

  own(undo: () => unknown, what: string): Undo {
    const effect = { undo, what };
    // An async callback may outlive its plugin. What it registers then is taken back at once.
    if (this.active) this.effects.add(effect);
    else void this.undo(effect);
    return () => {
      if (this.effects.delete(effect)) void this.undo(effect);
    };
  }

  /** Starts every undo at once, newest first, and resolves when the slow ones have finished. */
  async dispose(): Promise<void> {
    this.active = false;
    const undoing = [...this.effects].reverse().map(effect => this.effects.delete(effect) && this.undo(effect));
    await Promise.all(undoing);
  }

  private async undo(effect: Effect): Promise<void> {
    try {
      await effect.undo();
    } catch (error) {
      this.report(error);
    }
  }
}
