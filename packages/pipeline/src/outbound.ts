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
        else if (this.pass('typed', command)) this.expand(command);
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
    if (this.pass('expand', command)) this.finish(command);
  }

  private finish(command: Command): void {
    const { connection, loops, now } = this.around;
    // A script that answers a password prompt gets the same secrecy as the player.
    const secret = connection.hidesEcho;
    if (!secret && !this.pass('send', command)) return;
    if (loops.allowsSend(command.cause, command.text, now())) this.write(command, secret);
  }

  /** Runs a stage's hooks, and tells whether the command goes on. */
  private pass(stage: 'typed' | 'expand' | 'send', command: Command): boolean {
    const { runner } = this.around;
    const outer = runner.cause;
    runner.cause = command.cause;
    for (const hook of this.around.program().hooks[stage]) {
      runner.call(hook.rule, undefined, hook.run, command as never);
      if (command.cancelled) break;
    }
    runner.cause = outer;
    return !command.cancelled;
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
