import { JavaPattern } from '@mudlark/patterns';
import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { playing } from './rig.ts';

afterEach(closeAll);

describe('patterns', () => {
  it('reads a string as plain text', async () => {
    const game = await playing({ match: '(1.5)', command: 'seen' });
    await game.says('1x5\r\ncosts (1.5) gold');
    expect(game.sent).toEqual(['seen']);
  });

  it('fires on every line with a global or sticky expression', async () => {
    const game = await playing({ match: /orc/g, command: 'g' }, { match: /orc/y, command: 'y' });
    await game.says('orc\r\norc\r\nan orc');
    expect(game.sent).toEqual(['g', 'y', 'g', 'y', 'g']);
  });

  it('numbers the groups of a Java pattern as Java does', async () => {
    const match = new JavaPattern('(?>\\p{Alpha}++) has (\\d+)');
    const game = await playing({ match, command: 'say %1', highlight: { groups: [{ bold: true }] } });
    await game.says('Arvo has 12');
    expect([game.sent, game.last.spans]).toEqual([['say 12'], [{ start: 9, end: 11, bold: true }]]);
  });

  it('offers a final line feed to a pattern that asks for one', async () => {
    const match = new JavaPattern('^(\\w+) is here(\\n)');
    const game = await playing({ match, command: 'no' }, { match, lineFeed: true, command: '%0|%1|%2' });
    await game.says('Arvo is here');
    expect(game.sent).toEqual(['Arvo is here|Arvo|']);
  });

  it('fires exactly the triggers that trying each in turn would, as they rewrite the line', async () => {
    const game = await playing();
    const word = fc.constantFrom('orc', 'Orc', 'elf', 'gold', 'ſx', 'SX', '12', ' ');
    const source = fc.array(fc.oneof(word, fc.constantFrom('.*', '\\d+', '(?:orc|elf)', '(?!elf)', '^', 'd?')), {
      minLength: 1,
      maxLength: 3,
    });
    const trigger = fc.record({
      match: fc.tuple(source, fc.constantFrom('', 'i', 'iu')).map(([parts, flags]) => RegExp(parts.join(''), flags)),
      priority: fc.integer({ min: 0, max: 3 }),
      substitute: fc.option(word, { nil: undefined }),
      stop: fc.nat(9).map(n => n === 0),
    });
    const property = fc.asyncProperty(fc.array(trigger), fc.array(word), async (definitions, words) => {
      const [fired, expected] = [[], []];
      const undos = definitions.map(one => game.mud.triggers.add({ ...one, action: () => fired.push(one) }));
      let text = words.join('');
      await game.says(text);
      for (const undo of undos) undo();
      for (const one of definitions.toSorted((a, b) => a.priority - b.priority)) {
        if (!one.match.test(text)) continue;
        expected.push(one);
        if (one.substitute) text = text.replace(one.match, one.substitute);
        if (one.stop) break;
      }
      expect([fired, game.last.text]).toEqual([expected, text]);
    });
    await fc.assert(property, fuzz);
  });
});

describe('order', () => {
  it('runs patterns, objects and hooks in one order', async () => {
    const game = await playing({ match: /orc/, priority: 200, command: 'late' });
    game.mud.hooks.on('match', () => game.mud.send('hook'), { priority: 120 });
    game.mud.triggers.add({ priority: 150, process: line => line.text === 'big orc' });
    game.mud.triggers.add({ match: /orc/, priority: 5, command: 'early' });
    await game.says('orc\r\nbig orc');
    expect(game.sent).toEqual(['early', 'hook', 'late', 'early', 'hook']);
  });

  it('shows later triggers, and no earlier one, the text that a hook wrote', async () => {
    const game = await playing({ match: /elf/, priority: 1, command: 'early' }, { match: /elf/, command: 'late' });
    game.mud.hooks.on('match', line => line.replace('orc', 'elf'), { priority: 50 });
    await game.says('orc');
    expect(game.sent).toEqual(['late']);
  });

  it('starts a trigger that is added or enabled mid-line with the next line', async () => {
    const game = await playing({ name: 'sleeper', match: 'orc', priority: 300, enabled: false, command: 'woken' });
    const action = () => {
      game.mud.triggers.add({ match: 'orc', priority: 200, command: 'added' });
      game.mud.triggers.enable('sleeper');
    };
    game.mud.triggers.add({ match: 'orc', once: true, substitute: 'big orc', command: 'first', action });
    await game.says('orc\r\norc');
    expect(game.sent).toEqual(['first', 'added', 'woken']);
  });

  it('starts a trigger that a raw hook adds with the next line', async () => {
    const game = await playing();
    game.mud.hooks.on('raw', line => line.raw === 'a' && game.mud.triggers.add({ match: /./, command: 'saw %0' }));
    await game.says('a\r\nb');
    expect(game.sent).toEqual(['saw b']);
  });

  it('reports a trigger that throws, and runs the rest', async () => {
    const action = () => Promise.reject(new Error('later'));
    const game = await playing(
      { name: 'broken', match: 'orc', action: () => JSON.parse('{') },
      { name: 'async', match: 'orc', command: 'flee', action },
    );
    await game.says('orc');
    expect(game.sent).toEqual(['flee']);
    expect(game.notices.join()).toMatch(/trigger "broken".*later.*trigger "async"/s);
  });

  it('keeps the state of an object in this', async () => {
    class Counter {
      seen = 0;
      process(line) {
        line.tag(`n${++this.seen}`);
      }
    }
    const game = await playing(new Counter());
    await game.says('a\r\nb');
    expect([game.last.tags, game.mud.triggers.list()[0].hits]).toEqual([['n2'], 2]);
  });
});

