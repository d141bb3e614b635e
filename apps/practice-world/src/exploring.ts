import { type Outing, restore, type Verb } from './outing.ts';
import { bold, capital, cyan, green, hint, link, red, yellow } from './paint.ts';
import { drawMap, exitsOf, type Room } from './rooms.ts';
import { answersTo } from './things.ts';

function describeRoom(outing: Outing): void {
  const { room, here } = outing;
  const exits = exitsOf(room).map(([direction]) => green(link(direction)));
  outing.show(`${bold(cyan(room.name))}\n${room.look}\nExits: ${exits.join(', ')}.`);
  for (const thing of here.things)
    outing.show(`${yellow(link(`get ${thing.keyword}`, capital(thing.name)))} lies here.`);
  if (here.foe) outing.show(`${red(link(`kill ${here.foe.keyword}`, capital(here.foe.name)))} ${here.foe.doing}`);
}

export function enter(outing: Outing, room: Room): void {
  outing.room = room;
  const { here } = outing;
  if (room.beast && outing.round >= (here.foeReturns ?? Infinity)) {
    here.foe = { ...room.beast, hp: room.beast.maxHp };
    here.foeReturns = undefined;
  }
  outing.screen.map(drawMap(room));
  describeRoom(outing);
  if (room.hint && !here.visited) outing.show(hint(room.hint));
  here.visited = true;
}

export const go =
  (direction: string): Verb =>
  outing => {
    const to = exitsOf(outing.room).find(([way]) => way === direction)?.[1];
    if (!to) return outing.show(`You cannot go ${direction} from here.`);
    if (outing.fighting) outing.show(`You flee ${direction}, with as much dignity as the mud allows.`, 'spec_battle');
    if (outing.cast) outing.show('You lose the thread of your spell.', 'spec_spell');
    outing.fighting = outing.cast = undefined;
    for (const member of outing.party) restore(member, { ep: -4 });
    enter(outing, to);
  };

export const flee: Verb = outing => {
  if (outing.fighting) go(outing.pick(exitsOf(outing.room))[0])(outing, '');
  else outing.show('Nothing is after you, so far as you know.');
};

export const look: Verb = (outing, argument) => {
  const words = argument.replace(/^at /, '');
  if (!words) return describeRoom(outing);
  const { foe, things } = outing.here;
  const thing = [...outing.carried, ...things].find(it => answersTo(it, words));
  const member = outing.party.find(it => answersTo(it, words));
  if (foe && answersTo(foe, words)) outing.show(`${capital(foe.name)} ${foe.doing}`);
  else if (member) outing.show(`${member.name} is a level ${member.level} ${member.race}, muddy to the knees.`);
  else outing.show(thing?.look ?? `You see no ${words} here.`);
};

export const map: Verb = outing => outing.show(drawMap(outing.room).join('\n'));
