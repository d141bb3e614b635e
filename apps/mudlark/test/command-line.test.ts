import { expect, it } from 'vitest';
import { bin, makeProfile, start } from './cli.ts';

const mudlark = (...args) => start(process.execPath, [bin, ...args], { env: { MUDLARK_PROFILE: makeProfile() } });

it('takes the flags that come before the name of a command', async () => {
  const profile = makeProfile();
  const run = mudlark('--profile', profile, 'run', 'practice');
  run.child.stdin.write('/profile\n');
  await expect.poll(() => run.stdout).toContain(profile);
});

it('plays the practice world in the terminal, until /quit', async () => {
  const run = mudlark('run', 'practice');
  await expect.poll(() => run.stdout).toContain('What is your name?');
  run.child.stdin.write('/quit\n');
  expect(await run.status).toBe(0);
});

it.each([
  ['--no-open rnu 127.0.0.1:4000', 'There is no command "rnu". Did you mean "run"?'],
  ['--no-open plugins list', 'Did you mean "plugin"?'],
  ['--no-open install dice', 'There is no command "install". --help lists them.'],
  ['--port 0 run practice', '--port does not go with the command "run".'],
])('explains mudlark %s', async (line, message) => {
  const run = mudlark(...line.split(' '));
  expect([await run.status, run.stderr]).toEqual([1, expect.stringContaining(message)]);
});
