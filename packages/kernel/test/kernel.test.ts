import { definePlugin, event, extensionPoint, Scope, service } from '@mudlark/kernel';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';

const Greeting = service('greeting');
const Words = extensionPoint('words');

const greeter = (word, name = 'greeter') => ({
  name,
  provides: [Greeting],
  setup: mud => mud.provide(Greeting, owner => `${word}, ${owner.name}`),
});
const listener = heard => ({ name: 'user', needs: [Greeting], setup: mud => heard.push(mud.greeting) });
const word = (name, value = name, priority = undefined) => ({
  name,
  setup: mud => mud.contribute(Words, value, { priority }),
});
const fail = message => {
  throw new Error(message);
};

async function start(plugins, parent = undefined) {
  const reports = [];
  const scope = new Scope((error, plugin) => reports.push(`${plugin}: ${error.message ?? error}`), parent);
  await scope.start(plugins.map(plugin => (plugin.plugin ? plugin : { plugin })));
  const states = () => Object.fromEntries(scope.mud.plugins.list().map(({ name, state }) => [name, state]));
  return { scope, mud: scope.mud, reports, states };
}

describe('services', () => {
  it('starts a provider before its users, and binds the service to each', async () => {
    const heard = [];
    await start([listener(heard), greeter('hello')]);
    expect(heard).toEqual(['hello, user']);
  });

  it('restarts the users of a replaced provider, declared or not', async () => {
    const heard = [];
    const casual = { name: 'casual', setup: mud => heard.push(mud.greeting) };
    const { mud } = await start([greeter('hello'), listener(heard), casual]);
    await mud.plugins.replace(greeter('hei'));
    expect(heard.slice(2)).toEqual(['hei, user', 'hei, casual']);
  });

  it('keeps users waiting while their provider is off', async () => {
    const { mud, states } = await start([greeter('hello'), listener([])]);
    await mud.plugins.disable('greeter');
    expect(states()).toEqual({ greeter: 'disabled', user: 'waiting' });
    await mud.plugins.enable('greeter');
    expect(states()).toEqual({ greeter: 'running', user: 'running' });
  });

  it('restarts a plugin that only found a service, as the provider goes and comes', async () => {
    const heard = [];
    const casual = { name: 'casual', setup: mud => heard.push(mud.find(Greeting)) };
    const { mud, states } = await start([greeter('hello'), casual]);
    await mud.plugins.disable('greeter');
    expect(states()).toEqual({ greeter: 'disabled', casual: 'running' });
    await mud.plugins.enable('greeter');
    await mud.plugins.replace(greeter('hei'));
    expect(heard).toEqual(['hello, casual', undefined, 'hello, casual', 'hei, casual']);
  });

  it('names the plugin that lacks a service', async () => {
    const { reports } = await start([listener([])]);
    expect(reports).toEqual(['user: "user" needs "greeting", but no plugin provides it.']);
  });

  it('names both providers of one service', async () => {
    const { reports } = await start([greeter('hello', 'one'), greeter('hei', 'two')]);
    expect(reports).toEqual([expect.stringContaining('"one" and "two" both provide "greeting"')]);
  });

  it('names the plugins in a cycle', async () => {
    const link = (name, other) => ({ name, provides: [service(name)], needs: [service(other)], setup() {} });
    const { reports } = await start([link('hen', 'egg'), link('egg', 'hen')]);
    expect(reports[0]).toContain('hen → egg → hen');
  });

  it('matches tokens by name, as a second copy of a package makes them', async () => {
    const { mud } = await start([greeter('hello')]);
    expect(mud.get({ kind: 'service', name: 'greeting' })).toBe('hello, mudlark');
  });

  it('injects a class with its needs, and disposes of it', async () => {
    const log = [];
    class Parrot {
      constructor(greeting, mud, options) {
        log.push(greeting, mud.name, options.age);
      }
      dispose() {
        log.push('gone');
      }
    }
    const plugin = { name: 'parrot', needs: [Greeting], class: Parrot };
    const { mud } = await start([greeter('hello'), { plugin, options: { age: 3 } }]);
    await mud.plugins.unload('parrot');
    expect(log).toEqual(['hello, parrot', 'parrot', 3, 'gone']);
  });
});

