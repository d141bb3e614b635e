import { decodeText, didYouMean, parseAddress, phrase, safeFileName, UsageError } from '@mudlark/pipeline';
import { closeAll, play, playWith } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';

afterEach(closeAll);

const plugin = (name, setup) => ({ name, setup });

describe('commands', () => {
  it('enter at typed, expand or send', async () => {
    const game = await play();
    for (const stage of ['typed', 'expand', 'send'])
      game.mud.hooks.on(stage, command => Object.assign(command, { text: `${command.text} ${stage}` }));
    await game.types('a');
    game.mud.command('b');
    game.mud.send('c');
    expect(game.sent).toEqual(['a typed expand send', 'b expand send', 'c send']);
  });

  it('can be vetoed', async () => {
    const game = await play();
    game.mud.hooks.on('send', command => command.text === 'quit' && command.cancel());
    await game.types('quit', 'look');
    expect(game.sent).toEqual(['look']);
  });

  it('never obey data, nor let it start a second command', async () => {
    const game = await play();
    game.mud.command(phrase`${'/help\r\nquit'}`);
    expect([game.sent, game.notices]).toEqual([['/help quit'], []]);
  });

  it('reach no hook and no line while the game hides echo', async () => {
    const game = await play();
    const seen = [];
    for (const stage of ['typed', 'expand', 'send']) game.mud.hooks.on(stage, command => seen.push(command.text));
    await game.sends(Buffer.from([255, 251, 1]));
    await game.types('/sesame');
    expect([game.sent, seen, game.lines]).toEqual([['/sesame'], [], []]);
  });

  it('are refused aloud with no connection', async () => {
    const game = await playWith({ connect: false });
    await game.types('look');
    expect(game.notices).toEqual(['Not connected, so "look" was not sent.']);
  });
});

describe('/commands', () => {
  const wave = plugin('wave', mud =>
    mud.commands.add({
      name: 'wave',
      usage: 'name',
      description: 'Waves.',
      run(name) {
        if (!name) throw new UsageError('Wave at whom?');
        mud.send(`emote waves at ${name}`);
      },
    }),
  );

  it('run, and show their usage after a mistake', async () => {
    const game = await play(wave);
    await game.types('/WAVE Arvo', '/wave');
    expect([game.sent, game.notices]).toEqual([['emote waves at Arvo'], ['Wave at whom?', 'Usage: /wave name']]);
  });

  it('make /help', async () => {
    const game = await play(wave);
    await game.types('/help');
    expect(game.notices).toContain('/wave  Waves.');
  });

  it('suggest the nearest, and send nothing', async () => {
    const game = await play(wave);
    await game.types('/wvae');
    expect([game.sent, game.notices]).toEqual([[], [expect.stringContaining('Did you mean "/wave"?')]]);
  });
});

describe('the loop guard', () => {
  it('cuts a chain that is too deep, and names its rules', async () => {
    const bounce = (from, to) =>
      plugin(from, mud => mud.hooks.on('match', line => line.text === from && mud.print(to, { at: 'match' })));
    const game = await play(bounce('ping', 'pong'), bounce('pong', 'ping'));
    await game.says('ping', 'after');
    expect(game.printed).toHaveLength(32);
    expect(game.notices).toEqual(['Stopped a loop 32 steps deep: match hook (ping) → match hook (pong).']);
    expect(game.last.text).toBe('after');
  });

  it('cuts a chain that is too wide', async () => {
    const fork = plugin('fork', mud =>
      mud.hooks.on('match', () => mud.print('a', { at: 'match' }) ?? mud.print('b', { at: 'match' })),
    );
    const game = await playWith({ plugins: [fork], options: { pipeline: { maxEffects: 100 } } });
    await game.says('go');
    expect([game.printed.length, game.notices]).toEqual([100, [expect.stringContaining('after 100 effects')]]);
  });

  it('pauses a rule that loops through the game, until the player types', async () => {
    const game = await play(plugin('parrot', mud => mud.hooks.on('match', () => mud.send('say hi'))));
    await game.says(...Array(60).fill('You say hi'));
    expect([game.sent.length, game.notices]).toEqual([50, [expect.stringMatching(/^Paused match hook \(parrot\)/)]]);
    await game.types('look');
    await game.says('You say hi');
    expect(game.sent).toHaveLength(52);
  });

  it('cuts a loop of events', async () => {
    const game = await play(plugin('echo', mud => mud.events.on('ping', () => mud.events.emit('ping'))));
    game.mud.events.emit('ping');
    expect(game.notices).toEqual([expect.stringContaining('listener "ping" (echo)')]);
  });
});

it('keeps the connection, and the numbering, when the pipeline is reloaded', async () => {
  const game = await play();
  await game.says('one');
  await game.mud.plugins.reload('pipeline');
  await game.says('two');
  expect([game.texts, game.mud.channels.line(2)?.text]).toEqual([['one', 'two'], 'two']);
});

it('runs timers until their owner is unloaded', async () => {
  const game = await play(plugin('tick', mud => mud.timers.every(1000, () => mud.send('tick'))));
  await game.advance(2500);
  await game.mud.plugins.unload('tick');
  await game.advance(5000);
  expect(game.sent).toEqual(['tick', 'tick']);
});

it.each([
  ['example.org:4000', { host: 'example.org', port: 4000 }],
  [' example.org 4000 ', { host: 'example.org', port: 4000 }],
  ['[::1]:23', { host: '::1', port: 23 }],
  ['telnet://example.org:4000/', { host: 'example.org', port: 4000 }],
  ['telnets://example.org', { port: 992, tls: true }],
])('reads the address %s', (address, world) => {
  expect(parseAddress(address)).toMatchObject(world);
});

it('takes swapped letters for a smaller slip than wrong ones', () => {
  expect(didYouMean('trgi', ['tag', 'trig'])).toContain('"trig"');
});

it('refuses a port that is not one', () => {
  expect(() => parseAddress('example.org:70000')).toThrow('"70000" is not a port');
});

it.each(['../../x', '..', 'a/b', 'a\\b', 'CON', '', 'c:x'])('makes the name "%s" a harmless file name', name => {
  expect(safeFileName(name)).toMatch(/^[\w-][\w.-]*-[\da-f]{8}$|^-[\da-f]{8}$/);
});

it.each([
  ['Latin-1', Buffer.from('päivää', 'latin1'), 'päivää'],
  ['Windows-1252', Buffer.from([0x93, 0x80, 0x94]), '“€”'],
  ['big-endian UTF-16', Buffer.from('\ufeffpäivää', 'utf16le').swap16(), 'päivää'],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('päivää '), Buffer.from([0xe9])]), 'päivää é'],
])('decodes a file in %s', (_, bytes, text) => {
  expect(decodeText(bytes)).toBe(text);
});
