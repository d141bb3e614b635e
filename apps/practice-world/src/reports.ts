import type { Member, Outing } from './outing.ts';
import { area, exitsOf, roomNumber } from './rooms.ts';
import { batCode } from './screen.ts';
import type { Thing } from './things.ts';
import type { Wire } from './wire.ts';

const health = ({ hp, maxHp }: { hp: number; maxHp: number }): number => Math.ceil((100 * hp) / maxHp);
const oneWord = (name: string): string => name.replaceAll(' ', '_');

/** Tells the client what has changed, over GMCP and in BatMUD's status codes. */
export class Reports {
  readonly #wire: Wire;
  readonly #roundMs: number;
  readonly #modules = new Set<string>();
  readonly #sent = new Map<string, string>();
  #effects: string[] = [];

  constructor(wire: Wire, roundMs: number) {
    this.#wire = wire;
    this.#roundMs = roundMs;
  }

  /** Takes in a GMCP message from the client. */
  hear(name: string, body: string): void {
    if (name === 'char.items.inv') this.#sent.delete('Char.Items.List');
    if (!name.startsWith('core.supports.')) return;
    if (name.endsWith('.set')) this.#modules.clear();
    for (const [, module = ''] of body.toLowerCase().matchAll(/"([a-z.]+)[ \d]*"/g)) {
      if (name.endsWith('.remove')) this.#modules.delete(module);
      else this.#modules.add(module);
    }
    this.#sent.clear();
  }

  send(outing: Outing): void {
    if (this.#wire.speaksGmcp) this.#sendGmcp(outing);
    if (outing.screen.batCodes) this.#sendBatCodes(outing);
  }

  #isNews(subject: string, state: string): boolean {
    const known = this.#sent.get(subject) === state;
    this.#sent.set(subject, state);
    return !known;
  }

  #seconds(rounds: number): number {
    return Math.ceil((rounds * this.#roundMs) / 1000);
  }

  #sendGmcp(outing: Outing): void {
    const { player, room, fighting, cast } = outing;
    // The time left on an effect changes every round, but it is news only when the effect's end moves.
    const send = (name: string, value: unknown, state: unknown = value): void => {
      const wanted = [...this.#modules].some(module => `${name.toLowerCase()}.`.startsWith(`${module}.`));
      if (wanted && this.#isNews(name, JSON.stringify(state))) this.#wire.gmcp(name, JSON.stringify(value));
    };
    const item = (thing: Thing): object => {
      const { id, name, icon, keyword, slot } = thing;
      const [inUse, usable] = slot === 'wielded' ? ['l', 't'] : ['w', 'W'];
      return {
        id: String(id),
        name,
        icon,
        keyword,
        slot,
        attrib: outing.worn.has(thing) ? inUse : slot ? usable : 't',
      };
    };
    const member = ({ name, hp, maxHp, sp, maxSp, ep, maxEp, level, row, column }: Member): object => ({
      name,
      info: {
        hp,
        mhp: maxHp,
        mn: sp,
        mmn: maxSp,
        mv: ep,
        mmv: maxEp,
        lvl: level,
        here: 1,
        row,
        column,
        unconscious: Number(hp === 0),
      },
    });
    const effects = [...outing.effects].map(([name, ends]) => ({ name, duration: this.#seconds(ends - outing.round) }));
    const exits = Object.fromEntries(exitsOf(room).map(([direction, to]) => [direction[0], roomNumber(to)]));
    const { hp, maxHp, sp, maxSp, ep, maxEp } = player;

    send('Char.Name', { name: player.name, fullname: `${player.name} the Mudlark` });
    send('Char.Vitals', { hp, maxhp: maxHp, mp: sp, maxmp: maxSp, ep, maxep: maxEp });
    send('Char.Status', {
      level: player.level,
      race: player.race,
      xp: outing.experience,
      enemy: fighting?.name ?? '',
      enemypct: fighting && health(fighting),
    });
    send('Char.Items.List', { location: 'inv', items: outing.carried.map(item) });
    send('Char.Defences.List', effects, [...outing.effects]);
    send('Char.Cast', cast ? { name: cast.name, rounds: cast.roundsLeft } : {});
    send('Room.Info', { num: roomNumber(room), name: room.name, area, environment: room.terrain, exits });
    send('Group', { groupname: 'The Mudlarks', leader: player.name, members: outing.party.map(member) });
  }

  #sendBatCodes(outing: Outing): void {
    const { player, room, fighting, cast } = outing;
    const send = (subject: string, code: number, fields: (string | number)[], state = fields.join(' ')): void => {
      if (this.#isNews(subject, state)) this.#wire.write(batCode(code, fields.join(' ')));
    };
    const points = (who: Member): number[] => [who.hp, who.maxHp, who.sp, who.maxSp, who.ep, who.maxEp];
    const exits = exitsOf(room).map(([direction]) => direction);
    const plainLook = room.look.replace(/\x1b\[\d+m/g, '');

    send('points', 50, points(player));
    send('player', 52, [player.name, player.race, player.level, 0, outing.experience]);
    send('cast', cast ? 41 : 40, cast ? [cast.name, cast.roundsLeft] : []);
    send('target', 70, fighting ? [oneWord(fighting.name), health(fighting)] : [0, 0]);
    send('room', 99, [
      [
        'BAT_MAPPER',
        area,
        roomNumber(room),
        '',
        Number(room.terrain === 'inside'),
        room.name,
        plainLook,
        exits.join(','),
        'BAT_MAPPER',
      ].join(';;'),
    ]);
    for (const who of outing.party) {
      const leads = Number(who === player);
      const flags = [leads, 1, 1, 0, 1 - leads, leads, 0, 0, 0, 0, 0, 0, Number(who.hp === 0)];
      send(`member ${who.name}`, 62, [
        who.name,
        who.race,
        0,
        who.level,
        ...points(who),
        'The_Mudlarks',
        who.column,
        who.row,
        ...flags,
        0,
        0,
        0,
        'low_tide',
      ]);
    }
    for (const name of new Set([...this.#effects, ...outing.effects.keys()])) {
      const ends = outing.effects.get(name);
      send(`effect ${name}`, 64, [oneWord(name), ends ? this.#seconds(ends - outing.round) : 0], String(ends));
    }
    this.#effects = [...outing.effects.keys()];
  }
}
