import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll, playWith } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import * as z from 'zod';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

const format = { path: 'count.json', version: 2, schema: z.strictObject({ count: z.number().default(0) }) };
const increase = ({ count }) => ({ count: count + 1 });

async function open(text, more = {}) {
  const game = await playWith({ files: text === undefined ? {} : { 'count.json': text } });
  const file = join(game.profile, 'count.json');
  return { game, file, document: game.mud.profile.document({ ...format, ...more }) };
}

/** Starts a second client that adds one to the count, so many times, and says so after each. */
function counter(profile, times) {
  const source = `
    import { writeSync } from 'node:fs';
    import { createClient } from '@mudlark/client';
    import * as z from 'zod';
    const { mud } = await createClient({ plugins: [], profile: process.argv[1] });
    const document = mud.profile.document({ path: 'count.json', version: 2, schema: z.object({ count: z.number().default(0) }) });
    for (let turn = 0; turn < ${times}; turn++) writeSync(1, document.update(${increase}).count + '\\n');`;
  return spawn(process.execPath, ['--input-type=module', '-e', source, profile], { cwd: import.meta.dirname });
}

it('stores a document with its version', async () => {
  const { document, file } = await open();
  document.update(increase);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({ version: 2, count: 1 });
});

const list = { schema: z.looseObject({}) };

it('keeps each comment with its value, wherever that moves', async () => {
  const { document, file } = await open(
    `// mine
    { "version": 2, "rules": [
      { "name": "a", "body": "x" }, // of a, which goes
      /* of b */ { "name": "b", "body": "http://y" },
      { "kind": "alias", "name": "c",
        // of the body
        "body": "z"
      }, // of c
    ] }
    // the end`,
    list,
  );
  document.update(({ rules: [, b, c] }) => ({ rules: [{ ...c, body: 'new' }, b] }));
  expect(readFileSync(file, 'utf8')).toBe(`// mine
{
  "version": 2,
  // of a, which goes
  "rules": [
    // of c
    {
      "kind": "alias",
      "name": "c",
      // of the body
      "body": "new"
    },
    /* of b */
    {
      "name": "b",
      "body": "http://y"
    }
  ]
}
// the end
`);
});

it('loses no comment and no value, whatever is saved over whatever', async () => {
  const { document, file } = await open(undefined, list);
  const value = fc.jsonValue({ maxDepth: 3 }).map(each => JSON.parse(JSON.stringify(each)));
  const property = fc.property(value, value, fc.constantFrom('\n', '\r\n', '\r'), (before, after, end) => {
    const rows = JSON.stringify({ version: 2, value: before }, null, 1).split('\n');
    const notes = rows.map((_, index) => (index % 2 ? `// note ${index}.` : `/* note${end}${index}. */`));
    writeFileSync(file, rows.map((row, index) => `${row} ${notes[index]}`).join(end));
    for (const saved of [after, before]) {
      document.update(() => ({ value: saved }));
      expect(document.read()).toEqual({ value: saved });
      for (const note of notes) expect(readFileSync(file, 'utf8').split(note)).toHaveLength(2);
    }
  });
  fc.assert(property, fuzz);
});

it('migrates an older version', async () => {
  const { document } = await open('{ "version": 1, "total": 5 }', { migrate: old => ({ count: old.total }) });
  expect(document.read()).toEqual({ count: 5 });
});

it.each([
  ['', 'count.json:1:1: value expected'],
  ['{ "version": 2,\n"cou', 'count.json:2:1:'],
  ['{ "version": 3 }', 'has version 3'],
  ['{ "version": 2,\n "cuont": 1 }', 'count.json:2:2: unknown key "cuont". Did you mean "count"?'],
])('never overwrites %j, and says where it is wrong', async (text, message) => {
  const { document, file } = await open(text);
  expect(() => document.update(increase)).toThrow(message);
  expect(readFileSync(file, 'utf8')).toBe(text);
});

it('says why a write failed', async () => {
  const { document } = await open('{}', { path: 'count.json/inner.json' });
  expect(() => document.update(increase)).toThrow('Could not save count.json/inner.json: a file is in the place');
});

it.skipIf(process.platform === 'win32')('keeps a secret document private', async () => {
  const { document, file } = await open('{}', { secret: true });
  document.update(increase);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

it.skipIf(process.platform === 'win32')('saves through a link, and keeps the permissions', async () => {
  const { game, document, file } = await open();
  const real = join(game.profile, 'real.json');
  writeFileSync(real, '{}', { mode: 0o640 });
  symlinkSync(real, file);
  document.update(increase);
  expect([JSON.parse(readFileSync(real, 'utf8')).count, statSync(real).mode & 0o777]).toEqual([1, 0o640]);
});

it('reads or places any damage, and never overwrites it', async () => {
  const { document, file } = await open();
  const parts = [
    '{',
    '}',
    '[',
    ']',
    ',',
    ':',
    '"count"',
    '"version"',
    '"__proto__"',
    '1',
    '2',
    '"',
    '//',
    '/*',
    '\n',
    '\0',
  ];
  const texts = fc.oneof(fc.string({ unit: fc.constantFrom(...parts) }), fc.json(), fc.constant('['.repeat(50_000)));
  const holds = text => {
    writeFileSync(file, text);
    try {
      document.update(increase);
    } catch (error) {
      expect(error.message).toMatch(/^count\.json:\d+:\d+: /);
      expect(readFileSync(file, 'utf8')).toBe(text);
    }
  };
  fc.assert(fc.property(texts, holds), fuzz);
});

it('refuses a path outside the profile', async () => {
  const { game } = await open();
  for (const path of ['../x', 'a/../../x', join(game.profile, '..')])
    expect(() => game.mud.profile.writeText(path, '')).toThrow('outside the profile');
});

it('loses no change when two clients share a profile', async () => {
  const { game, document } = await open();
  await Promise.all([1, 2].map(() => once(counter(game.profile, 60), 'exit')));
  expect(document.read()).toEqual({ count: 120 });
});

it('loses nothing saved when a client is killed as it saves', async () => {
  const { game, document } = await open();
  for (let round = 0; round < 3; round++) {
    const child = counter(game.profile, Number.POSITIVE_INFINITY);
    let said = '';
    child.stdout.on('data', data => {
      said += data;
      if (said.length > 20) child.kill('SIGKILL');
    });
    await once(child, 'close');
    expect(document.update(increase).count).toBeGreaterThan(Number(said.trim().split('\n').at(-1)));
  }
});
