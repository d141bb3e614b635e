import { closeAll, playWith } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { plugins, typing } from './typing.ts';

afterEach(closeAll);

const sends = async (lines, sent) => expect((await typing(...lines)).sent).toEqual(sent);

describe('separators', () => {
  it.each([
    ['n;;e%;s', ['n', 'e', 's']],
    ['n ;; e;;', ['n', 'e']],
    ['n;e', ['n;e']],
    ['say ok ;)', ['say ok ;)']],
    ['@look', ['@look']],
    ['@@party say hi', ['@@party say hi']],
    ['', ['']],
    ['\\/who;;@x', ['/who;;@x']],
    ['n;;\\say a;;b', ['n', 'say a;;b']],
    ['\\\\o/', ['\\o/']],
  ])('sends %j as %j', (line, sent) => sends([line], sent));

  it('takes its signs from the options', async () => {
    const game = await playWith({ plugins, options: { separators: { separators: ['|'], escape: '`' } } });
    await game.types('a;;b|\\c|`d|e');
    expect(game.sent).toEqual(['a;;b', '\\c', 'd|e']);
  });

  it('leaves the rest of a line to a command that stores it', () =>
    sends(['n;;/alias x = a;;b', 'x'], ['n', 'a', 'b']));
});

describe('aliases', () => {
  it('matches the first whole word, and appends arguments', () =>
    sends(['/alias k=kill', 'k orc', 'kick', 'say k'], ['kill orc', 'kick', 'say k']));
  it('places arguments', () =>
    sends(['/alias g = give %2 to %1%;say %0 %3!', 'g tim hat'], ['give hat to tim', 'say tim hat !']));
  it('does not read arguments as placeholders', () => sends(['/alias s = say', 's 100%1'], ['say 100%1']));
  it("may use its own name for the game's command", () => sends(['/alias l = l;;exits', 'l'], ['l', 'exits']));
  it('can define another', () => sends(['/alias t = /alias k = kill %1 %%1', 't orc', 'k now'], ['kill orc now']));
  it('sends nothing for an empty body', () => sends(['/alias x =', 'x y'], []));
  it('is gone once removed', () => sends(['/alias k=kill', '/unalias k', 'k'], ['k']));
  it('takes any name', () => sends(['constructor', '/alias __proto__ = a', '__proto__'], ['constructor', 'a']));

  it("lets a plugin's alias hide a saved one while the plugin is loaded", async () => {
    const game = await typing('/alias k=kill');
    await game.mud.plugins.load({
      name: 'mine',
      setup: mud => mud.aliases.add({ name: 'k', body: args => mud.send(`kick ${args[2]}`) }),
    });
    await game.types('k big orc');
    await game.mud.plugins.unload('mine');
    await game.types('k orc');
    expect(game.sent).toEqual(['kick orc', 'kill orc']);
  });
});

describe('macros', () => {
  it('runs as a command, in any letter case', () =>
    sends(['/macro thank = bow %1%;say thanks %1', '/Thank Arvo'], ['bow Arvo', 'say thanks Arvo']));

  it("gets a trigger's captures when called with no arguments", async () => {
    const game = await typing('/macro a = /b', '/macro b = say %2 %1', "/trig t '(\\w+) gives (\\w+)' /a");
    await game.says('Arvo gives hat');
    await game.types('/a');
    expect(game.sent).toEqual(['say hat Arvo', 'say  ']);
  });

  it('passes on captures that a plugin gives', async () => {
    const game = await typing('/macro m = say %1');
    game.mud.macros.run('/m;;say %2', ['all', 'a;;b', null]);
    expect(game.sent).toEqual(['say a;;b', 'say']);
  });

  it('may hide a command, but not those that would undo it', async () => {
    const game = await typing('/macro walk = stroll', '/walk n', '/macro unmacro = x', '/unmacro walk', '/walk n');
    expect(game.sent).toEqual(['stroll', 'n']);
    expect(game.notices.join('\n')).toMatch(/hides the command \/walk.*would hide \/unmacro/s);
  });
});

