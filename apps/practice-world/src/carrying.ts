import { type Outing, restore, type Verb } from './outing.ts';
import { capital, cyan, yellow } from './paint.ts';
import { answersTo, type Thing } from './things.ts';

const inBag = (outing: Outing): Thing[] => outing.carried.filter(thing => !outing.worn.has(thing));

function takeFrom(things: Thing[], thing: Thing): void {
  things.splice(things.indexOf(thing), 1);
}

/** A verb that acts on one thing out of `among`, or on `all` of them. */
function handling(verb: string, among: (outing: Outing) => Thing[], act: (outing: Outing, thing: Thing) => void): Verb {
  return (outing, words) => {
    if (!words) return outing.show(`${capital(verb)} what?`);
    const choices = among(outing);
    const chosen = words === 'all' ? [...choices] : choices.filter(thing => answersTo(thing, words)).slice(0, 1);
    if (chosen.length === 0) outing.show(`You find ${words === 'all' ? 'nothing' : `no ${words}`} to ${verb}.`);
    for (const thing of chosen) act(outing, thing);
  };
}

function takeOff(outing: Outing, thing: Thing): void {
  if (outing.worn.delete(thing)) outing.show(`You remove ${yellow(thing.name)}.`);
}

export const get = handling(
  'get',
  outing => outing.here.things,
  (outing, thing) => {
    takeFrom(outing.here.things, thing);
    outing.carried.push(thing);
    outing.show(`You pick up ${yellow(thing.name)}.`);
  },
);

export const drop = handling(
  'drop',
  outing => [...inBag(outing), ...outing.worn],
  (outing, thing) => {
    takeOff(outing, thing);
    takeFrom(outing.carried, thing);
    outing.here.things.push(thing);
    outing.show(`You drop ${yellow(thing.name)}.`);
  },
);

export const wear = handling(
  'wear',
  outing => inBag(outing).filter(thing => thing.slot),
  (outing, thing) => {
    for (const other of outing.worn) if (other.slot === thing.slot) takeOff(outing, other);
    outing.worn.add(thing);
    const verb = thing.slot === 'wielded' ? 'wield' : thing.slot === 'light' ? 'hold up' : 'wear';
    outing.show(`You ${verb} ${yellow(thing.name)}.`);
  },
);

export const remove = handling('remove', outing => [...outing.worn], takeOff);

export const consume = handling(
  'eat or drink',
  outing => outing.carried.filter(thing => thing.restores),
  (outing, thing) => {
    takeFrom(outing.carried, thing);
    restore(outing.player, thing.restores ?? {});
    outing.show(`You finish ${yellow(thing.name)}. ${thing.restores?.taste}`);
  },
);

export const inventory: Verb = outing => {
  const rows = inBag(outing).map(thing => `  ${yellow(thing.name)}`);
  outing.show(`You are carrying:\n${rows.join('\n') || '  nothing but mud'}`);
};

export const equipment: Verb = outing => {
  const rows = [...outing.worn].map(thing => `  ${cyan(`${thing.slot}`.padEnd(8))} ${yellow(thing.name)}`);
  outing.show(`You are using:\n${rows.join('\n') || '  nothing, and it is not warm'}`);
};
