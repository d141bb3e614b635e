import { type Installation, type Mud, Scope } from '@mudlark/kernel';
import { createRule, describeError, Notices, type Rule, type Session, World } from '@mudlark/pipeline';
import type { Plan } from './roster.ts';

/** Errors that belong to no rule are folded by their wording. This many wordings are remembered. */
const MAX_STRAYS = 100;

interface Surroundings {
  readonly app: Scope;
  readonly dir: string;
  /** Takes the messages that the session cannot show. */
  readonly report: (message: string) => void;
  readonly closed: () => void;
}

/** Words what the kernel reports, with the name of the plugin unless that is plain already. */
export function describeReport(description: string, plugin: string): string {
  return description.includes(plugin) ? description : `${description} [${plugin}]`;
}

/** One world's scope, and the way that trouble in it reaches the player. */
export class OpenSession implements Session {
  readonly mud: Mud;
  private readonly scope: Scope;
  private readonly strays = new Map<string, Rule>();
  /** Messages wait here while the plugins start. */
  private early: (() => void)[] | undefined = [];
  private closing: Promise<void> | undefined;

  constructor(
    readonly id: string,
    readonly world: World,
    private readonly around: Surroundings,
  ) {
    this.scope = new Scope((error, plugin) => this.tell(() => this.word(error, plugin)), around.app);
    this.mud = this.scope.mud;
  }

  async start({ installations, problems }: Plan): Promise<void> {
    const world: Installation = {
      plugin: {
        name: 'world',
        description: 'Says which world the session is for.',
        provides: [World],
        setup: mud => mud.provide(World, () => this.world),
      },
    };
    for (const problem of problems) this.tell(() => problem);
    await this.scope.start([world, ...installations.filter(({ plugin }) => plugin.scope !== 'app')]);
    const early = this.early ?? [];
    this.early = undefined;
    for (const show of early) show();
  }

  tell(message: () => string): void {
    const notices = this.mud.find(Notices);
    if (this.early) this.early.push(() => this.tell(message));
    else if (notices && !this.closing) notices.error(message());
    else this.around.report(message());
  }

  /** Shows an error that nothing caught. Repeats are folded. */
  stray(error: unknown): void {
    const notices = this.mud.find(Notices);
    if (!notices || this.early) {
      this.tell(() => this.word(error, 'uncaught'));
      return;
    }
    const key = notices.describe(error).replace(/\d+/g, '');
    if (this.strays.size >= MAX_STRAYS) this.strays.clear();
    const rule = this.strays.get(key) ?? createRule({ name: 'uncaught' }, 'callback');
    this.strays.set(key, rule);
    notices.fault(error, rule);
  }

  inventory(): string[] {
    return this.scope.inventory();
  }

  close(): Promise<void> {
    this.closing ??= this.hangUp()
      .then(() => this.scope.dispose())
      .then(this.around.closed);
    return this.closing;
  }

  /** Hanging up first lets scripts and logs hear of it. */
  private async hangUp(): Promise<void> {
    await this.mud.connection?.disconnect();
  }

  private word(error: unknown, plugin: string): string {
    return describeReport(this.mud.find(Notices)?.describe(error) ?? describeError(error, this.around.dir), plugin);
  }
}