describe('variables', () => {
  it('expands those that are set', () =>
    sends(
      ['/set t = big orc', 'kill @t @u', 'mail a@t', '@@t', 'say @{t}s', '/unset t', 'kill @t'],
      ['kill big orc @u', 'mail a@t', '@@t', 'say big orcs', 'kill @t'],
    ));
  it('reads a body when it runs', () => sends(['/set t=a', '/alias k=kill @t', '/set t=b;;k'], ['kill b']));
  it('gives a repeat its count', () => sends(['/set n=2', '/repeat @n bow @n'], ['bow 2', 'bow 2']));
  it('refuses a value that doubles without end', async () => {
    const game = await typing('/set a=xx', '/repeat 25 /set a=@a @a', 'look');
    expect(game.notices.at(-1)).toMatch(/over 1048576 characters/);
    expect(game.sent).toEqual(['look']);
  });
});

describe('repeats and speedwalks', () => {
  it.each([
    ['/repeat 2 a;;b', 'a,b,a,b'],
    ['#2 a;;b', 'a,a,b'],
    ['#help', '#help'],
    ['.2n2e', 'n,n,e,e'],
    ['.news', '.news'],
    ['.45 magnum', '.45 magnum'],
    ['/walk 2ne s (open door) 2(nw)', 'ne,ne,s,open door,nw,nw'],
    ['/walk 1s2ne', 's,n,n,e'],
    ['/walk --back 2n ne u', 'd,sw,s,s'],
  ])('sends %j as %j', (line, sent) => sends([line], sent.split(',')));

  it.each([
    ['#99999 a', /up to 1000/],
    ['/walk n 2x', /"2x" is not a path/],
    ['.99999n', /up to 1000 steps/],
    ['/walk --back n(climb)', /"climb" has no opposite/],
  ])('refuses %j whole', async (line, message) => {
    const game = await typing(line);
    expect([game.sent, game.notices.join('\n')]).toEqual([[], expect.stringMatching(message)]);
  });
});

describe('timers', () => {
  it('rings until switched off, and only while connected', async () => {
    const game = await typing('/timer tick 2 = a;;b');
    await game.advance(4000);
    await game.types('/timerdisable ti');
    await game.advance(4000);
    expect(game.sent).toEqual(['a', 'b', 'a', 'b']);
    await game.types('/timerenable tick');
    await game.hangUp();
    await game.advance(4000);
    expect(game.notices.join('\n')).not.toMatch(/was not sent/);
  });

  it('delays once, unless cancelled', async () => {
    const game = await typing('/delay 500ms a;;b', '/delay 1m c');
    await game.advance(1000);
    await game.types('/undelay');
    await game.advance(100_000);
    expect(game.sent).toEqual(['a', 'b']);
  });
});

describe('loops', () => {
  it.each([
    [['/macro ping = /pong', '/macro pong = /ping', '/ping'], /loop.*macro "ping".*macro "pong"/],
    [['/alias a = b;;b', '/alias b = a;;a', 'a'], /loop.*alias "a".*alias "b"/],
    [['/alias a = /m', '/macro m = #3 a', 'a'], /loop.*alias "a".*macro "m"/],
    [['/alias n = /walk 2e', '/alias e = .2n', 'n'], /loop.*alias "n".*alias "e"/],
    [['/macro m = /m %0 %0 %0 %0 %0 %0 %0 %0', '/m x'], /macro "m".*loop/],
    [['/macro m = /repeat 1000 #1000 /set a=1', '/m'], /loop after 10000 effects.*macro "m"/],
    [['/macro m = /delay 0 /m', '/m'], /loop of delays.*"\/m"/],
    [['/macro m = #3 /delay 0.1 /m', '/m'], /loop of delays with 1000 waiting.*"\/m"/],
    [['/macro m = hit;;/delay 0.1 /m', '/m'], /Paused delay "\/m"/],
    [['/macro m = /m', '/timer t 9 /m'], /loop.*timer "t".*macro "m"/],
  ])('stops %j once, and names it', async (lines, message) => {
    const game = await typing(...lines);
    await game.advance(10_000);
    await game.types('look');
    expect(game.notices.filter(notice => /loop/.test(notice))).toEqual([expect.stringMatching(message)]);
    expect(game.sent.at(-1)).toBe('look');
  });

  it('pauses a trigger that loops through the game by way of a macro', async () => {
    const game = await typing('/macro m = again', "/trig echo 'What' /m");
    for (let turn = 0; turn < 60; turn++) await game.says('What?');
    expect([game.sent.length, game.notices.at(-1)]).toEqual([50, expect.stringMatching(/Paused trigger "echo"/)]);
  });
});
