import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import model, { GameActions, GameChanged } from '@mudlark/game';
import { closeAll, play, playWith } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';

afterEach(closeAll);

describe('the model', () => {
  it('merges vitals, and reads numbers as a trigger captures them', async () => {
    const { mud } = await play(model);
    mud.game.update({ vitals: { hp: '1,200', maxHp: 1500 } });
    mud.game.update({ vitals: { hp: 'lots', sp: '7' } });
    expect(mud.game.vitals).toEqual({ hp: 1200, maxHp: 1500, sp: 7 });
  });

  it('tells of the parts that changed, and keeps the identity of the rest', async () => {
    const { mud } = await play(model);
    const heard: unknown[] = [];
    mud.game.put('party', { name: 'Hilde' });
    const { party } = mud.game;
    mud.events.on(GameChanged, parts => heard.push(parts));
    mud.game.on('vitals', vitals => heard.push(vitals));
    mud.game.update({ vitals: { hp: 1 }, party: [{ name: 'Hilde' }] });
    mud.game.update({ vitals: { hp: 1 } });
    expect(heard).toEqual([['vitals'], { hp: 1 }]);
    expect(mud.game.party).toBe(party);
  });

  it('merges and removes list entries by name in any letter case', async () => {
    const { mud } = await play(model);
    mud.game.put('party', { name: 'hilde', hp: 5, row: 1, column: 2 });
    mud.game.put('party', { name: 'Arvo' });
    mud.game.put('party', { name: 'Hilde', column: 6 });
    mud.game.remove('party', 'ARVO');
    expect(mud.game.party).toEqual([{ name: 'Hilde', hp: 5 }]);
  });

  it('counts effects down, and drops them when they end', async () => {
    const game = await play(model);
    game.mud.game.update({
      effects: [
        { name: 'haste', seconds: 10 },
        { name: 'curse', seconds: -1 },
      ],
    });
    await game.advance(4000);
    expect(JSON.parse(JSON.stringify(game.mud.game.effects))).toMatchObject([{ secondsLeft: 6 }, { name: 'curse' }]);
    await game.advance(6000);
    expect(game.mud.game.effects).toEqual([{ name: 'curse' }]);
  });

  it('remembers how long a cast was', async () => {
    const { mud } = await play(model);
    for (const roundsLeft of [4, 3]) mud.game.update({ cast: { name: 'heal', roundsLeft } });
    expect(mud.game.cast).toEqual({ name: 'heal', roundsLeft: 3, rounds: 4 });
  });

  it('keeps escape codes out of names', async () => {
    const { mud } = await play(model);
    mud.game.update({ target: { name: '\x1b[31man orc\x07\x1b[0m', percent: 140 } });
    expect(mud.game.target).toEqual({ name: 'an orc', percent: 100 });
  });

  it('names a wrong part or field, and changes nothing', async () => {
    const { mud } = await play(model);
    expect(() => mud.game.update({ vitals: { hp: 1, maxhp: 2 } })).toThrow(/"maxhp".*maxHp/);
    expect(() => mud.game.update(JSON.parse('{"__proto__":{"hp":1}}'))).toThrow(/no part "__proto__"/);
    expect(mud.game.vitals).toEqual({});
  });

  it('caps a list, with one notice', async () => {
    const game = await play(model);
    for (let count = 0; count < 210; count++) game.mud.game.put('party', { name: `member${count}` });
    expect(game.mud.game.party).toHaveLength(200);
    expect(game.notices.filter(notice => notice.includes('more than 200'))).toHaveLength(1);
  });

  it('starts afresh with each connection', async () => {
    const { mud } = await play(model);
    mud.game.update({ vitals: { hp: 1 } });
    await mud.connection.connect();
    expect(mud.game.vitals).toEqual({});
  });

  it('is shown by /gamestate', async () => {
    const game = await play(model);
    game.mud.game.update({ vitals: { hp: 1 } });
    await game.types('/gamestate vit');
    expect(game.notices.at(-1)).toBe('vitals: {"hp":1}');
  });
});

describe('actions', () => {
  it('call an item by its keyword, its id or its last word', async () => {
    const game = await play(model);
    for (const item of [
      { name: 'a hat', id: '7', keyword: 'cap' },
      { name: 'a hat', id: '7' },
      { name: 'two Boots (old)' },
    ])
      game.mud.game.act('wear', { item });
    expect(game.sent).toEqual(['wear cap', 'wear 7', 'wear boots']);
  });

  it('keep a name from the game as data', async () => {
    const game = await play(model);
    await game.types('/gameaction greet = {name}');
    game.mud.game.act('greet', { name: '/help;quit\n{name}' });
    expect(game.sent).toEqual(['/help quit {name}']);
  });

  it("put the player's template over the game's, until it is taken back", async () => {
    const game = await play(model);
    game.mud.contribute(GameActions, { wear: 'equip {item}' });
    await game.types('/gameaction wear = get {item} %; don {item}');
    game.mud.game.act('wear', { item: 'hat' });
    await game.types('/gameaction wear default');
    game.mud.game.act('wear', { item: 'hat' });
    expect(game.sent).toEqual(['get hat', 'don hat', 'equip hat']);
  });

  it('are saved, and say how to supply a missing one', async () => {
    const first = await play(model);
    await first.types('/gameaction drop =');
    const { mud } = await playWith({ plugins: [model], profile: first.profile });
    expect(() => mud.game.act('drop', { item: 'hat' })).toThrow('/gameaction drop');
  });

  it('leave a damaged file as it is', async () => {
    const first = await play(model);
    await first.types('/gameaction wear = don {item}');
    const saved = readdirSync(first.profile, { recursive: true }).find(path => String(path).endsWith('actions.json'));
    const path = join(first.profile, String(saved));
    writeFileSync(path, '{"vers');
    const game = await playWith({ plugins: [model], profile: first.profile });
    await game.types('/gameaction drop = toss {item}');
    expect(game.notices.join()).toContain('actions.json');
    expect([readFileSync(path, 'utf8'), game.mud.game.actions.wear]).toEqual(['{"vers', 'wear {item}']);
  });
});
