import batmud, { BatCode } from '@mudlark/batmud';
import model from '@mudlark/game';
import { Games } from '@mudlark/pipeline';
import { closeAll, play, playWith } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

const GA = '\xff\xf9';
const bat = (code: number, body = '', argument?: string) => {
  const digits = String(code).padStart(2, '0');
  return `\x1b<${digits}${argument ? `${argument}\x1b|` : ''}${body}\x1b>${digits}`;
};

async function hear(...reads: string[]) {
  const game = await playWith({ plugins: [model, ...batmud], world: { game: 'batmud' } });
  for (const read of reads) await game.sends(Buffer.from(read, 'latin1'));
  return game;
}

it('asks for the codes in a BatMUD world, and in no other', async () => {
  const other = await play(model, batmud);
  expect(String((await hear()).wire)).toContain('\x1bbc 1\n');
  expect([String(other.wire), other.mud.game.actions.place]).toEqual([expect.not.stringContaining('bc 1'), undefined]);
  expect(other.mud.collect(Games).items).toMatchObject([{ game: 'batmud', encoding: 'latin1' }]);
});

describe('text', () => {
  it('gets tags from its message type, on each of its lines', async () => {
    const game = await hear(bat(10, 'a\r\nb\r\n', 'chan_swe+'), bat(10, 'c\r\n', 'spec_battle'), 'd\r\n');
    expect(game.lines.slice(-4).map(line => line.tags)).toEqual([['swe+', 'chat'], ['swe+', 'chat'], ['battle'], []]);
  });

  it('gets nested colours and attributes over its ANSI', async () => {
    const game = await hear(`\x1b[32m${bat(21, `a${bat(22, bat(20, 'b', 'FF00'))}`, '0000FF')}c\r\n`);
    expect(game.last.spans).toEqual([
      { start: 0, end: 1, fg: 2, bg: '#0000ff' },
      { start: 1, end: 2, fg: '#00ff00', bg: '#0000ff', bold: true },
      { start: 2, end: 3, fg: 2 },
    ]);
  });

  it.each([0, 29])('is plain after code %i', async code => {
    expect((await hear(`\x1b<23\x1b<24a${bat(code)}b\r\n`)).last.spans).toEqual([
      { start: 0, end: 1, italic: true, underline: true },
    ]);
  });

  it('gets links, of safe kinds only', async () => {
    const game = await hear(
      `${bat(30, 'a', 'https://example.org')}${bat(30, 'b', 'file:///x')}${bat(31, 'c', 'north')}${bat(31, 'up')}\r\n`,
    );
    expect(game.last.spans).toEqual([
      { start: 0, end: 1, link: 'https://example.org' },
      { start: 2, end: 3, command: 'north' },
      { start: 3, end: 5, command: 'up' },
    ]);
  });

  it('is not lost to a code with no argument, a stray end or a status code left open', async () => {
    const game = await hear('\x1b<20a\r\n\x1b>20\x1b>50b\x1b|\r\n', `\x1b<501 2${GA}c\r\n`);
    expect([game.texts, game.mud.game.vitals]).toEqual([['a', 'b', 'c'], {}]);
  });
});

describe('the prompt', () => {
  const prompt = (text: string) => bat(10, text, 'spec_prompt');

  it('shows only when the mark follows it', async () => {
    const game = await hear(prompt('1>'), prompt('2>'), 'Rain.\r\n', prompt('3>'), bat(53, '5'), GA, prompt('4>'));
    expect(game.texts).toEqual(['Rain.', '3>']);
    expect([game.last.prompt, game.mud.lines.unfinished]).toEqual([true, undefined]);
  });

  it('is not mixed into another question', async () => {
    expect((await hear(prompt('1>'), `Sure? ${GA}`)).texts).toEqual(['Sure? ']);
  });

  it('may hold its own mark and status codes', async () => {
    const game = await hear(prompt(`1>${GA}`), prompt(`2>${bat(51, '2 3 4')}`));
    expect([game.texts, game.mud.game.vitals.hp]).toEqual([['1>'], 2]);
  });
});

describe('the map', () => {
  const map = (body: string) => bat(10, bat(11) + body, 'spec_map');

  it('has a channel of its own, which code 11 clears', async () => {
    const game = await hear('Before.\r\n', map('old\r\n'), map('^^\r\n~~'), 'After.\r\n', map('NoMapSupport'));
    expect(game.mud.channels.history(['map']).map(line => line.text)).toEqual(['^^', '~~']);
    expect(game.channel('main').slice(-2)).toEqual(['Before.', 'After.']);
  });

  it('gives the game no way to clear the main channel', async () => {
    const game = await hear('Before.\r\n', bat(11), bat(10, bat(11), 'chan_main'));
    expect(game.mud.channels.history(['main']).at(-1).text).toBe('Before.');
  });
});

