import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import logging, { readRecording } from '@mudlark/logging';
import { closeAll, play, playWith } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

const bytes = text => Buffer.from(text, 'latin1');
const fromGame = game => game.lines.filter(line => line.origin === 'game');
const recordings = game =>
  readdirSync(join(game.profile, 'recordings/test')).map(name => join(game.profile, 'recordings/test', name));

async function recordLogin() {
  const game = await play(logging);
  await game.types('/record');
  await game.sends(bytes('\xff\xfb\x56\x1b[32mh\xc3\xa4r \xff\xff\r\nPassword: \xff\xfb\x01'));
  await game.advance(1500);
  await game.types('sesame');
  await game.sends(
    Buffer.concat([bytes('\xff\xfc\x01\xff\xfa\x56\xff\xf0'), deflateSync(bytes('Welcome\r\nhp> \xff\xf9Bye\r\n'))]),
  );
  await game.hangUp();
  return { game, file: recordings(game)[0] };
}

async function replayed(content) {
  const game = await playWith({ files: { 'päivän loki.txt': content } });
  await game.replays(join(game.profile, 'päivän loki.txt'));
  await game.hangUp();
  return game.texts;
}

describe('a recording', () => {
  it('gives the same lines again, at the same times', async () => {
    const { game, file } = await recordLogin();
    const again = await play();
    const before = again.mud.clock.now();
    await again.replays(file);
    expect(again.texts).toEqual(['här ÿ', 'Password: ', 'Welcome', 'hp> ', 'Bye']);
    expect(fromGame(again)).toEqual(fromGame(game));
    expect(again.mud.clock.now() - before).toBe(1500);
  });

  it('begun in mid-play keeps the options and the character set that were agreed before', async () => {
    const heard = [];
    const option = { name: 'option', setup: mud => mud.telnet.option({ code: 91, on: () => heard.push('on') }) };
    const game = await play(logging, option);
    await game.sends(bytes('\xff\xfb\x5b\xff\xfb\x2a\xff\xfa\x2a\x01;KOI8-R\xff\xf0'));
    await game.types('/record');
    await game.sends(bytes('\xc4\xc1\r\n'));
    await game.hangUp();
    const again = await play(option);
    await again.replays(recordings(game)[0]);
    expect([again.texts, heard]).toEqual([['да'], ['on', 'on']]);
  });

  it('holds nothing that was typed', async () => {
    expect(readFileSync((await recordLogin()).file, 'utf8')).not.toContain('sesame');
  });

  it('never takes the place of another', async () => {
    const game = await play(logging);
    await game.types('/record ../fight', '/record off', '/record ../fight', '/record off');
    expect(recordings(game)).toHaveLength(2);
  });

  it('can wait for the next connection', async () => {
    const game = await playWith({ plugins: [logging], connect: false });
    await game.types('/record');
    await game.mud.connection.connect();
    await game.says('Hello');
    await game.close();
    expect(readRecording(recordings(game)[0]).reads).toEqual([{ at: 0, bytes: bytes('Hello\r\n') }]);
  });

  it('survives being saved by Notepad', async () => {
    const text = readFileSync((await recordLogin()).file, 'utf8');
    expect(await replayed(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'))).toContain('här ÿ');
  });

  it('is played as far as it goes when it is cut short', async () => {
    const { file } = await recordLogin();
    writeFileSync(file, readFileSync(file).subarray(0, -9));
    expect(readRecording(file)).toMatchObject({ reads: { length: 2 }, damage: expect.stringContaining('Line 4') });
  });

  it('from a later version is refused', async () => {
    await expect(replayed('{"format":"mudlark-recording","version":2}\n')).rejects.toThrow('later version');
  });

  it('is read or refused by name, however it is damaged', { timeout: 0 }, async () => {
    const { file } = await recordLogin();
    const whole = readFileSync(file);
    const property = fc.property(fc.nat(whole.length), fc.nat(40), fc.uint8Array(), (at, dropped, added) => {
      writeFileSync(file, Buffer.concat([whole.subarray(0, at), added, whole.subarray(at + dropped)]));
      try {
        return readRecording(file).reads.every((read, index, all) => read.at >= (all[index - 1]?.at ?? 0));
      } catch (error) {
        return error.message.includes(file) && error.cause.constructor === Error;
      }
    });
    fc.assert(property, fuzz);
  });
});

describe('a plain log', () => {
  const text = 'hyvää päivää ÿ\r\nloppu\r\n';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-8, cut inside a character', Buffer.from(`${text}€`).subarray(0, -1)],
    ['UTF-16, cut inside a character', Buffer.from(`\ufeff${text}x`, 'utf16le').subarray(0, -1)],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1', bytes(text)],
    ['lines ended by CR', Buffer.from(text.replaceAll('\n', ''))],
    ['raw telnet', bytes('\xff\xfb\x01hyv\xe4\xe4 p\xe4iv\xe4\xe4 \xff\xff\r\nloppu\xff\xf9')],
  ])('is read in %s', async (_, content) => {
    expect(await replayed(content)).toEqual(['hyvää päivää ÿ', 'loppu']);
  });

  it('may change its encoding from line to line', async () => {
    expect(await replayed(bytes('\xc3\xa4\n\x93\xe4\x94\n'))).toEqual(['ä', '“ä”']);
  });
});
