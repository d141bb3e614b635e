import { definePlugin, type Listener, type Mud, Supervisors, type Undo } from '@mudlark/kernel';
import * as z from 'zod';
import { Clock } from './clock.ts';
import { Connection, Receivers } from './connection.ts';
import { describeError, ErrorLocators, FaultFolder } from './faults.ts';
import { Guard, Runner, Watchdogs } from './guard.ts';
import { Profile } from './host.ts';
import { Inbound } from './inbound.ts';
import { Line } from './line.ts';
import { BARREN, LoopGuard } from './loops.ts';
import { Outbound } from './outbound.ts';
import { Printer } from './printer.ts';
import { Program } from './program.ts';
import { createRule, describeRule, type Rule } from './rule.ts';
import { Input, Lines, Notices, Print, type PrintOptions, RunCommand, Send, UnfinishedText } from './services.ts';
import { bindHooks, Hooks, Matchers, StageHooks } from './stages.ts';

const RECENT_LINES = 500;

const count = (initial: number, description: string): z.ZodDefault<z.ZodInt> =>
  z.int().positive().default(initial).describe(description);

const Options = z.strictObject({
  echo: z.boolean().default(true).describe('Show each command that is sent.'),
  quietMs: count(100, 'How long unfinished text waits before prompt triggers see it.'),
  maxLineLength: count(131_072, 'A longer line is shown in pieces.'),
  maxDepth: count(32, 'The longest chain of rules setting off rules.'),
  maxEffects: count(10_000, 'The most lines and commands that may come of one cause.'),
  maxRepeats: count(50, 'A rule that sends the same command this often, with nothing typed, is paused.'),
  repeatSeconds: count(10, 'The time within which repeats are counted.'),
});

/** Line numbers go on rising across restarts of the plugin, so they are keyed by something that lasts the session. */
const counters = new WeakMap<object, { last: number; next(): number }>();

function counterOf(session: object): { next(): number } {
  const counter = counters.get(session) ?? { last: 0, next: (): number => ++counter.last };
  counters.set(session, counter);
  return counter;
}

/** The parts of one session's pipeline, wired together. */
class Pipeline {
  readonly runner: Runner;
  readonly loops: LoopGuard;
  readonly inbound: Inbound;
  readonly outbound: Outbound;
  readonly recent: Line[] = [];
  unfinished: Line | undefined;
  private readonly printer: Printer;
  private readonly folder = new FaultFolder();
  private readonly listenerRules = new WeakMap<Listener, Rule>();
  private cancelQuiet: Undo | undefined;
  readonly program: () => Program;

  constructor(
    private readonly mud: Mud,
    private readonly options: z.infer<typeof Options>,
  ) {
    const [hooks, matchers, watchdogs] = [mud.collect(StageHooks), mud.collect(Matchers), mud.collect(Watchdogs)];
    let current = new Program(hooks.entries);
    this.program = () => {
      if (current.source !== hooks.entries) current = new Program(hooks.entries);
      return current;
    };
    this.runner = new Runner({
      watchdog: () => watchdogs.items[0],
      fault: (error, rule) => this.fault(error, rule),
      stopped: (rule, limit) =>
        this.complain(
          `Stopped ${describeRule(rule)}, which ran for over ${limit / 1000} s.${rule.state === 'off' && !rule.trial ? ' It is now switched off.' : ''}`,
        ),
    });
    const { runner, program } = this;
    const shared = { runner, program, now: mud.clock.now, complain: (text: string) => this.complain(text) };
    this.loops = new LoopGuard(runner, options, shared.complain);
    this.inbound = runner.backlog = new Inbound({
      ...shared,
      maxLineLength: options.maxLineLength,
      counter: counterOf(mud.collect(Receivers)),
      matchers: () => matchers.items,
      done: line => this.remember(line),
      unfinished: line => this.showUnfinished(line),
    });
    const { loops, inbound } = this;
    this.outbound = new Outbound({ ...shared, loops, inbound, connection: mud.connection, echo: options.echo });
    this.printer = new Printer(inbound, runner);
  }

  print(value: unknown, origin: 'script' | 'client', by: Rule, options: PrintOptions): void {
    this.runner.enter(() => {
      const cause = this.loops.derive(by);
      if (cause) this.printer.print(value, origin, cause, options);
    });
  }

