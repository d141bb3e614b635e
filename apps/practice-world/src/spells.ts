import { wound } from './fighting.ts';
import { type Outing, restore, type Verb } from './outing.ts';
import { bold, cyan, green, magenta, offer, yellow } from './paint.ts';

interface Spell {
  readonly name: string;
  readonly rounds: number;
  readonly cost: number;
  readonly does: string;
  /** Takes effect. */
  finish(outing: Outing): void;
}

const tell = (outing: Outing, text: string): void => outing.show(text, 'spec_spell');

const spellbook: readonly Spell[] = [
  {
    name: 'spark',
    rounds: 3,
    cost: 15,
    does: 'scorches a foe',
    finish(outing) {
      const { foe } = outing.here;
      if (!foe) return tell(outing, cyan('Your spark skips across the puddles and goes out.'));
      const damage = outing.roll(35, 55);
      tell(outing, `${bold(cyan(`Your spark cracks into ${foe.name}!`))} (${yellow(damage)})`);
      wound(outing, foe, damage);
    },
  },
  {
    name: 'mend',
    rounds: 2,
    cost: 12,
    does: 'heals the whole party',
    finish(outing) {
      for (const member of outing.party) restore(member, { hp: 25 });
      tell(outing, green('Warmth runs through the party, right down to the wet sock.'));
    },
  },
  {
    name: 'ward',
    rounds: 2,
    cost: 10,
    does: 'softens blows for a while',
    finish(outing) {
      outing.effects.set('ward', outing.round + 30);
      tell(outing, magenta('The air around you hardens to mother-of-pearl.'));
    },
  },
];

export const spells: Verb = outing => {
  for (const { name, rounds, cost, does } of spellbook)
    outing.show(`  ${offer(`cast ${name}`)} ${does} (${rounds} rounds, ${cost} sp)`);
};

export const cast: Verb = (outing, words) => {
  const wanted = /\w+/.exec(words.toLowerCase())?.[0];
  const spell = spellbook.find(({ name }) => wanted && name.startsWith(wanted));
  if (!spell) {
    outing.show('You know these spells:');
    return spells(outing, '');
  }
  if (outing.cast) return outing.show(`You are still casting ${outing.cast.name}.`);
  if (outing.player.sp < spell.cost)
    return outing.show(`You are too drained. Rest a little, or ${offer('drink flask')}.`);
  restore(outing.player, { sp: -spell.cost });
  outing.cast = { name: spell.name, roundsLeft: spell.rounds, finish: () => spell.finish(outing) };
  tell(outing, magenta(`You start chanting ${spell.name}.`));
};

/** Moves the current cast on by a round, and ends the effects whose time is up. */
export function magicRound(outing: Outing): void {
  const { cast } = outing;
  if (cast && --cast.roundsLeft === 0) {
    outing.cast = undefined;
    cast.finish();
  }
  for (const [name, ends] of outing.effects) {
    if (ends > outing.round) continue;
    outing.effects.delete(name);
    tell(outing, magenta(`Your ${name} wears off.`));
  }
}
