import type { Outing, Verb } from './outing.ts';
import { bold, cyan, green, magenta, yellow } from './paint.ts';
import { answersTo } from './things.ts';

const townsfolk = ['Odile', 'Marlow', 'Bassett'];

export function partyLine(outing: Outing, speaker: string, text: string): void {
  outing.show(cyan(`${bold(speaker)} [party]: ${text}`), 'chan_party');
}

function chatLine(outing: Outing, speaker: string, text: string): void {
  outing.show(yellow(`${bold(speaker)} [chat]: ${text}`), 'chan_chat');
}

function tellLine(outing: Outing, speaker: string, text: string): void {
  outing.show(magenta(`${bold(speaker)} tells you '${text}'`), 'chan_tell');
}

function sayLine(outing: Outing, speaker: string, text: string): void {
  outing.show(green(`${bold(speaker)} says '${text}'`), 'chan_say');
}

type Remark = (outing: Outing) => void;
type Role = Parameters<Outing['companion']>[0];

const onChat =
  (speaker: string, text: string): Remark =>
  outing =>
    chatLine(outing, speaker, text);
const by =
  (role: Role, line: typeof sayLine, text: string): Remark =>
  outing =>
    line(outing, outing.companion(role).name, text);

/** What is said in the first rounds, so that there is talk of each kind at once. */
const opening: Record<number, Remark[]> = {
  0: [
    by('fighter', partyLine, 'There you are. Two hours until the tide turns.'),
    by('healer', tellLine, 'I put a blessing on you. It is mostly waterproof.'),
  ],
  1: [onChat('Odile', 'Has anyone lost a ring? Only there is a crab wearing one.')],
  3: [by('forager', sayLine, 'South! The good mud is south.')],
  6: [onChat('Marlow', 'That crab has had three rings and my lunch.')],
};

const chatter: readonly Remark[] = [
  onChat('Bassett', 'Selling one left boot, barely drowned.'),
  by('scout', partyLine, 'Fresh tracks by the pier. One track, really. A long one.'),
  onChat('Odile', 'Found a Roman coin! It says ROMAN on it and everything.'),
  by('healer', tellLine, 'Do wear your hat. I cannot mend a cold.'),
  onChat('Marlow', 'Reminder that the heron is not a guild officer and cannot take your dues.'),
  by('fighter', sayLine, 'My grandmother dug this shore. Found my grandfather in it.'),
  onChat('Bassett', 'Buying one right boot.'),
  by('forager', partyLine, 'If I go in the front row, does that make me tall?'),
  onChat('Odile', 'Whoever keeps feeding the bosun: he is dead, it is a waste of biscuits.'),
  by('scout', sayLine, 'Listen. You can hear the tide thinking about it.'),
];

const roundsBetweenRemarks = 12;

export function chatterRound(outing: Outing): void {
  for (const remark of opening[outing.round] ?? []) remark(outing);
  if (outing.round === 0 || outing.round % roundsBetweenRemarks !== 0) return;
  chatter[(outing.round / roundsBetweenRemarks - 1) % chatter.length]?.(outing);
}

const answers = [
  'I was just thinking the same.',
  'Say that again when my ears have drained.',
  'Ha! Put that on a pie.',
  'Quite right. Mind the soft bit.',
];

export const say: Verb = (outing, text) => {
  if (!text) return outing.show('Say what?');
  outing.show(green(`You say '${text}'`), 'chan_say');
  sayLine(outing, outing.pick(outing.party.slice(1)).name, outing.pick(answers));
};

export const chat: Verb = (outing, text) => {
  if (!text) return outing.show('Chat what?');
  chatLine(outing, outing.player.name, text);
};

export const tell: Verb = (outing, argument) => {
  const [, wanted = '', text] = /^(\S+) (.+)/.exec(argument) ?? [];
  if (!text) return outing.show('Tell whom what? For example: tell arvo hello');
  const name = others(outing).find(name => answersTo({ name }, wanted));
  if (!name) return outing.show(`Nobody called ${wanted} is about.`);
  outing.show(magenta(`You tell ${name} '${text}'`), 'chan_tell');
  tellLine(outing, name, outing.pick(answers));
};

const others = (outing: Outing): string[] => [...outing.party.slice(1).map(member => member.name), ...townsfolk];

export const who: Verb = outing => outing.show(`On the river today: ${others(outing).map(bold).join(', ')} and you.`);
