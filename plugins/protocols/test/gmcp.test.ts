import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { bytes, cut, GMCP, speaking, sub, subsOf, will, wont } from './wire.ts';

afterEach(closeAll);

const listener = { name: 'listener', setup: mud => mud.gmcp.on('Comm.Channel.Text', () => {}) };

it('says hello, and subscribes to what the model reads', async () => {
  const [hello, supports] = subsOf(await speaking(GMCP, { withModel: true }));
  expect(hello).toMatch(/^Core\.Hello {"client":"Mudlark","version":"\d/);
  expect(supports).toMatch(/^Core\.Supports\.Set \["Char 1",.*"Room 1","Group 1"/);
});

it('subscribes for as long as a plugin is loaded', async () => {
  const game = await speaking(GMCP);
  await game.mud.plugins.load(listener);
  await game.mud.plugins.unload('listener');
  await expect
    .poll(() => subsOf(game).slice(2))
    .toEqual(['Core.Supports.Add ["Comm.Channel 1"]', 'Core.Supports.Remove ["Comm.Channel"]']);
});

it.each([
  ['turned off first', [wont(GMCP), will(GMCP)]],
  ['simply offered again', [bytes('Rebooting.\r\n'), will(GMCP)]],
])('renews its subscriptions after a hot reboot in which it is %s', async (_, reads) => {
  const game = await speaking(GMCP);
  game.mud.gmcp.subscribe('Char', 'char 2', 'IRE.Rift 1');
  for (const read of reads) await game.sends(read);
  expect(subsOf(game).filter(body => body.startsWith('Core.Hello'))).toHaveLength(2);
  expect(subsOf(game).at(-1)).toBe('Core.Supports.Set ["Char 2","IRE.Rift 1"]');
});

it.each([
  ['a.b', undefined],
  ['A.B {"n":"hyvä"}', { n: 'hyvä' }],
  ['a.B{"n":1}', { n: 1 }],
  ['a.b v2 "beta', 'v2 "beta'],
  ['a.b {"n":"\x1b[1m\r\n\\"x"}', { n: '\x1b[1m\r\n"x' }],
  ['a.b\n[1,\r\n2]', [1, 2]],
])('decodes %j', async (message, value) => {
  const game = await speaking(GMCP);
  const heard: unknown[] = [];
  game.mud.gmcp.on('A.b', it => heard.push(it));
  await game.sends(sub(GMCP, message));
  expect(heard).toEqual([value]);
});

it('reads a body in Latin-1', async () => {
  const game = await speaking(GMCP);
  await game.sends(bytes('\xff\xfa\xc9Name "h\xe4t"\xff\xf0'));
  expect(game.mud.gmcp.get('name')).toBe('hät');
});

it('tells the listeners of a package, even after one has thrown', async () => {
  const game = await speaking(GMCP);
  const heard: string[] = [];
  game.mud.gmcp.on('Char.Items.Add', () => JSON.parse('oops'));
  for (const name of ['Char', 'Cha', '*']) game.mud.gmcp.on(name, (_, spelled) => heard.push(`${name} ${spelled}`));
  await game.sends(sub(GMCP, 'char.Items.add 1'));
  expect(heard).toEqual(['Char char.Items.add', '* char.Items.add']);
  expect(game.notices.at(-1)).toContain('oops');
});

it('keeps the latest value until the next connection', async () => {
  const game = await speaking(GMCP);
  await game.sends(Buffer.concat([sub(GMCP, 'A 1'), sub(GMCP, 'a 2')]));
  await game.types('/gmcp');
  expect([game.mud.gmcp.get('A'), game.notices.at(-1)]).toEqual([2, 'a 2']);
  await game.mud.connection.connect();
  expect(game.mud.gmcp.names()).toEqual([]);
});

it('sends only while it is on', async () => {
  const game = await speaking(GMCP);
  game.mud.gmcp.send('Char.Login', { name: 'x' });
  await game.types('/gmcp send Core.Ping 5');
  await game.sends(wont(GMCP));
  expect(game.mud.gmcp.send('Core.Ping')).toBe(false);
  expect(subsOf(game).slice(2)).toEqual(['Char.Login {"name":"x"}', 'Core.Ping 5']);
});

it('ignores data nested too deep, with one notice', async () => {
  const game = await speaking(GMCP);
  const deep = sub(GMCP, `Deep ${'['.repeat(50_000)}${']'.repeat(50_000)}`);
  await game.sends(Buffer.concat([deep, deep, sub(GMCP, `Flat "${'['.repeat(100)}"`)]));
  expect(game.mud.gmcp.names()).toEqual(['Flat']);
  expect(game.notices.filter(notice => notice.includes('64 deep'))).toHaveLength(1);
});

it('keeps only so many names, with one notice', async () => {
  const game = await speaking(GMCP);
  await game.sends(Buffer.concat(Array.from({ length: 5000 }, (_, index) => sub(GMCP, `N${index} 1`))));
  expect(game.mud.gmcp.names().length).toBeLessThanOrEqual(2000);
  expect(game.mud.gmcp.get('N4999')).toBe(1);
  expect(game.notices.filter(notice => notice.includes('2000 names'))).toHaveLength(1);
});

it('takes __proto__ as a name like any other', async () => {
  const game = await speaking(GMCP, { withModel: true });
  await game.sends(Buffer.concat([sub(GMCP, '__proto__.hp 1'), sub(GMCP, 'Char.Vitals {"__proto__":{"hp":1}}')]));
  expect([game.mud.gmcp.get('__proto__.hp'), game.mud.game.vitals, {}.hp]).toEqual([1, {}, undefined]);
});

it('decodes any JSON, wherever the reads end', async () => {
  const game = await speaking(GMCP);
  const property = fc.asyncProperty(fc.json({ maxDepth: 6 }), fc.array(fc.nat()), async (json, places) => {
    for (const read of cut(sub(GMCP, `Any ${json}`), places)) await game.sends(read);
    expect(game.mud.gmcp.get('any')).toEqual(JSON.parse(json));
  });
  await fc.assert(property, fuzz);
});

it('hands over something for any body', async () => {
  const game = await speaking(GMCP);
  let heard = 0;
  game.mud.gmcp.on('Any', () => heard++);
  const body = fc.string({ unit: fc.constantFrom(...'{}[]":,\\ \n\0\x1bu1é'), maxLength: 40 });
  const property = fc.asyncProperty(body, async text => {
    heard = 0;
    await game.sends(sub(GMCP, `Any ${text}`));
    expect(heard).toBe(1);
  });
  await fc.assert(property, fuzz);
});
