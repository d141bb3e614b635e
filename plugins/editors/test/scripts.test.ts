import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { openTool } from './tools.ts';

afterEach(closeAll);

describe('the script editor', () => {
  it('does not write over a file that has changed, or that it never read', async () => {
    const { game, read, save } = await openTool('scripts', { files: { 'scripts/a.ts': '// one' } });
    const { version } = read('a.ts');
    writeFileSync(join(game.profile, 'scripts/a.ts'), '// two');
    expect([await save('a.ts', '// mine', version), await save('a.ts', '// mine', null)]).toEqual([null, null]);
    expect(read('a.ts').text).toBe('// two');
  });

  it('reads UTF-16, and keeps CR LF', async () => {
    const files = { 'scripts/sää tila.ts': Buffer.from('\ufeff// ä\r\n', 'utf16le') };
    const { game, read, save } = await openTool('scripts', { files });
    const { text, version } = read('sää tila.ts');
    const saved = await save('sää tila.ts', `${text}// ö\n`, version);
    expect(readFileSync(join(game.profile, 'scripts/sää tila.ts'), 'utf8')).toBe('// ä\r\n// ö\r\n');
    expect(read('sää tila.ts').version).toBe(saved);
  });

  it.each(['../config.json', 'lib/../../a.ts', '/a.ts', '..\\a.ts', 'C:a.ts', '.hidden.ts', 'nul.ts', 'a.exe', ''])(
    'refuses the path %j',
    async path => {
      const { read, save } = await openTool('scripts');
      expect(() => read(path)).toThrow(/name/);
      await expect(save(path, '', null)).rejects.toThrow(/name/);
    },
  );

  it('does not follow a link out of scripts/', async () => {
    const { game, save } = await openTool('scripts', { files: { 'scripts/a.ts': '' } });
    const outside = join(game.profile, 'outside');
    mkdirSync(outside);
    symlinkSync(outside, join(game.profile, 'scripts/lib'), 'junction');
    await expect(save('lib/new/b.ts', '', null)).rejects.toThrow('leads out of scripts/');
    expect(readdirSync(outside)).toEqual([]);
  });

  it('refuses a file of over 1 MB', async () => {
    const { read } = await openTool('scripts', { files: { 'scripts/big.txt': 'x'.repeat(2 ** 20 + 1) } });
    expect(() => read('big.txt')).toThrow('over 1 MB');
  });

  it('places errors, before and after a save', async () => {
    const { check, save, state } = await openTool('scripts');
    expect(await check('a.ts', '\nlet ää = ;')).toMatchObject([{ line: 2, column: 10 }]);
    await save('a.ts', '\n\nmissing();', null);
    expect(state()).toMatchObject([{ path: 'a.ts', problem: { line: 3 } }]);
  });
});
