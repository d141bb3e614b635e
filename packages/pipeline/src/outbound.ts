import { Command } from './command.ts';
import type { Connection } from './connection.ts';
import type { Runner } from './guard.ts';
import type { Inbound } from './inbound.ts';
import { Line } from './line.ts';
import type { LoopGuard } from './loops.ts';
import { Phrase } from './phrase.ts';
import { plainText } from './plain.ts';
import type { Program } from './program.ts';
import { type Cause, describeRule, type Rule } from './rule.ts';
import type { Hook } from './stages.ts';

/** Aliases that double their arguments would otherwise fill the memory long before the loop guard's depth. */
const MAX_COMMAND_LENGTH = 1 << 20;

interface Surroundings {
  readonly runner: Runner;
  readonly loops: LoopGuard;
  readonly inbound: Inbound;
  readonly connection: Connection;
  readonly echo: boolean;
  program(): Program;
  now(): number;
  complain(text: string): void;
}

/** Takes commands to the game. They run at once and depth first, so they keep their order however they expand. */
export class Outbound {
  constructor(private readonly around: Surroundings) {}

  type(text: string, secret: boolean): void {
    const { runner, loops, connection } = this.around;
    for (const row of text.split(/\r\n|[\r\n]/))
      runner.enter(() => {
        const command = new Command(Phrase.of(row), loops.typed());
        if (secret || connection.hidesEcho) this.write(command, true);
        else this.pass('typed', command, () => this.expand(command));
      });
  }

  command(text: string | Phrase, by: Rule): void {
    for (const row of Phrase.of(text).split(/\r\n|[\r\n]/g)) this.enter(row, by, command => this.expand(command));
  }

  send(text: string | Phrase, by: Rule): void {
    this.enter(Phrase.of(text), by, command => this.finish(command));
  }

  private enter(phrase: Phrase, by: Rule, stage: (command: Command) => void): void {
    this.around.runner.enter(() => {
      const cause = this.around.loops.derive(by);
      if (!cause) return;
      if (phrase.text.length <= MAX_COMMAND_LENGTH) return stage(new Command(phrase, cause));
      cause.chain.cut = true;
      const maker = describeRule(cause.by ?? by);
      this.around.complain(
        `Dropped a command of over ${MAX_COMMAND_LENGTH} characters from ${maker}. Is it in a loop?`,
      );
    });
  }

  private expand(command: Command): void {
    this.pass('expand', command, () => this.finish(command));
  }

  private finish(command: Command): void {
    const { connection, loops, now } = this.around;
    // A script that answers a password prompt gets the same secrecy as the player.
    const secret = connection.hidesEcho;
    const write = (): void => {
      if (loops.allowsSend(command.cause, command.text, now())) this.write(command, secret);
    };
    if (secret) write();
    else this.pass('send', command, write);
  }

  /** Runs a stage's hooks, and then `next` unless one of them cancels the command. */
  private pass(
    stage: 'typed' | 'expand' | 'send',
    command: Command,
    next: () => void,
    hooks = this.around.program().hooks[stage],
  ): void {
    const { runner } = this.around;
    const { cause, rescue } = runner;
    runner.cause = command.cause;
    for (let index = 0; index < hooks.length && !command.cancelled; index++) {
      const { rule, run } = hooks[index] as Hook;
      // An `expand` hook that is stopped may have been running the command, which is then not for the game.
      if (stage !== 'expand')
        runner.rescue = { rule, resume: () => this.pass(stage, command, next, hooks.slice(index + 1)) };
      runner.call(rule, undefined, run, command as never);
    }
    runner.cause = cause;
    runner.rescue = rescue;
    if (!command.cancelled) next();
  }

  private write({ text, cause }: Command, secret: boolean): void {
    const { connection, inbound, echo, complain } = this.around;
    // One command is one line, whatever a game or another player slipped into it.
    const row = text.replace(/\r\n|[\r\n\0]/g, ' ');
    if (connection.state !== 'connected') {
      complain(`Not connected, so ${secret ? 'that' : JSON.stringify(row)} was not sent.`);
      return;
    }
    if (cause.chain.typed || inbound.awaitsAnswer) inbound.endPrompt();
    connection.write(`${row}\r\n`);
    if (echo && !secret) inbound.print(this.echoOf(row, cause), 'part');
  }

  private echoOf(text: string, cause: Cause): Line {
    const line = new Line(plainText(text), 'echo', this.around.runner);
    line.cause = cause;
    line.addTag('echo', cause.by);
    return line;
  }
}
