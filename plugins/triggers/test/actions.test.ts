import { closeAll } from '@mudlark/testkit';
import { fillCaptures } from '@mudlark/triggers';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { playing } from './rig.ts';

afterEach(closeAll);

describe('changing the line', () => {
  it('gags a line, which later triggers still see', async () => {
    const game = await playing({ match: 'spam', gag: true }, { match: 'spam', command: 'seen' });
    await game.says('spam');
    expect([game.texts, game.sent]).toEqual([[], ['seen']]);
  });

  it.each([
    [/orc/, { fg: 'red' }, [{ start: 0, end: 11, fg: 1 }]],
    [/orc/, { match: { fg: 2 } }, [{ start: 2, end: 5, fg: 2 }]],
    [/(x)?(?<n>\d)/, { groups: { 1: { fg: 1 }, n: { fg: 3 } } }, [{ start: 0, end: 1, fg: 3 }]],
    [/(\d) orc/g, { groups: [{ fg: 4 }] }, [0, 6].map(start => ({ start, end: start + 1, fg: 4 }))],
  ])('highlights %s with %j', async (match, highlight, spans) => {
    const game = await playing({ match, highlight });
    await game.says('1 orc 2 orc');
    expect(game.last.spans).toEqual(spans);
  });

  it('substitutes, keeping the colours', async () => {
    const game = await playing({ match: /(\w+) orc/, substitute: 'elf, $1' });
    await game.says('\x1b[31mred\x1b[0m orc!');
    expect(game.last).toMatchObject({ text: 'elf, red!', spans: [{ start: 0, end: 8, fg: 1 }] });
  });

  it('splits a line into parts that are routed by themselves', async () => {
    const game = await playing({ match: /^(?<hp><\d+hp> )/, split: { hp: ['status'] } });
    game.mud.routes.add({ when: 'status', to: ['status'], only: true });
    await game.says('<10hp> It rains.');
    expect([game.channel('status'), game.channel('main').at(-1)]).toEqual([['<10hp> '], 'It rains.']);
  });

  it('notes who matched, tagged and stopped the line', async () => {
    const game = await playing({ name: 'tell', match: 'tells', tags: ['tell'], stop: true });
    await game.says('A tells you');
    const notes = game.mud.lines.recent().at(-1).trace;
    expect(notes.filter(note => note.rule?.name === 'tell').map(note => note.did)).toEqual([
      'matched',
      'tagged it tell',
      'stopped later triggers',
    ]);
  });
});

describe('commands', () => {
  it.each([
    ['%0|%1|%2|%3', 'line|a||'],
    ['%{who} %{1} %{toString}', 'b a '],
    ['%10 %%1 100% %;', 'a0 %1 100% %;'],
  ])('fills in %s', (template, text) => {
    expect(fillCaptures(template, { values: ['line', 'a', undefined], named: { who: 'b' } }).text).toBe(text);
  });

  it('never lets captured text change the syntax of a command', () => {
    const template = fc.string({ unit: fc.constantFrom('%', '1', '0', '{', '}', 'n', ';', ' ') });
    const syntax = (text, value) =>
      fillCaptures(text, { values: [value, value], named: { n: value } }).syntax.replaceAll('\ufffc', '');
    fc.assert(
      fc.property(template, template, (text, value) => syntax(text, value) === syntax(text, '')),
      fuzz,
    );
  });

  it('does not obey a /command in a capture', async () => {
    const game = await playing({ match: /says: (.*)/, command: '%1' });
    await game.says('Eve says: /help %0');
    expect(game.sent).toEqual(['/help %0']);
  });

  it('sends nothing for an empty command', async () => {
    const game = await playing({ match: 'orc', command: ' ' });
    await game.says('orc');
    expect(game.sent).toEqual([]);
  });

  it('passes its captures to what it calls, and to nothing later', async () => {
    const game = await playing({ match: /(\w+) bows/, command: '/greet' });
    game.mud.commands.add({ name: 'greet', run: () => game.mud.send(`hi ${game.mud.triggers.captures?.values[1]}`) });
    await game.says('Arvo bows.');
    await game.types('/greet');
    expect(game.sent).toEqual(['hi Arvo', 'hi undefined']);
    expect(game.mud.triggers.lastCaptures.values).toEqual(['Arvo bows.', 'Arvo']);
  });

  it('pauses a trigger that loops through the game, even if it adds itself afresh each time', async () => {
    const game = await playing();
    const arm = () => game.mud.triggers.add({ match: 'What?', once: true, command: 'xyzzy', action: arm });
    arm();
    await game.sends('What?\r\n'.repeat(80));
    expect([game.sent.length, game.mud.triggers.list()[0].paused]).toEqual([50, true]);
  });
});

describe('a dry run', () => {
  it('reports what would fire, and changes nothing', async () => {
    const calls = [];
    const record = () => calls.push('called');
    const game = await playing(
      { name: 'own', process: record },
      { match: /(\w+) bows/, tags: ['bow'], once: true, stop: true, command: 'nod %1', action: record },
      { match: 'bows', substitute: record },
    );
    const [first, second] = game.mud.triggers.test('\x1b[1mArvo bows\nEve bows');
    expect(first.hits).toMatchObject([
      { command: 'nod Arvo', stops: true, captures: { values: ['Arvo bows', 'Arvo'] } },
    ]);
    expect([[...first.line.tags], first.untried[0].name, second.hits[0].trigger.pattern]).toEqual([
      ['bow'],
      'own',
      'bows',
    ]);
    expect([calls, game.sent, game.mud.triggers.list().map(trigger => trigger.hits)]).toEqual([[], [], [0, 0, 0]]);
  });

  it('tries a draft alone, over several lines, leaving real blocks closed', async () => {
    const game = await playing({ match: 'start', until: 'end', gag: true });
    const trials = game.mud.triggers.test('start\nmid\nend\nx', { draft: { match: 'mid', until: 'end', gag: true } });
    game.mud.triggers.test('start');
    await game.says('seen');
    expect([trials.map(trial => trial.line.gagged), game.texts]).toEqual([[false, true, true, false], ['seen']]);
  });
});
