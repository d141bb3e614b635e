import { DO, DONT, IAC, WILL, WONT } from './codes.ts';

/** Who performs an option. The game offers its own with WILL, and asks for the client's with DO. */
export type Side = 'game' | 'client';

/** How many times in a row one option is answered, and how many of those may repeat the answer before. */
const MAX_ANSWERS = 12;
const MAX_REPEATS = 2;

/** A repeated offer that comes this long after the last is no echo of the answer, even with no text between. */
const PAUSE_MS = 1000;

/** An option that has been left alone this long is in no loop, so its counts start again. */
const CALM_MS = 10_000;

const YES = { game: DO, client: WILL } as const;
const NO = { game: DONT, client: WONT } as const;

/** What negotiation needs from the connection. */
export interface Negotiator {
  wants(code: number, side: Side): boolean;
  write(verb: number, code: number): void;
  /** Called before the answer is written. `again` is set for a fresh offer of an option that was on. */
  changing(code: number, again: boolean): void;
  changed(code: number, on: boolean): void;
}

class OptionState {
  on = false;
  /** Whether the client has asked, and has had no answer yet. */
  asked = false;
  /** Whether the game's standing offer was turned down. */
  refused = false;
  answers = 0;
  repeats = 0;
  heardAt = 0;
  textMark = 0;

  constructor(
    readonly code: number,
    readonly side: Side,
  ) {}
}

/**
 * Agrees on options. RFC 1143 prevents loops by ignoring an offer of what is already on, but a game that has rebooted
 * in place makes just such offers and waits for the answer. So they are answered, a bounded number of times.
 */
export class Negotiation {
  private readonly states = new Map<number, OptionState>();
  private textMark = 0;

  constructor(private readonly link: Negotiator) {}

  isOn(code: number, side: Side): boolean {
    return this.state(code, side).on;
  }

  wasRefused(code: number, side: Side): boolean {
    return this.state(code, side).refused;
  }

  /** Returns the game's offer of each option that is on. */
  offers(): Buffer {
    const on = [...this.states.values()].filter(state => state.on);
    return Buffer.from(on.flatMap(({ code, side }) => [IAC, side === 'game' ? WILL : DO, code]));
  }

  heardText(): void {
    this.textMark++;
  }

  /** The player has sent a command, so what the game says next is no loop. */
  heardPlayer(): void {
    this.textMark++;
    for (const state of this.states.values()) state.answers = state.repeats = 0;
  }

  ask(code: number, side: Side): void {
    const state = this.state(code, side);
    if (state.on || state.asked) return;
    state.asked = true;
    state.refused = false;
    this.link.write(YES[side], code);
  }

  /** Turns an option off. It may be asked for again. */
  withdraw(code: number, side: Side): void {
    const state = this.state(code, side);
    if (!state.on) return;
    this.turnOff(state);
    state.refused = true;
  }

  receive(verb: number, code: number): void {
    const state = this.state(code, verb === WILL || verb === WONT ? 'game' : 'client');
    const now = performance.now();
    const fresh = state.textMark !== this.textMark || now - state.heardAt > PAUSE_MS;
    if (now - state.heardAt > CALM_MS) state.answers = state.repeats = 0;
    const { asked } = state;
    Object.assign(state, { heardAt: now, textMark: this.textMark, asked: false });
    if (verb === WILL || verb === DO) this.offered(state, asked, fresh);
    else if (state.on) this.turnOff(state);
    else state.refused = false;
  }

  private offered(state: OptionState, asked: boolean, fresh: boolean): void {
    const { code, side } = state;
    const wanted = this.link.wants(code, side);
    const repeat = wanted ? state.on : state.refused;
    if (repeat && (!fresh || state.repeats++ >= MAX_REPEATS)) return;
    if (state.on) this.link.changing(code, true);
    state.on = wanted;
    state.refused = !wanted;
    if (!asked || !wanted) this.answer(state);
    if (wanted) this.link.changed(code, true);
  }

  private turnOff(state: OptionState): void {
    this.link.changing(state.code, false);
    state.on = false;
    this.answer(state);
    this.link.changed(state.code, false);
  }

  private answer(state: OptionState): void {
    if (state.answers++ < MAX_ANSWERS) this.link.write((state.on ? YES : NO)[state.side], state.code);
  }

  private state(code: number, side: Side): OptionState {
    const key = side === 'game' ? code : code + 256;
    const state = this.states.get(key) ?? new OptionState(code, side);
    this.states.set(key, state);
    return state;
  }
}
