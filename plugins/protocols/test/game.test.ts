import { closeAll } from '@mudlark/testkit';
import fc from 'fast-check';
import { afterEach, expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';
import { GMCP, MSDP, speaking, sub } from './wire.ts';

afterEach(closeAll);

async function after(...messages: string[]) {
  const game = await speaking(GMCP, { withModel: true });
  for (const message of messages) await game.sends(sub(GMCP, message));
  return game.mud.game;
}

it('reads the spellings of Iron Realms', async () => {
  const { state } = await after(
    'Char.Vitals {"hp":"45","maxhp":"50","mp":"3","maxmp":"4","ep":"5","maxep":"6"}',
    'Char.Status {"name":"Bo","level":"68 (12%)","xp":"12%"}',
    'Room.Info {"num":12,"name":"Inn","area":"Town","environment":"Urban","coords":"45,5,4,3","exits":{"n":13}}',
    'IRE.Target.Info {"id":"9","short_desc":"a rat","hpperc":"79%"}',
  );
  expect(state.vitals).toEqual({ hp: 45, maxHp: 50, sp: 3, maxSp: 4, ep: 5, maxEp: 6 });
  expect(state.character).toEqual({ name: 'Bo', level: 68 });
  expect(state.room).toEqual({ id: '12', name: 'Inn', area: 'Town', terrain: 'Urban', exits: ['n'], x: 5, y: 4, z: 3 });
  expect(state.target).toEqual({ name: 'a rat', percent: 79 });
});

it('reads the spellings of Aardwolf', async () => {
  const { state } = await after(
    'char.vitals {"hp":1,"mana":3,"moves":5}',
    'char.maxstats {"maxhp":2,"maxmana":4,"maxmoves":6}',
    'char.status {"level":9,"enemy":"an owl","enemypct":93}',
    'room.info {"num":1,"name":"Inn","zone":"aylor","terrain":"city","exits":{"e":2},"coord":{"id":0,"x":30,"y":20}}',
    'group {"leader":"Bo","members":[{"name":"Bo","info":{"hp":1,"mhp":2,"mn":3,"mmn":4,"lvl":9,"here":0}}]}',
  );
  expect(state).toMatchObject({
    vitals: { hp: 1, maxHp: 2, sp: 3, maxSp: 4, ep: 5, maxEp: 6 },
    target: { name: 'an owl', percent: 93 },
    room: { area: 'aylor', terrain: 'city', x: 30, y: 20 },
    party: [{ name: 'Bo', hp: 1, maxHp: 2, sp: 3, maxSp: 4, level: 9, status: ['leader', 'away'] }],
  });
});

it('ends the fight and the party', async () => {
  const game = await after(
    'char.status {"enemy":"an owl"}',
    'group {"members":[{"name":"Bo"}]}',
    'char.status {"enemy":""}',
    'group {"reason":"quit"}',
  );
  expect([game.target, game.party]).toEqual([null, []]);
});

it('follows items as they are taken, worn and lost', async () => {
  const game = await after(
    'Char.Items.List {"location":"inv","items":[{"id":"1","name":"a hat","attrib":"W"},{"id":"2","name":"an axe","attrib":"l"}]}',
    'Char.Items.List {"location":"room","items":[{"id":"4","name":"a rock"}]}',
    'Char.Items.Add {"location":"inv","item":{"id":3,"name":"a pie"}}',
    'Char.Items.Update {"location":"inv","item":{"id":"1","name":"a hat","attrib":"w"}}',
    'Char.Items.Remove {"location":"inv","item":{"id":"2"}}',
  );
  expect([game.inventory, game.equipment]).toMatchObject([[{ name: 'a pie' }], [{ name: 'a hat' }]]);
});

it('keeps defences and afflictions apart', async () => {
  const game = await after(
    'Char.Afflictions.List [{"name":"prone"},{"name":"asthma"}]',
    'Char.Defences.List [{"name":"shield","duration":30}]',
    'Char.Defences.Add {"name":"cloak"}',
    'Char.Afflictions.Remove ["prone"]',
  );
  expect(game.effects).toMatchObject([
    { name: 'asthma', harmful: true },
    { name: 'shield', secondsLeft: 30 },
    { name: 'cloak', harmful: false },
  ]);
});

it('offers to move party members once the game shows a formation', async () => {
  expect((await after('Group {"members":[{"name":"Bo"}]}')).actions.place).toBeUndefined();
  expect((await after('Group {"members":[{"name":"Bo","info":{"row":1,"column":2}}]}')).actions.place).toContain(
    'party place',
  );
});

it('forgets how to move them at the next connection', async () => {
  const game = await speaking(GMCP, { withModel: true });
  await game.sends(sub(GMCP, 'Group {"members":[{"name":"Bo","info":{"row":1,"column":2}}]}'));
  await game.hangUp();
  await game.mud.connection.connect();
  expect(game.mud.game.actions.place).toBeUndefined();
});

it("reads MSDP's standard variables", async () => {
  const game = await speaking(MSDP, { withModel: true });
  const variables =
    'HEALTH=5 HEALTH_MAX=9 MOVEMENT=2 LEVEL=3 OPPONENT_NAME=rat OPPONENT_HEALTH=10 OPPONENT_HEALTH_MAX=40 AFFECTS={ bless=4}';
  const room = 'ROOM={ VNUM=7 NAME=Inn COORDS={ X=1} EXITS={ n=8}}';
  await game.sends(
    sub(
      MSDP,
      ` ${variables} ${room}`.replace(/[ ={}]/g, mark => String.fromCharCode(1 + ' ={}'.indexOf(mark))),
    ),
  );
  expect(game.mud.game.state).toMatchObject({
    vitals: { hp: 5, maxHp: 9, ep: 2 },
    character: { level: 3 },
    target: { name: 'rat', percent: 25 },
    effects: [{ name: 'bless' }],
    room: { id: '7', name: 'Inn', x: 1, exits: ['n'] },
  });
});

it('puts together a room that MSDP sends in parts', async () => {
  const game = await speaking(MSDP, { withModel: true });
  await game.sends(sub(MSDP, '\x01ROOM_VNUM\x020\x01ROOM_NAME\x02'));
  expect(game.mud.game.room).toBeNull();
  await game.sends(sub(MSDP, '\x01ROOM_NAME\x02Inn\x01ROOM_VNUM\x027\x01ROOM_EXITS\x02\x03\x01n\x028\x04'));
  expect(game.mud.game.room).toEqual({ name: 'Inn', id: '7', exits: ['n'] });
});

it('fills a restarted model from the latest values', async () => {
  const game = await speaking(GMCP, { withModel: true });
  await game.sends(sub(GMCP, 'Char.Vitals {"hp":7}'));
  await game.mud.plugins.reload('game');
  expect(game.mud.game.vitals).toEqual({ hp: 7 });
});

it('takes messages of any shape without an error', async () => {
  const game = await speaking(GMCP, { withModel: true });
  const before = game.notices.length;
  const names =
    'Char.Status Char.Vitals Char.Cast Char.Items.List Char.Items.Add Char.Items.Remove Char.Defences.List Char.Defences.Remove Room.Info Group IRE.Target.Set IRE.Target.Info';
  const key = fc.constantFrom(
    ...'name id hp members info item items exits coords enemy enemypct duration attrib toString __proto__'.split(' '),
  );
  const value = fc.anything({ key, maxDepth: 3, values: [fc.string(), fc.integer(), fc.constant(null), fc.boolean()] });
  const body = fc.oneof(
    value,
    fc.dictionary(key, value).map(fields => ({ ...fields, location: 'inv' })),
  );
  const property = fc.asyncProperty(body, async sent => {
    for (const name of names.split(' ')) await game.sends(sub(GMCP, `${name} ${JSON.stringify(sent)}`));
    expect(game.notices.slice(before).filter(notice => !notice.includes('The rest are left out'))).toEqual([]);
  });
  await fc.assert(property, fuzz);
});
