import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import logging from '@mudlark/logging';
import { closeAll, playWith } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';

afterEach(closeAll);

const start = (setup = {}) => playWith({ plugins: [logging], ...setup });
const mainLog = { logging: { channels: ['main'] } };
const folder = game => join(game.profile, 'logs', 'test');
const names = game => readdirSync(folder(game)).sort();
const read = (game, ending) =>
  readFileSync(
    join(
      folder(game),
      names(game).find(name => name.endsWith(ending)),
    ),
    'utf8',
  );

describe('logging', () => {
  it('writes nothing until it is asked to', async () => {
    const game = await start();
    await game.says('Hello');
    await game.close();
    expect(readdirSync(game.profile)).not.toContain('logs');
  });

  it('keeps each chosen channel in its own file and format', async () => {
    const game = await start();
    game.mud.hooks.on('match', line => line.text.includes('tells') && line.tag('tell'));
    game.mud.routes.add({ when: 'tell', to: ['chat'] });
    await game.types('/log on chat ansi', '/log on');
    await game.says('An orc.', '\x1b[31mArvo\x1b[0m tells you');
    expect(read(game, '.chat.ansi')).toMatch(/^\x1b\[[\d;]*31mArvo\x1b\[0?m tells you\n$/);
    expect(read(game, '.txt')).toMatch(/An orc.\nArvo tells you\n$/);
  });

  it('writes HTML in which game text stays text', async () => {
    const game = await start({ options: { logging: { channels: ['main'], format: 'html' } } });
    await game.says('<b>\x1b[38;5;208m"&<script>');
    expect(read(game, '.html')).toMatch(
      /^<!doctype html>.*>&#60;b&#62;<span style="color:rgb\(255,135,0\)">&#34;&#38;&#60;script&#62;<\/span>\n$/s,
    );
  });

  it('begins a new file each day, and can stamp the time', async () => {
    const game = await start({ options: { logging: { channels: ['*'], timestamps: true } } });
    await game.says('today');
    await game.advance(25 * 3_600_000);
    await game.says('tomorrow');
    expect(names(game).map(name => read(game, name).replace(/^\[\d\d:\d\d:\d\d\] /, '@'))).toEqual([
      '@today\n',
      '@tomorrow\n',
    ]);
  });

  it("remembers a world's choice, and leaves other worlds alone", async () => {
    const first = await start();
    await first.types('/log on main chat', '/log off chat');
    const [same, other] = [
      await start({ profile: first.profile }),
      await start({ profile: first.profile, world: { name: 'other' } }),
    ];
    for (const game of [same, other]) await game.types('/log');
    expect([same.notices, other.notices]).toEqual([
      [expect.stringMatching(/^Logging main to/)],
      [expect.stringMatching(/^Nothing/)],
    ]);
  });

  it('logs commands but never a password, in a private file', async () => {
    const game = await start({ options: mainLog });
    await game.types('Arvo');
    await game.sends(Uint8Array.of(255, 251, 1));
    await game.types('sesame');
    expect(read(game, '.txt')).toBe('Arvo\n');
    if (process.platform !== 'win32') expect(statSync(join(folder(game), names(game)[0])).mode & 0o077).toBe(0);
  });

  it('writes the last line on closing', async () => {
    const game = await start({ options: mainLog });
    game.mud.print('last');
    await game.close();
    expect(read(game, '.txt')).toBe('last\n');
  });

  it('shares a file between two clients, and goes on after a line that was cut short', async () => {
    const first = await start({ options: mainLog });
    await first.says('one');
    writeFileSync(join(folder(first), names(first)[0]), 'tw', { flag: 'a' });
    await (await start({ options: mainLog, profile: first.profile })).says('three');
    await first.says('four');
    expect(read(first, '.txt')).toBe('one\ntw\nthree\nfour\n');
  });

  it('tells once of failed writes, and catches up when it can', async () => {
    const game = await start({ options: mainLog, files: { logs: 'in the way' } });
    for (const line of ['one', 'two', 'three']) await game.says(line);
    expect(game.notices).toEqual([expect.stringContaining('a file is in the way')]);
    rmSync(join(game.profile, 'logs'));
    mkdirSync(join(game.profile, 'logs'));
    await game.close();
    expect(read(game, '.txt')).toMatch(/^one\n.*two\nthree\n$/s);
  });

  it('keeps a channel with a hostile name inside the folder', async () => {
    const game = await start();
    await game.types('/log on ../../x');
    game.mud.print('hello', { channel: '../../x' });
    await game.close();
    expect(read(game, '.txt')).toBe('hello\n');
  });

  it('reports damaged choices and does not overwrite them', async () => {
    const first = await start();
    const path = join(first.profile, first.mud.profile.worldFolder(first.mud.world), 'logging.json');
    await first.types('/log off');
    writeFileSync(path, '{ "version": 1, "logs": [');
    const game = await start({ profile: first.profile });
    await game.types('/log on');
    expect(game.notices.join()).toMatch(/logging\.json.*could not be saved/s);
    expect(readFileSync(path, 'utf8')).toBe('{ "version": 1, "logs": [');
  });
});
