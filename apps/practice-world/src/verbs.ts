import { consume, drop, equipment, get, inventory, remove, wear } from './carrying.ts';
import { flee, go, look, map } from './exploring.ts';
import { kill } from './fighting.ts';
import type { Outing, Verb } from './outing.ts';
import { bold, gauge, italic, offer, ripple } from './paint.ts';
import { party } from './party.ts';
import { cast, spells } from './spells.ts';
import { chat, say, tell, who } from './talking.ts';

const topics = {
  Explore: ['look', 'north', 'south', 'east', 'west', 'map'],
  Carry: ['inventory', 'equipment', 'get all', 'wear hat', 'remove coat', 'drop lantern', 'eat pie'],
  Fight: ['kill crab', 'cast spark', 'spells', 'flee', 'score'],
  Party: ['party', 'party place pim 1,3', 'party say onward'],
  Talk: ['say hello', 'tell arvo thanks', 'chat hello', 'who'],
  Other: ['colours', 'quit'],
};

const help: Verb = outing => {
  for (const [topic, commands] of Object.entries(topics))
    outing.show(`${bold(topic.padEnd(8))}${commands.map(offer).join(', ')}`);
};

const score: Verb = outing => {
  const { name, level, race, hp, maxHp, sp, maxSp, ep, maxEp } = outing.player;
  outing.show(`You are ${bold(name)}, a level ${level} ${race} mudlark with ${outing.experience} experience.`);
  outing.show(`Health ${gauge(hp, maxHp)}, spell points ${gauge(sp, maxSp)}, endurance ${gauge(ep, maxEp)}.`);
  for (const [effect, ends] of outing.effects) outing.show(`Your ${effect} lasts ${ends - outing.round} more rounds.`);
};

const colours: Verb = outing => {
  const swatches = (first: number, count: number, blank: string): string =>
    `${Array.from({ length: count }, (_, index) => `\x1b[48;5;${first + index}m${blank}`).join('')}\x1b[49m`;
  outing.show(swatches(0, 16, '  '));
  for (let first = 16; first < 232; first += 36) outing.show(swatches(first, 36, ' '));
  outing.show(ripple('Sixteen million more, in the river.'));
  outing.show(
    `${bold('bold')} ${italic('italic')} \x1b[4munderline\x1b[24m \x1b[9mstrike\x1b[29m \x1b[7minverse\x1b[27m`,
  );
};

const quit: Verb = outing => {
  outing.show('You climb the stairs, and behind you the river quietly puts everything back.');
  outing.over = true;
};

/** An abbreviation means the first verb that it fits. */
const verbs = Object.entries<Verb>({
  ...Object.fromEntries(['north', 'east', 'south', 'west', 'up', 'down'].map(direction => [direction, go(direction)])),
  look,
  inventory,
  equipment,
  kill,
  cast,
  get,
  tell,
  take: get,
  drop,
  wear,
  wield: wear,
  remove,
  unwield: remove,
  eat: consume,
  drink: consume,
  examine: look,
  say,
  chat,
  gossip: chat,
  party,
  group: party,
  flee,
  map,
  score,
  spells,
  who,
  help,
  colours,
  colors: colours,
});

export function obey(outing: Outing, command: string): void {
  const [, word, argument = ''] = /^('|\S+)\s*(.*)/.exec(command) ?? [];
  if (!word) return;
  const wanted = word === "'" ? 'say' : word.toLowerCase();
  const verb = wanted === 'quit' ? quit : verbs.find(([name]) => name.startsWith(wanted))?.[1];
  if (verb) verb(outing, argument);
  else outing.show(`The river does not know how to "${word}". Try ${offer('help')}.`);
}
