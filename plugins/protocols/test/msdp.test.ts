import { constants, inflateSync } from 'node:zlib';
import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { bytes, cut, MCCP3, MSDP, MSSP, speaking, sub, subsOf, will, wont } from './wire.ts';

afterEach(closeAll);

describe('MSDP', () => {
  it.each([
    ['\x01A\x02\x03\x01B\x02\x05\x02n\x02\x03\x01C\x02\x04\x06\x04', { B: ['n', { C: '' }] }],
    ['\x01A\x02one\x02two', ['one', 'two']],
    ['\x01B\x021\x01a\x02\x05\x06', []],
    ['\x01A\x02\x03\x01B\x02\x05\x02left open', { B: ['left open'] }],
    ['\x01A\x02\x03\x01__proto__\x02\x03\x01x\x021\x04\x04', JSON.parse('{"__proto__":{"x":"1"}}')],
  ])('decodes %j', async (message, value) => {
    const game = await speaking(MSDP);
    await game.sends(sub(MSDP, message));
    expect(game.mud.msdp.get('A')).toEqual(value);
  });

  it('asks for what is listened to, again after a hot reboot, and no longer than that', async () => {
    const game = await speaking(MSDP);
    const stop = game.mud.msdp.on('health', () => {});
    game.mud.msdp.report('MANA');
    await game.says('Rebooting.');
    await game.sends(will(MSDP));
    stop();
    const report = '\x01REPORT\x02HEALTH\x02MANA';
    await expect.poll(() => subsOf(game)).toEqual([report, report, '\x01UNREPORT\x02HEALTH']);
  });

  it('sends from /msdp', async () => {
    const game = await speaking(MSDP);
    await game.types('/msdp send LIST COMMANDS');
    expect(subsOf(game)).toEqual(['\x01LIST\x02COMMANDS']);
  });

  it('ignores data nested too deep, with one notice', async () => {
    const game = await speaking(MSDP);
    const deep = sub(MSDP, `\x01A${'\x02\x05'.repeat(50_000)}`);
    await game.sends(Buffer.concat([deep, deep, sub(MSDP, '\x01B\x021')]));
    expect(game.mud.msdp.names()).toEqual(['B']);
    expect(game.notices.filter(notice => notice.includes('64 deep'))).toHaveLength(1);
  });

  it('reads back what it sends, wherever the reads end', async () => {
    const game = await speaking(MSDP);
    const { value } = fc.letrec(tie => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.string(),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.string(), tie('value'), { maxKeys: 3 }),
      ),
    }));
    const property = fc.asyncProperty(value, fc.array(fc.nat()), async (sent, places) => {
      game.mud.msdp.send('A', sent);
      for (const read of cut(sub(MSDP, subsOf(game).at(-1)), places)) await game.sends(read);
      expect(JSON.stringify(game.mud.msdp.get('A'))).toBe(JSON.stringify(sent));
    });
    await fc.assert(property, fuzz);
  });

  it('takes marks in any order without an error, as do MSSP and the model', async () => {
    const game = await speaking(MSDP, { withModel: true });
    const before = game.notices.length;
    const unit = fc.constantFrom(
      ...'\0\x01\x02\x03\x04\x05\x06x7',
      '\x01ROOM\x02',
      '\x01AFFECTS\x02',
      '\x01NAME\x02',
      '\x01OPPONENT_HEALTH\x02',
    );
    const property = fc.asyncProperty(fc.string({ unit, maxLength: 40, size: 'max' }), async message => {
      await game.sends(Buffer.concat([sub(MSDP, message), sub(MSSP, message)]));
      expect(game.notices.slice(before)).toEqual([]);
    });
    await fc.assert(property, fuzz);
  });
});

describe('MSSP', () => {
  it('gathers several values, and repeats of a name, wherever the reads end', async () => {
    const game = await speaking(MSSP);
    const property = fc.asyncProperty(fc.string(), fc.array(fc.nat()), async (name, places) => {
      for (const read of cut(sub(MSSP, `\x01PORT\x0223\x0280\x01NAME\x02${name}\x01PORT\x024000`), places))
        await game.sends(read);
      expect([game.mud.mssp.get('name'), game.mud.mssp.get('PORT')]).toEqual([name, ['23', '80', '4000']]);
    });
    await fc.assert(property, fuzz);
    await game.types('/mssp port');
    expect(game.notices.at(-1)).toBe('PORT ["23","80","4000"]');
  });
});

describe('MCCP3', () => {
  const start = bytes('\xff\xfd\x57\xff\xfa\x57\xff\xf0');

  it('compresses all that follows its mark', async () => {
    const game = await speaking(MCCP3);
    await game.types('look');
    await game.types('north');
    const compressed = () => game.wire.subarray(game.wire.indexOf(start) + start.length);
    await expect
      .poll(() => String(inflateSync(compressed(), { finishFlush: constants.Z_SYNC_FLUSH })))
      .toBe('look\r\nnorth\r\n');
  });

  it('goes back to plain text when the game turns it off', async () => {
    const game = await speaking(MCCP3);
    await game.sends(wont(MCCP3));
    await game.types('look');
    await expect.poll(() => game.wire.toString('latin1').slice(-6)).toBe('look\r\n');
  });
});
