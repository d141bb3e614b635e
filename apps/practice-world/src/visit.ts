import type { Socket } from 'node:net';
import { enter } from './exploring.ts';
import { fightRound } from './fighting.ts';
import { Outing, restore } from './outing.ts';
import { bold, capital, gauge, hint, italic, offer, ripple, yellow } from './paint.ts';
import { Reports } from './reports.ts';
import { stairs } from './rooms.ts';
import { batCode, Screen } from './screen.ts';
import { magicRound } from './spells.ts';
import { chatterRound } from './talking.ts';
import { obey } from './verbs.ts';
import { Wire } from './wire.ts';

const banner = [
  '',
  `      ${yellow('__')}`,
  `    ${yellow("<(' \\___,")}    ${bold('L O W   T I D E')}`,
  `      ${yellow('\\ ___/')}     ${italic('a practice world')}`,
  `       ${yellow('| |')}`,
  ripple(' ~~-~~~-~~~~-~~~-~~~~-~~~-~~~~-~~~-~~'),
  '',
  'The river has gone out and left its pockets behind. Any name will do, and nothing is saved.',
  '',
].join('\n');

/** One connection, from the banner through the login to the hang-up. */
export class Visit {
  readonly #wire: Wire;
  readonly #screen: Screen;
  readonly #reports: Reports;
  readonly #seed: number;
  readonly #roundMs: number;
  #name: string | undefined;
  #outing: Outing | undefined;
  #clock: NodeJS.Timeout | undefined;

  constructor(socket: Socket, seed: number, roundMs: number) {
    this.#seed = seed;
    this.#roundMs = roundMs;
    this.#wire = new Wire(socket, {
      line: text => this.#hear(text),
      gmcp: (name, body) => {
        this.#reports.hear(name, body);
        if (this.#outing) this.#reports.send(this.#outing);
      },
    });
    this.#screen = new Screen(this.#wire);
    this.#reports = new Reports(this.#wire, roundMs);
    socket.on('close', () => clearInterval(this.#clock));
    this.#screen.show(banner);
    this.#screen.prompt('What is your name? ');
  }

  #hear(line: string): void {
    if (line === '\x1bbc 1') {
      this.#screen.batCodes = true;
      this.#wire.encoding = 'latin1';
      return;
    }
    if (this.#outing?.over) return;
    this.#screen.atPrompt = false;
    const text = line.replace(/\p{Cc}/gu, '').trim();
    if (this.#outing) {
      obey(this.#outing, text);
      this.#endTurn(this.#outing);
    } else if (this.#name) {
      this.#begin(this.#name);
    } else {
      this.#name = capital(/[\p{L}\p{N}]{1,16}/u.exec(text)?.[0] ?? 'Lark');
      this.#wire.hideTyping(true);
      this.#screen.prompt('Password (anything will do): ');
    }
  }

  #begin(name: string): void {
    const outing = new Outing(name, this.#screen, this.#seed);
    this.#outing = outing;
    this.#wire.hideTyping(false);
    if (this.#screen.batCodes) this.#wire.write(batCode(5));
    outing.effects.set('blessing', 150).set('ward', 45);
    outing.show(`\nWelcome, ${bold(name)}. Mind the third step.\n`);
    enter(outing, stairs);
    outing.show('');
    chatterRound(outing);
    outing.show(
      `\n${hint(`Try ${offer('wear hat')}, go ${offer('south')} for a fight, or ask for ${offer('help')}.`)}`,
    );
    this.#endTurn(outing);
    this.#clock = setInterval(() => this.#playRound(outing), this.#roundMs);
  }

  #playRound(outing: Outing): void {
    outing.round++;
    magicRound(outing);
    if (outing.fighting) fightRound(outing, outing.fighting);
    else {
      const rate = outing.room.terrain === 'inside' ? 6 : 1;
      for (const member of outing.party) restore(member, { hp: rate, sp: rate, ep: rate });
    }
    chatterRound(outing);
    this.#endTurn(outing);
  }

  #endTurn(outing: Outing): void {
    if (outing.over) {
      clearInterval(this.#clock);
      this.#wire.hangUp();
      return;
    }
    this.#reports.send(outing);
    const { hp, maxHp, sp, maxSp, ep, maxEp } = outing.player;
    const prompt = `Hp:${gauge(hp, maxHp)} Sp:${gauge(sp, maxSp)} Ep:${gauge(ep, maxEp)} > `;
    if (this.#screen.atPrompt) this.#screen.repeatPrompt(prompt);
    else this.#screen.prompt(prompt);
  }
}
