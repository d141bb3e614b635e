import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bin, makeProfile, mudlark, start } from './cli.ts';

const latin1 = Buffer.from('print("päivää");\r\n', 'latin1');

async function importing(files, profileFiles = {}) {
  const [source, profile] = [makeProfile(files), makeProfile(profileFiles)];
  const run = mudlark('import', 'batclient', source, '--profile', profile);
  return {
    status: await run.status,
    stdout: run.stdout,
    stderr: run.stderr,
    source,
    scripts: join(profile, 'scripts'),
  };
}

describe('mudlark import batclient', () => {
  it('copies scripts and their data byte for byte, and says what each needs', async () => {
    const { status, stdout, source, scripts } = await importing({
      'scripts/hello.bcs': latin1,
      'scripts/broken.bcs': '\nx = 1\ny = 2;',
      'scripts/user.bcs': 'source("lib/words.bsh"); new Words().shout();',
      'scripts/lib/words.bsh': 'class Words { shout() {} }',
      'scripts/prices.csv': 'a;1',
      'scripts/vote.bcs': `import java.net.URL;
        run() { new URL("x").openStream();
          JOptionPane.showMessageDialog(null, "hi");
          clientGUI.flash(); new URL("y");
          triggerManager.newTrigger("a", "(", ""); }`,
    });
    expect(status).toBe(0);
    expect(stdout.split('\n').slice(3, -1)).toEqual([
      '  broken.bcs: will not load',
      '    line 2: expected ";" but found "y"',
      '  hello.bcs: ready',
      '  lib/words.bsh: ready',
      '  user.bcs: ready',
      '  vote.bcs: loads, but needs what Mudlark lacks',
      '    line 2: the class java.net.URL',
      '    line 3: the class JOptionPane',
      '    line 4: clientGUI.flash()',
      expect.stringMatching(/^ {4}line 5: another pattern. Pattern '\('/),
      '',
      'Files copied: 6. Scripts ready: 3 of 5.',
    ]);
    expect(readFileSync(join(scripts, 'hello.bcs'))).toEqual(latin1);
    expect(readdirSync(scripts, { recursive: true })).toEqual(
      readdirSync(join(source, 'scripts'), { recursive: true }),
    );
  });

  it('overwrites nothing, and leaves behind what Mudlark would start', async () => {
    const { stdout, scripts } = await importing({ 'a.bcs': 'x = 1;', 'tool.js': '' }, { 'scripts/a.bcs': 'mine = 1;' });
    expect(stdout).toContain('a.bcs: not copied, as the profile has a different file of that name');
    expect(readFileSync(join(scripts, 'a.bcs'), 'utf8')).toBe('mine = 1;');
    expect(existsSync(join(scripts, 'tool.js'))).toBe(false);
  });

  it('looks in the home folder by default', async () => {
    const [home, profile] = [makeProfile({ 'batclient/scripts/a.bcs': '' }), makeProfile()];
    const env = { HOME: home, USERPROFILE: home };
    expect(await start(process.execPath, [bin, 'import', 'batclient', '--profile', profile], { env }).status).toBe(0);
    expect(existsSync(join(profile, 'scripts/a.bcs'))).toBe(true);
  });

  it('fails with the cause if there are no scripts', async () => {
    const { status, stderr } = await importing({ 'notes.txt': '' });
    expect([status, stderr]).toEqual([1, expect.stringContaining('There are no .bcs files in')]);
  });
});
