import type { Plugin } from '@mudlark/kernel';
import { type Clock, clock } from './clock.ts';
import { type Commands, commandRegistry } from './command-registry.ts';
import { type Connection, connection } from './connection.ts';
import { connectionNotices } from './connection-notices.ts';
import type { Guard } from './guard.ts';
import type { Profile, Sessions } from './host.ts';
import { pipeline } from './pipeline.ts';
import type { Input, Lines, Notices, Print, RunCommand, Send } from './services.ts';
import type { Hooks } from './stages.ts';
import { type Timers, timers } from './timers.ts';
import type { World } from './world.ts';

export type { Chunk, Piece } from './chunk.ts';
export { Clock } from './clock.ts';
export type { Command } from './command.ts';
export { type CommandDefinition, Commands, type RegisteredCommand, UsageError } from './command-registry.ts';
export { Connected, Connection, ConnectionChanged, Disconnected, type Disconnection, Taps } from './connection.ts';
export { escapeRegExp } from './escape.ts';
export { describeError, ErrorLocators } from './faults.ts';
export { decodeText, safeFileName } from './files.ts';
export { Guard, type Watchdog, Watchdogs } from './guard.ts';
export { type Document, type DocumentFormat, Profile, type Session, Sessions, SessionsChanged } from './host.ts';
export { Line, type Mark, type Note, type Origin } from './line.ts';
export { didYouMean } from './nearest.ts';
export { Phrase, phrase } from './phrase.ts';
export { plainText } from './plain.ts';
export { type Cause, createRule, describeRule, type Rule } from './rule.ts';
export { Input, Lines, Notices, Print, type PrintOptions, RunCommand, Send, UnfinishedText } from './services.ts';
export { type HookOptions, Hooks, type Matcher, Matchers, type MatchStep, type Stage, type Stages } from './stages.ts';
export {
  type Colour,
  checkStyle,
  isSafeLink,
  parseColour,
  type Span,
  type Style,
  type StyledText,
  sameStyle,
} from './style.ts';
export type { Replacement } from './styled-text.ts';
export { Timers } from './timers.ts';
export {
  type Codec,
  type CodecContext,
  type CodecEvents,
  Codecs,
  type Size,
  type Socket,
  type SocketEvents,
  type Transport,
  Transports,
} from './transport.ts';
export { Games, parseAddress, World } from './world.ts';

declare module '@mudlark/kernel' {
  interface Mud {
    readonly clock: Clock;
    readonly command: RunCommand;
    readonly commands: Commands;
    readonly connection: Connection;
    readonly guard: Guard;
    readonly hooks: Hooks;
    readonly input: Input;
    readonly lines: Lines;
    readonly notices: Notices;
    readonly print: Print;
    readonly profile: Profile;
    readonly send: Send;
    readonly sessions: Sessions;
    readonly timers: Timers;
    readonly world: World;
  }
}

/** The plugins that every client needs: the clock, the connection, the stages, timers and `/commands`. */
const plugins: readonly Plugin[] = [clock, connection, pipeline, timers, commandRegistry, connectionNotices];

export default plugins;