describe('status codes', () => {
  const member = 'Hilde elf 2 40 77 300 1 2 3 4 our_party 3 1 0 1 1 0 0 1 0 1 0 0 0 0 0 10 20 30 Mon_Jan_01';

  it.each([
    [[bat(50, '1 2 3 4 5 6'), bat(51, '7 8 9')], 'vitals', { hp: 7, maxHp: 2, sp: 8, maxSp: 4, ep: 9, maxEp: 6 }],
    [[bat(51, '1 2 3 4 5 6')], 'vitals', { hp: 1, maxHp: 2, sp: 3, maxSp: 4, ep: 5, maxEp: 6 }],
    [
      [bat(52, 'Bo Oak elf 9 1 500'), bat(53, '40'), bat(54, '0 1 0')],
      'character',
      { name: 'Bo', race: 'elf', level: 9, experience: 500, freeExperience: 40, status: ['stunned'] },
    ],
    [[bat(52, 'Bo elf 9 1 500')], 'character', { name: 'Bo', race: 'elf', level: 9, experience: 500 }],
    [[bat(41, 'magic_missile 2')], 'cast', { name: 'magic missile', kind: 'spell', roundsLeft: 2, rounds: 2 }],
    [[bat(42, 'kick 0')], 'cast', { name: 'kick', kind: 'skill' }],
    [[bat(42, 'kick 0'), bat(40)], 'cast', null],
    [[bat(70, 'big_orc 45')], 'target', { name: 'big orc', percent: 45 }],
    [[bat(70, 'orc 45'), bat(70, '0 0')], 'target', null],
    [[bat(64, 'iron_will -1'), bat(64, 'haste 9'), bat(64, 'haste 0')], 'effects', [{ name: 'iron will' }]],
    [[bat(62, member), bat(63, 'hilde')], 'party', []],
    [[bat(60, 'Bo elf 1 laenor 5 6 0')], 'room', { area: 'laenor', x: 5, y: 6, z: 0 }],
    [
      [bat(99, 'BAT_MAPPER;;town;;$a1;;north;;1;;Inn;;Warm.\r\nDry.;;n,s;;BAT_MAPPER')],
      'room',
      { area: 'town', id: '$a1', name: 'Inn', description: 'Warm. Dry.', terrain: 'inside', exits: ['n', 's'] },
    ],
  ])('%j set the %s, and show nothing', async (codes, part, value) => {
    const game = await hear('You re', ...codes, 'st.\r\n');
    expect([game.texts, game.mud.game[part]]).toEqual([['You rest.'], value]);
  });

  it('place party members, in the formation and out of it', async () => {
    const game = await hear(bat(62, member));
    expect(game.mud.game.party).toMatchObject([
      { name: 'Hilde', level: 40, hp: 77, maxEp: 4, row: 1, column: 3, status: ['leader', 'resting'] },
    ]);
    await game.sends(bat(61, 'hilde 6 1'));
    expect(game.mud.game.party.map(({ name, row, hp }) => [name, row, hp])).toEqual([['Hilde', undefined, 77]]);
    game.mud.game.act('place', { name: 'Hilde', row: 1, column: 2 });
    expect(game.sent.at(-1)).toMatch(/party place Hilde 1,2$/);
  });

  it('are passed on as events, listed or not', async () => {
    const game = await hear();
    const heard: unknown[] = [];
    game.mud.events.on(BatCode, code => heard.push(code));
    await game.sends(bat(56, 'wolf 80') + bat(6, 'Wrong password.'));
    expect(heard).toEqual([
      { code: 56, body: 'wolf 80' },
      { code: 6, body: 'Wrong password.' },
    ]);
    expect([game.texts, game.notices.at(-1)]).toEqual([[], 'The login failed: Wrong password.']);
  });
});

it('shows the lines that a status code with no end had swallowed', async () => {
  const game = await hear('You rest.\x1b<501 2 3\r\n', 'A bird sings.\r\n'.repeat(200));
  expect(game.texts).toEqual(['You rest.', ...Array(200).fill('A bird sings.')]);
});

it.each([
  ['nesting', '\x1b<22'.repeat(20_000), '64 deep'],
  ['a status code', `\x1b<99${'x\n'.repeat(131_100)}`, 'is too long'],
  ['a prompt', `\x1b<10spec_prompt\x1b|${`${'x'.repeat(999)}\n`.repeat(300)}`, 'is too long'],
  [
    'message types',
    Array.from({ length: 600 }, (_, index) => bat(10, 'x\n', `chan_${index}`)).join(''),
    '500 message types',
  ],
])('limits %s, with one notice', async (_, text, notice) => {
  const game = await hear(text, '\r\nafter\r\n');
  expect(game.last.text).toBe('after');
  expect(game.notices.filter(shown => shown.includes(notice))).toHaveLength(1);
});

it('shows and learns the same wherever the reads end', async () => {
  const codes = ['00', '10', '11', '20', '22', '29', '31', '41', '50', '60', '61', '62', '64', '70', '99'];
  const unit = fc.constantFrom(
    ...codes.flatMap(code => [`\x1b<${code}`, `\x1b>${code}`]),
    ...['spec_prompt', 'spec_map', 'chan_x'].map(type => `\x1b<10${type}\x1b|`),
    ...[
      '\x1b>10',
      '\x1b|',
      '\x1b|',
      '\x1b',
      '\x1b<',
      '\x1b[31m',
      'ff00ff',
      'NoMapSupport',
      'word ',
      'word ',
      '1 2 ',
      '\r\n',
      '\r\n',
      GA,
      bat(50, '1 2'),
      bat(70, 'orc 5'),
    ],
  );
  const outcome = async (reads: string[]) => {
    const game = await hear(...reads);
    await game.hangUp();
    const { effects, ...state } = game.mud.game.state;
    await game.close();
    return { lines: game.lines, state, effects: effects.map(effect => effect.name) };
  };
  const property = fc.asyncProperty(
    fc.string({ unit, maxLength: 40, size: 'max' }),
    fc.array(fc.nat(), { maxLength: 30, size: 'max' }),
    async (text, places) => {
      const starts = [0, ...places.map(place => place % (text.length + 1)).sort((a, b) => a - b)];
      const whole = await outcome([text]);
      expect(await outcome(starts.map((start, index) => text.slice(start, starts[index + 1])))).toEqual(whole);
      expect(whole.lines.filter(line => line.tags.includes('error'))).toEqual([]);
    },
  );
  await fc.assert(property, fuzz);
});
