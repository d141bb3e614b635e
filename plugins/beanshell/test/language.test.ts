import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { playFiles } from './rig.ts';

const folder = join(import.meta.dirname, 'cases');
const driver = readFileSync(join(folder, 'driver.bsh'), 'utf8');

vi.stubEnv('TZ', 'UTC');
afterEach(closeAll);

describe('BeanShell and its Java library', () => {
  it.each(readdirSync(folder).filter(name => name.endsWith('.txt')))('give the results in %s', async name => {
    const cases = readFileSync(join(folder, name), 'utf8');
    const files = { 'cases.txt': cases, 'scripts/t.bcs': `bsh.args = new String[] { "cases.txt" };\n${driver}` };
    const game = await playFiles(files, { options: { watchdog: { limitMs: 60_000 } } });
    const rows = cases.trimEnd().split(/\r?\n/);
    expect(rows.map((row, index) => `${row.split(' // => ')[0]} // => ${game.printed[index]}`)).toEqual(rows);
    expect(game.notices.filter(notice => notice.includes('t.bcs'))).toEqual([]);
  });
});