describe('conditions', () => {
  it('tests the tags that the line has so far', async () => {
    const game = await playing(
      { match: 'tells', tags: ['tell'] },
      { match: 'group', tags: ['party'] },
      { when: 'tell and not party', command: 'note %0' },
    );
    await game.says('A tells you\r\nA tells the group\r\nrain');
    expect(game.sent).toEqual(['note A tells you']);
  });

  it('tests the colour of the matched text', async () => {
    const game = await playing({ match: /orc/, colour: 'red', command: 'a' }, { colour: { bold: true }, command: 'b' });
    await game.says('\x1b[31mred\x1b[0m orc\r\n\x1b[31morc\x1b[0m\r\nso \x1b[1mbold');
    expect(game.sent).toEqual(['a', 'b']);
  });
});

describe('several lines', () => {
  const match = [/^Name: (?<name>\w+)/, /^Level: (\d+)/];

  it('matches lines that follow each other, with the groups of them all', async () => {
    const game = await playing({ match, command: 'note %{name} %1 %2' });
    await game.says('Name: Eve\r\nrain\r\nLevel: 1\r\nName: Arvo\r\nLevel: 7\r\nLevel: 8');
    expect(game.sent).toEqual(['note Arvo Arvo 7']);
  });

  it('allows other lines between, within a limit', async () => {
    const game = await playing({ match, within: 3, command: '%1' });
    await game.says('Name: Eve\r\na\r\nb\r\nLevel: 1\r\nName: Arvo\r\na\r\nLevel: 7');
    expect(game.sent).toEqual(['Arvo']);
  });

  it('tags a block from its start to its end, and hands over its lines', async () => {
    const blocks = [];
    const end = lines => blocks.push(lines.map(line => line.text));
    const game = await playing({ match: /^You carry/, until: /^Total/, tags: ['bag'], command: 'start', end });
    await game.says('a\r\nYou carry\r\nYou carry on\r\nTotal\r\nb');
    const tagged = game.lines.filter(line => line.tags.includes('bag')).map(line => line.text);
    expect([tagged, blocks, game.sent]).toEqual([['You carry', 'You carry on', 'Total'], [tagged], ['start']]);
  });

  it('ends a block on a line that an earlier trigger stopped', async () => {
    const game = await playing({ match: 'end', stop: true }, { match: 'start', until: 'end', gag: true });
    await game.says('start\r\nend\r\nafter');
    expect(game.texts).toEqual(['after']);
  });

  it('closes a block whose end never comes', async () => {
    const game = await playing({ match: 'start', until: line => line.prompt, maxLines: 2, gag: true, once: true });
    await game.says('start\r\na\r\nb\r\nstart');
    expect(game.texts).toEqual(['b', 'start']);
  });
});

describe('prompts', () => {
  const GA = Uint8Array.of(255, 249);

  it('fires once on unfinished text, and marks the prompt that it becomes', async () => {
    const action = line => line.tag('seen');
    const game = await playing({ match: /^HP:(\d+)/, prompt: true, tags: ['hp'], action });
    for (const read of ['HP:10', '> ']) {
      await game.sends(read);
      await game.advance(200);
    }
    await game.sends(GA);
    expect(game.last).toMatchObject({ text: 'HP:10> ', prompt: true, tags: ['hp', 'seen'] });
    expect(game.mud.triggers.list()[0].hits).toBe(1);
  });

  it('ends the unfinished text that it answers', async () => {
    const game = await playing({ match: 'Name?', prompt: true, command: 'Arvo' });
    await game.sends('Name? ');
    await game.advance(200);
    await game.says('Welcome');
    expect([game.sent, game.texts]).toEqual([['Arvo'], ['Name? ', 'Welcome']]);
  });

  it('keeps unfinished text from other triggers, so lag cuts no line', async () => {
    const game = await playing({ match: /gives (.*)/, command: 'thanks %1' }, { prompt: true, command: 'pause' });
    await game.sends('Arvo gives go');
    await game.advance(200);
    await game.says('ld');
    expect([game.sent, game.texts]).toEqual([['pause', 'thanks gold'], ['Arvo gives gold']]);
  });

  it('tells prompts from lines', async () => {
    const game = await playing(
      { match: '>', prompt: true, command: 'yes' },
      { match: '>', prompt: false, command: 'no' },
    );
    await game.sends('a>\r\nb>');
    await game.sends(GA);
    expect(game.sent).toEqual(['no', 'yes']);
  });
});
