import { enter } from './exploring.ts';
import { type Foe, type Member, type Outing, restore, type Verb } from './outing.ts';
import { bold, capital, green, red, yellow } from './paint.ts';
import { stairs } from './rooms.ts';
import { partyLine } from './talking.ts';
import { answersTo } from './things.ts';

const roundsUntilFoeReturns = 15;

export const kill: Verb = (outing, words) => {
  const { foe } = outing.here;
  if (outing.fighting) return outing.show('You are doing your best already.');
  if (!foe || (words && !answersTo(foe, words)))
    return outing.show(`You see ${words ? `no ${words}` : 'nothing'} to fight here.`);
  outing.fighting = foe;
  outing.show(`You attack ${red(foe.name)}!`, 'spec_battle');
};

export function wound(outing: Outing, foe: Foe, damage: number): void {
  foe.hp = Math.max(0, foe.hp - damage);
  outing.fighting = foe.hp > 0 ? foe : undefined;
  if (foe.hp > 0) return;

  const prize = outing.make(foe.drops);
  outing.here.foe = undefined;
  outing.here.foeReturns = outing.round + roundsUntilFoeReturns;
  outing.here.things.push(prize);
  outing.experience += foe.maxHp;
  outing.show(bold(`${capital(foe.name)} is dead!`), 'spec_battle');
  outing.show(`You receive ${green(foe.maxHp)} experience points.`, 'spec_battle');
  outing.show(`${yellow(capital(prize.name))} falls into the mud.`);
  partyLine(outing, outing.companion('forager').name, `Quick, get the ${prize.keyword} before it sinks!`);
}

function strike(outing: Outing, member: Member, foe: Foe): void {
  const isPlayer = member === outing.player;
  if (outing.roll(1, 6) === 1) {
    outing.show(`${isPlayer ? 'You miss' : `${member.name} misses`} ${foe.name}.`, 'spec_battle');
    return;
  }
  const damage = outing.roll(2, member.level + 3) + (isPlayer ? outing.bonus('damage') : 0);
  const blow = isPlayer ? green(`You hit ${foe.name}.`) : `${member.name} ${member.attack} ${foe.name}.`;
  outing.show(`${blow} (${yellow(damage)})`, 'spec_battle');
  restore(member, { ep: -2 });
  wound(outing, foe, damage);
}

function strikeBack(outing: Outing, foe: Foe, standing: Member[]): void {
  const frontRow = Math.min(...standing.map(member => member.row));
  const victim = outing.pick(standing.filter(member => member.row === frontRow));
  const isPlayer = victim === outing.player;
  const shield = (isPlayer ? outing.bonus('armour') : 0) + (outing.effects.has('ward') ? 5 : 0);
  const damage = Math.max(1, outing.roll(foe.damage, foe.damage * 2) - shield);
  restore(victim, { hp: -damage });
  const blow = `${capital(foe.name)} ${outing.pick(foe.attacks)} ${isPlayer ? 'you' : victim.name}.`;
  outing.show(`${red(blow)} (${yellow(damage)})`, 'spec_battle');
  if (victim.hp > 0) return;
  if (!isPlayer) {
    outing.show(bold(red(`${victim.name} falls unconscious!`)), 'spec_battle');
    return;
  }
  outing.show(bold(red('Everything goes brown. Your friends carry you back to the stairs.')), 'spec_battle');
  outing.fighting = outing.cast = undefined;
  restore(victim, { hp: 30 });
  enter(outing, stairs);
}

/** The healer spends the round on whoever is worst off, if anyone needs it. */
function tend(outing: Outing, healer: Member): boolean {
  const [patient] = outing.party.toSorted((a, b) => a.hp / a.maxHp - b.hp / b.maxHp);
  if (!patient || patient.hp > patient.maxHp * 0.45 || healer.sp < 30) return false;
  restore(healer, { sp: -30 });
  restore(patient, { hp: 25 });
  outing.show(green(`${healer.name} mends ${patient === outing.player ? 'you' : patient.name}.`), 'spec_spell');
  return true;
}

export function fightRound(outing: Outing, foe: Foe): void {
  const standing = outing.party.filter(member => member.hp > 0);
  for (const member of standing) {
    if (member === outing.companion('healer') && tend(outing, member)) continue;
    strike(outing, member, foe);
    if (foe.hp === 0) return;
  }
  strikeBack(outing, foe, standing);
}
