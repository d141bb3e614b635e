import { closeAll, play } from '@mudlark/testkit';
import triggers, { TriggersChanged } from '@mudlark/triggers';
import { afterEach, describe, expect, it } from 'vitest';
import { adding, playing } from './rig.ts';

afterEach(closeAll);

const tell = command => ({ name: 'tell', match: 'tells', command });

describe('names', () => {
  it('replaces a trigger of the same name for good', async () => {
    const game = await playing(tell('old'), tell('new'));
    await game.says('tells');
    game.mud.triggers.remove('tell');
    await game.says('tells');
    expect(game.sent).toEqual(['new']);
  });

  it("lets two plugins use one name, and takes a bare name as the caller's own", async () => {
    const game = await play(triggers, adding('a', tell('a')), adding('b', tell('b')));
    game.mud.triggers.add(tell('own'));
    game.mud.triggers.disable('tell');
    await game.says('tells');
    expect(game.sent).toEqual(['a', 'b']);
  });

  it("hides another plugin's trigger in a shared namespace while it lasts", async () => {
    const shared = name => adding(name, { ...tell(name), namespace: 'player' });
    const game = await play(triggers, shared('a'), shared('b'));
    await game.says('tells');
    await game.mud.plugins.unload('b');
    await game.says('tells');
    expect(game.sent).toEqual(['b', 'a']);
  });

  it('survives a reload, and the rollback of one that fails', async () => {
    const game = await play(triggers, adding('a', tell('v1')));
    await game.mud.plugins.replace(adding('a', tell('v2')), { overlap: true });
    await expect(game.mud.plugins.replace(adding('a', tell('v3'), {}), { overlap: true })).rejects.toThrow();
    await game.says('tells');
    expect([game.sent, game.mud.triggers.list().length]).toEqual([['v2'], 1]);
  });

  it("keeps the player's switch and priority across a reload", async () => {
    const game = await play(triggers, adding('a', tell('v1')));
    game.mud.triggers.disable('tell');
    game.mud.triggers.setPriority('tell', 7);
    await game.mud.plugins.replace(adding('a', tell('v2')), { overlap: true });
    expect(game.mud.triggers.list()).toMatchObject([{ owner: 'a', enabled: false, priority: 7 }]);
  });
});

describe('switches', () => {
  const fighter = name => ({ name, group: 'fight', match: 'orc', command: name });

  it('switches by prefix', async () => {
    const game = await playing(fighter('war-a'), fighter('war-b'), fighter('heal'));
    expect(game.mud.triggers.disable({ prefix: 'war' })).toHaveLength(2);
    await game.says('orc');
    expect(game.sent).toEqual(['heal']);
  });

  it('switches a group, with the triggers that join it later', async () => {
    const game = await playing(fighter('a'));
    game.mud.triggers.disable({ group: 'fight' });
    game.mud.triggers.add(fighter('b'));
    await game.says('orc');
    game.mud.triggers.enable({ group: 'fight' });
    await game.says('orc');
    expect(game.sent).toEqual(['a', 'b']);
  });

  it('lets a group go when the plugin that switched it off is unloaded', async () => {
    const game = await playing(fighter('a'));
    await game.mud.plugins.load({ name: 'peace', setup: mud => mud.triggers.disable({ group: 'fight' }) });
    await game.mud.plugins.unload('peace');
    expect(game.mud.triggers.list()[0].enabled).toBe(true);
  });

  it('moves a trigger from the next line on', async () => {
    const action = () => game.mud.triggers.setPriority('b', 1);
    const game = await playing({ ...fighter('a'), action }, fighter('b'));
    await game.says('orc\r\norc');
    expect(game.sent).toEqual(['a', 'b', 'b', 'a']);
  });

  it('announces many changes once', async () => {
    const game = await playing();
    let heard = 0;
    game.mud.events.on(TriggersChanged, () => heard++);
    for (const name of 'abc') game.mud.triggers.add(fighter(name));
    await game.advance(0);
    expect(heard).toBe(1);
  });
});

describe('mistakes', () => {
  it.each([
    [{ name: 'x', match: /a/, tag: ['a'] }, 'trigger "x": there is no setting "tag". Did you mean "tags"?'],
    [{ match: /a/, tags: 'a' }, 'tags must be an array'],
    [{ command: 'flee' }, 'it needs match'],
    [{ match: {} }, 'a pattern is a regular expression or plain text'],
    [{ match: /a/, highlight: { fg: 'reddish' } }, '"reddish" is not a colour'],
    [{ match: ['a', 'b'], within: 1000 }, 'within must be'],
    [{ when: 'a and' }, 'a and'],
    [/a/, 'it needs match'],
  ])('refuses %o', async (definition, message) => {
    const game = await playing();
    expect(() => game.mud.triggers.add(definition)).toThrow(message);
  });

  it('does not take a mistyped or empty selector for every trigger', async () => {
    const game = await playing(tell('a'));
    expect(() => game.mud.triggers.remove({ grup: 'x' })).toThrow('Did you mean "group"?');
    expect(() => game.mud.triggers.remove({ name: undefined })).toThrow('say which');
  });
});
