import type { Outing, Verb } from './outing.ts';
import { bold, cyan, gauge, hint, offer } from './paint.ts';
import { partyLine } from './talking.ts';
import { answersTo } from './things.ts';

function showFormation(outing: Outing): void {
  for (const { name, row, column, hp, maxHp, sp, maxSp } of outing.party.toSorted(
    (a, b) => a.row - b.row || a.column - b.column,
  ))
    outing.show(
      `  ${cyan(`${row},${column}`)} ${bold(name.padEnd(10))} hp ${gauge(hp, maxHp)}  sp ${gauge(sp, maxSp)}`,
    );
  outing.show(
    hint(`Row 1 is the front. Try ${offer(`party place ${outing.companion('forager').name.toLowerCase()} 1,3`)}.`),
  );
}

function place(outing: Outing, argument: string): void {
  const [, name = '', row, column] = /^(\S+) ([1-3]) ?, ?([1-3])$/.exec(argument) ?? [];
  const { party } = outing;
  const member =
    party.find(it => it.name.toLowerCase() === name.toLowerCase()) ?? party.find(it => answersTo(it, name));
  if (!member) {
    outing.show(
      name ? `Nobody called ${name} is in your party.` : 'Use: party place NAME ROW,COLUMN, with numbers from 1 to 3.',
    );
    return;
  }
  const to = { row: Number(row), column: Number(column) };
  const displaced = party.find(it => it !== member && it.row === to.row && it.column === to.column);
  if (displaced) Object.assign(displaced, { row: member.row, column: member.column });
  Object.assign(member, to);
  outing.show(
    `${member.name} moves to ${cyan(`${row},${column}`)}${displaced ? `, changing places with ${displaced.name}` : ''}.`,
  );
}

export const party: Verb = (outing, argument) => {
  const [first = ''] = argument.split(' ', 1);
  const rest = argument.slice(first.length).trim();
  if (first === '' || first === 'status') showFormation(outing);
  else if (first === 'place') place(outing, rest);
  else partyLine(outing, outing.player.name, first === 'say' ? rest : argument);
};