  complain(text: string): void {
    this.runner.enter(() => this.printer.print(text, 'client', BARREN, { tags: ['error'] }));
  }

  describe(error: unknown): string {
    return describeError(error, this.mud.profile.dir, this.mud.collect(ErrorLocators).items);
  }

  fault(error: unknown, rule: Rule | undefined): void {
    if (!this.mud.active) return;
    const answersPlayer = this.runner.cause?.chain.typed === true && this.runner.cause.depth === 0;
    const description = this.describe(error);
    const text = rule ? this.folder.fold(description, rule, answersPlayer, this.mud.clock.now()) : description;
    if (text) this.complain(text);
  }

  supervise(listener: Listener, run: () => unknown): void {
    const rule = this.listenerRules.get(listener) ?? createRule({ name: listener.owner }, 'listener', listener.event);
    this.listenerRules.set(listener, rule);
    this.runner.enter(() => {
      if (!this.loops.allowsListener(rule)) return;
      this.runner.listeners++;
      this.runner.call(rule, undefined, run);
      this.runner.listeners--;
    });
  }

  private remember(line: Line): void {
    // Trimming in one go, now and then, is cheaper than at every line.
    if (this.recent.push(line) === 2 * RECENT_LINES) this.recent.splice(0, RECENT_LINES);
  }

  private showUnfinished(line: Line | undefined): void {
    if (!line && !this.unfinished) return;
    this.unfinished = line;
    this.cancelQuiet?.();
    const preview = (): void => this.runner.enter(() => this.inbound.preview());
    if (line) this.cancelQuiet = this.mud.clock.after(this.options.quietMs, preview);
    this.mud.events.emit(UnfinishedText, line);
  }
}

/** Gives `bind` a rule that answers for what an owner does outside any callback, such as after an `await`. */
const asOwner =
  <T>(bind: (rule: Rule, owner: Mud) => T) =>
  (owner: Mud): T =>
    bind(createRule(owner, 'code'), owner);

/** Runs the stages in both directions, under the loop guard. */
export const pipeline = definePlugin({
  name: 'pipeline',
  description: 'Takes lines and commands through the stages, and stops loops.',
  needs: [Connection, Clock, Profile],
  provides: [Hooks, Send, RunCommand, Print, Notices, Input, Lines, Guard],
  options: Options,
  setup(mud, options) {
    const flow = new Pipeline(mud, options);
    const { runner, inbound, outbound } = flow;

    mud.provide(Hooks, bindHooks);
    mud.provide(Guard, () => runner);
    // An async function may outlive its script. It then has no more say.
    mud.provide(
      Send,
      asOwner((rule, owner) => text => void (owner.active && outbound.send(text, rule))),
    );
    mud.provide(
      RunCommand,
      asOwner((rule, owner) => text => void (owner.active && outbound.command(text, rule))),
    );
    mud.provide(
      Print,
      asOwner(
        (rule, owner) =>
          (text, how = {}) =>
            void (owner.active && flow.print(text, 'script', rule, how)),
      ),
    );
    mud.provide(
      Notices,
      asOwner(rule => ({
        info: text => flow.print(text, 'client', rule, { tags: ['notice'] }),
        error: text => flow.complain(text),
        fault: (error, by) => flow.fault(error, by),
        describe: error => flow.describe(error),
      })),
    );
    mud.provide(Input, () => ({ type: (text, how) => outbound.type(text, how?.secret ?? false) }));
    mud.provide(Lines, () => ({
      get unfinished() {
        return flow.unfinished;
      },
      recent: () => flow.recent.slice(-RECENT_LINES),
      sample(raw) {
        const line = Object.assign(new Line(raw, 'game', runner), { provisional: true });
        for (const { hook } of flow.program().steps.decode)
          if (hook) runner.run(hook.rule, () => hook.run(line as never, '' as never));
        return line;
      },
    }));

    mud.contribute(Supervisors, (listener, run) => flow.supervise(listener, run));
    mud.contribute(Receivers, pieces => runner.enter(() => inbound.receive(pieces)));
    mud.ready(() => {
      inbound.held = false;
      runner.enter();
    });
  },
});
