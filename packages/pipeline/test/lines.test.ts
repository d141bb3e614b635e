import { UnfinishedText } from '@mudlark/pipeline';
import { closeAll, play, playWith } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

const GA = Buffer.from([255, 249]);
const hook = (stage, run, options = {}) => ({
  name: options.owner ?? stage,
  setup: mud => mud.hooks.on(stage, run, options),
});

describe('stages', () => {
  it('takes a line through each stage in order', async () => {
    const stages = ['stream', 'raw', 'parse', 'match', 'route', 'present', 'deliver'];
    const seen = [];
    const game = await play(stages.toReversed().map(stage => hook(stage, () => seen.push(stage))));
    await game.says('hello');
    expect(seen).toEqual(stages);
  });

  it('runs hooks by priority, then in order of loading', async () => {
    const add = (owner, priority) => hook('match', line => line.tag(owner), { owner, priority });
    const game = await play(add('b'), add('c'), add('a', 5));
    await game.says('hello');
    expect(game.last.tags).toEqual(['a', 'b', 'c']);
  });

  it('starts a hook that is added in flight with the next line', async () => {
    const game = await play();
    const undo = game.mud.hooks.on('raw', () => {
      undo();
      game.mud.hooks.on('match', line => line.tag('late'));
    });
    await game.says('one', 'two');
    expect(game.lines.map(line => line.tags)).toEqual([[], ['late']]);
  });

  it('names the owner, file and line of a hook that throws, and runs the rest', async () => {
    const game = await playWith({
      plugins: [hook('match', line => line.tag('after'), { priority: 200 })],
      files: {
        'config.json': '{ "plugins": { "./bad.mjs": {} } }',
        'bad.mjs':
          "export default { name: 'bad', setup(mud) {\nmud.hooks.on('match', () => { throw new Error('oops'); }); } };",
      },
    });
    await game.says('hello');
    expect([game.notices, game.last.tags]).toEqual([['bad.mjs:2: oops [match hook (bad)]'], ['after']]);
  });

  it('folds an error that repeats', async () => {
    const game = await play(hook('match', line => line.missing.key));
    await game.says(...Array(150).fill('hello'));
    expect(game.notices.slice(1)).toEqual([10, 100].map(count => `match hook (match) has now failed ${count} times.`));
  });

  it('suggests the nearest stage', async () => {
    const game = await play();
    expect(() => game.mud.hooks.on('sent', () => {})).toThrow('Did you mean "send"?');
  });

  it('parses what a raw hook wrote', async () => {
    const game = await play(hook('raw', line => Object.assign(line, { raw: line.raw.replace('31', '32') })));
    await game.says('\x1b[31mgo');
    expect(game.last.spans).toEqual([{ start: 0, end: 2, fg: 2 }]);
  });

  it('prints after the line in flight, past the raw and match stages', async () => {
    const game = await play();
    for (const stage of ['raw', 'match']) game.mud.hooks.on(stage, () => game.mud.print(stage));
    await game.says('one', 'two');
    expect(game.channel('main')).toEqual(['one', 'raw', 'match', 'two', 'raw', 'match']);
  });

  it('lets a stream hook style and tag text', async () => {
    const shout = chunk => chunk.replaceWith([{ text: chunk.text, style: { bold: true }, tags: ['loud'] }]);
    const game = await play(hook('stream', shout));
    await game.says('hi');
    expect(game.last).toMatchObject({ spans: [{ start: 0, end: 2, bold: true }], tags: ['loud'] });
  });
});

describe('editing', () => {
  it('keeps the colours around replaced text, and those of a group', async () => {
    const game = await play(hook('match', line => line.replace(/(red) orc/, 'elf in $1')));
    await game.says('a \x1b[31mred\x1b[0m orc \x1b[1mruns');
    expect(game.last.text).toBe('a elf in red runs');
    expect(game.last.spans.slice(-2)).toMatchObject([
      { end: 12, fg: 1 },
      { start: 13, bold: true },
    ]);
  });

  it('lets no escape code in through an edit', async () => {
    const game = await play(hook('match', line => line.replace('b', '\x1b]0;title\x07B')));
    await game.says('abc');
    expect(game.texts).toEqual(['aBc']);
  });

  it('routes the parts of a split line by themselves', async () => {
    const game = await play(hook('match', line => line.split(4)[1].tag('tell')));
    game.mud.routes.add({ when: 'tell', to: ['chat'] });
    await game.says('hp> Arvo tells you hi');
    expect([game.channel('main'), game.channel('chat')]).toEqual([['hp> '], ['Arvo tells you hi']]);
  });
});

describe('unfinished text', () => {
  it('shows at once, and becomes a line only at its end, however late', async () => {
    const game = await play();
    const shown = [];
    game.mud.events.on(UnfinishedText, line => shown.push(line?.text));
    await game.sends('You pay');
    await game.advance(60_000);
    expect(game.texts).toEqual([]);
    await game.says(' five.');
    expect([shown, game.texts]).toEqual([['You pay', undefined], ['You pay five.']]);
  });

  it('becomes a prompt on GA, or when the player answers', async () => {
    const game = await play();
    await game.sends(Buffer.concat([Buffer.from('hp> '), GA, Buffer.from('Name? ')]));
    await game.types('Arvo');
    const seen = game.lines.map(({ text, prompt }) => [text, prompt]);
    expect(seen).toEqual([
      ['hp> ', true],
      ['Name? ', true],
      ['Arvo', false],
    ]);
  });

  it('is shown when the connection drops', async () => {
    const game = await play();
    await game.sends('last wor');
    await game.hangUp(new Error('reset'));
    expect(game.texts).toEqual(['last wor']);
  });

  it('is cut into pieces past the limit, with one notice', async () => {
    const game = await playWith({ options: { pipeline: { maxLineLength: 4 } } });
    await game.says('0123456789', 'ok');
    expect([game.texts, game.notices.length]).toEqual([['0123', '4567', '89', 'ok'], 1]);
  });
});

it('gives the same lines wherever a read ends', async () => {
  const atoms = [
    'a',
    ' ',
    'ä',
    '€',
    '😀',
    '\r',
    '\n',
    '\0',
    '\x07',
    '\x1b',
    '[',
    '31m',
    '\x1b[1;44m',
    '\x1b[m',
    '\x1b]0;t',
  ];
  const atom = fc.constantFrom(
    GA,
    Buffer.from([255, 255]),
    Buffer.from([0xe4]),
    ...atoms.map(text => Buffer.from(text)),
  );
  const hear = async reads => {
    const game = await play();
    for (const read of reads) await game.sends(read);
    await game.hangUp();
    await closeAll();
    return game.lines;
  };
  const property = fc.asyncProperty(fc.array(atom, { size: 'medium' }), async parts => {
    const bytes = Buffer.concat(parts);
    const whole = await hear([bytes]);
    expect(await hear([...bytes].map(byte => Buffer.from([byte])))).toEqual(whole);
    expect(whole.map(line => line.text).join('')).not.toMatch(/\p{Cc}/u);
  });
  await fc.assert(property, fuzz);
});