describe('ownership', () => {
  it('undoes newest first, and goes on past an undo that throws', async () => {
    const log = [];
    const undos = [() => log.push(1), () => fail('stuck'), () => log.push(3)];
    const { mud, reports } = await start([{ name: 'p', setup: mud => undos.map(undo => mud.own(undo)) }]);
    await mud.plugins.unload('p');
    expect([log, reports]).toEqual([[3, 1], ['p: stuck']]);
  });

  it('rolls back a setup that throws, and starts the rest', async () => {
    const broken = { name: 'broken', setup: mud => mud.contribute(Words, 'half') && fail('oops') };
    const { mud, reports } = await start([broken, word('whole')]);
    expect([mud.collect(Words).items, reports]).toEqual([['whole'], ['broken: oops']]);
  });

  it('takes back at once what an unloaded plugin registers', async () => {
    const handles = [];
    const { mud, scope } = await start([{ name: 'late', setup: mud => handles.push(mud) }]);
    await mud.plugins.unload('late');
    handles[0].contribute(Words, 'ghost');
    handles[0].events.on('ping', () => {});
    expect(scope.inventory()).toEqual([]);
  });

  it('unloads the plugins that a plugin loaded', async () => {
    const { mud, states } = await start([{ name: 'parent', setup: mud => mud.plugins.load(word('child')) }]);
    expect(mud.collect(Words).items).toEqual(['child']);
    await mud.plugins.unload('parent');
    expect([mud.collect(Words).items, states()]).toEqual([[], {}]);
  });

  it('checks options and fills in their defaults', async () => {
    const seen = [];
    const options = z.object({ size: z.number().default(7) });
    const make = name => definePlugin({ name, options, setup: (_, given) => seen.push(given) });
    const { reports } = await start([make('good'), { plugin: make('bad'), options: { size: 'big' } }]);
    expect([seen, reports]).toEqual([[{ size: 7 }], [expect.stringMatching(/Wrong options for "bad": size:/)]]);
  });
});

describe('reloading', () => {
  it('keeps a plugin in its place in the order', async () => {
    const { mud } = await start([word('a'), word('b'), word('first', 'first', 1)]);
    await mud.plugins.replace(word('a', 'A'));
    expect(mud.collect(Words).items).toEqual(['first', 'A', 'b']);
  });

  it.each([false, true])('restores the old code when the new fails (overlap %s)', async overlap => {
    const { mud } = await start([word('a')]);
    await expect(mud.plugins.replace({ name: 'a', setup: () => fail('new') }, { overlap })).rejects.toThrow('new');
    expect(mud.collect(Words).items).toEqual(['a']);
  });

  it('leaves the old code untouched when the new cannot be read', async () => {
    let runs = 0;
    const { mud } = await start([{ plugin: { name: 'a', setup: () => runs++ }, reread: async () => fail('syntax') }]);
    await expect(mud.plugins.reload('a')).rejects.toThrow('syntax');
    expect(runs).toBe(1);
  });
});

describe('events and scopes', () => {
  it('calls the other listeners when one throws', async () => {
    const Ping = event('ping');
    const heard = [];
    const on = (name, hear) => ({ name, setup: mud => mud.events.on(Ping, hear) });
    const { mud, reports } = await start([on('deaf', () => fail('what?')), on('keen', value => heard.push(value))]);
    mud.events.emit(Ping, 1);
    expect([heard, reports]).toEqual([[1], ['deaf: what?']]);
  });

  it("shares the application's services with each session, and nothing between sessions", async () => {
    const app = await start([greeter('hello'), word('shared')]);
    const [one, two] = [await start([word('own')], app.scope), await start([], app.scope)];
    expect([one.mud.collect(Words).items, two.mud.collect(Words).items]).toEqual([['shared', 'own'], ['shared']]);
    expect(two.mud.get(Greeting)).toBe('hello, mudlark');
  });

  it("restarts a session's plugins when the application's provider is replaced", async () => {
    const heard = [];
    const app = await start([greeter('hello')]);
    await start([listener(heard)], app.scope);
    await app.mud.plugins.replace(greeter('hei'));
    expect(heard).toEqual(['hello, user', 'hei, user']);
  });
});
