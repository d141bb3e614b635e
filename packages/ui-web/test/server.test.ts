import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { closeAll, playWith } from '@mudlark/testkit';
import web from '@mudlark/ui-web';
import { serve } from '@mudlark/ui-web/server';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { fuzz } from '../../../test/fuzz.ts';

afterEach(closeAll);

async function start(files = {}) {
  const game = await playWith({ plugins: [web], files });
  const url = new URL((await serve(game.client.mud)).urls[0]);
  const get = async (path, headers = {}) => {
    const [response] = await once(request(url, { path, headers }).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
  };
  return { game, url, get, base: url.pathname };
}

/** Speaks the page's protocol. It asks for the next frame only when told to. */
async function visit(url, options = { origin: url.origin }, bookmarks = undefined) {
  const socket = new WebSocket(`${url.href.replace('http', 'ws')}socket${bookmarks ? '?resume' : ''}`, options);
  if (bookmarks) socket.on('open', () => socket.send(JSON.stringify({ method: 'resume', params: { bookmarks } })));
  const [frames, replies] = [[], new Map()];
  socket.on('message', data => {
    const message = JSON.parse(data);
    if (message.type === 'frame') frames.push(message);
    else replies.get(message.id)?.(message);
  });
  await once(socket, 'message');
  const ask = (method, params, session = '1') =>
    new Promise(resolve => {
      replies.set(replies.size, resolve);
      socket.send(JSON.stringify({ id: replies.size - 1, session: session ?? undefined, method, params }));
    });
  const next = async () => {
    const count = frames.length;
    await ask('next', {}, null);
    await expect.poll(() => frames.length).toBe(count + 1);
    return frames.at(-1).news[0];
  };
  return { socket, frames, ask, next };
}

describe('who may come in', () => {
  it('serves the page on loopback, under a policy that allows no inline or foreign script', async () => {
    const { url, get, base } = await start();
    const { status, headers } = await get(base);
    expect([url.hostname, status, headers['referrer-policy']]).toEqual(['127.0.0.1', 200, 'no-referrer']);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self' 'nonce-[^']+';/);
  });

  it('refuses a request without the token', async () => {
    const { url, get, base } = await start();
    const wrong = `/${'x'.repeat(base.length - 2)}/`;
    for (const path of ['/', '/page/main.js', wrong, `${base.slice(0, -2)}/`])
      expect((await get(path)).status).toBe(403);
    await expect(visit(new URL(wrong, url))).rejects.toThrow('403');
  });

  it('refuses another origin, even with the token', async () => {
    const { url, get, base } = await start();
    for (const origin of ['http://other.example', 'http://127.0.0.1:1', 'null']) {
      expect((await get(base, { origin })).status).toBe(403);
      await expect(visit(url, { origin })).rejects.toThrow('403');
    }
    await expect(visit(url, {})).rejects.toThrow('403');
  });

  it('refuses a false Host header, even with the token', async () => {
    const { url, get, base } = await start();
    for (const host of [`other.example:${url.port}`, `127.0.0.1.other.example`, `other.example@${url.host}`]) {
      expect((await get(base, { host })).status).toBe(403);
      await expect(visit(url, { origin: `http://${host}`, headers: { host } })).rejects.toThrow('403');
    }
  });

  it('serves nothing outside the page and the files that panels name', async () => {
    const { game, url, get, base } = await start({ 'kit/view.js': 'a', 'kit/chunk.js': 'b', 'kit-2/private.js': 'c' });
    const folder = pathToFileURL(join(game.profile, 'kit/'));
    symlinkSync(join(game.profile, 'kit-2'), join(game.profile, 'kit/link'), 'junction');
    game.mud.panels.add({ name: 'folder', title: '', view: { folder, entry: 'view.js' } });
    game.mud.panels.add({ name: 'file', title: '', view: new URL('view.js', folder) });
    const { panels } = (await visit(url)).frames[0].news[0].facts;
    const [inFolder, byFile] = panels.map(({ script }) => script.replace('view.js', ''));
    expect((await get(`${base}${inFolder}chunk.js`)).body).toBe('b');
    const outside = [
      '../kit-2/private.js',
      '%2e%2e%2fkit-2%2fprivate.js',
      '..%5ckit-2%5cprivate.js',
      'link/private.js',
      '%00',
      '%',
    ];
    for (const path of [...outside.map(path => inFolder + path), `${byFile}chunk.js`, 'page/../index.js'])
      expect([path, (await get(base + path)).status]).toEqual([path, 404]);
  });
});

describe('messages from a browser', () => {
  it('answers any malformed one with an error, and goes on', async () => {
    const { game, url } = await start();
    const { socket, ask } = await visit(url);
    for (const text of ['', '{', 'null', '['.repeat(100_000)]) socket.send(text);
    const method = fc.constantFrom('type', 'arrange', 'move', 'act', 'page', 'resize', 'constructor', '__proto__');
    const property = fc.asyncProperty(
      method,
      fc.jsonValue(),
      async (...call) => void expect(await ask(...call)).toHaveProperty('error'),
    );
    await fc.assert(property, fuzz);
    await ask('type', { text: 'look', secret: false });
    expect(game.sent).toEqual(['look']);
  });

  it('drops a browser that sends more than 4 MB at once, and keeps the game', async () => {
    const { game, url } = await start();
    const { socket } = await visit(url);
    socket.on('error', () => {});
    socket.send(JSON.stringify({ session: '1', method: 'type', params: { text: 'x'.repeat(4.2e6), secret: false } }));
    await new Promise(closed => socket.on('close', closed));
    expect([game.sent, game.mud.connection.state]).toEqual([[], 'connected']);
  });

  it("runs only a panel's own actions", async () => {
    const { game, url } = await start();
    game.mud.panels.add({ name: 'p', title: '', view: { source: '' }, actions: { double: n => n * 2 } });
    const { ask } = await visit(url);
    expect((await ask('act', { panel: 'p', action: 'double', args: [4] })).value).toBe(8);
    expect((await ask('act', { panel: 'p', action: 'constructor', args: [] })).error).toContain('has no action');
  });

  it('keeps the place of a panel that was hidden while the player rearranged the rest', async () => {
    const { game, url } = await start();
    const add = name => game.mud.panels.add({ name, title: '', view: { source: '' } });
    const [, middle] = ['a', 'b', 'c'].map(add);
    middle.update({ hidden: true });
    const { frames, ask } = await visit(url);
    const { layout } = frames[0].news[0].facts;
    layout.root.children.reverse();
    await ask('arrange', { layout });
    middle.update({ hidden: false });
    expect(game.mud.windows.list().map(({ name }) => name)).toEqual(['a', 'b', 'c', 'main']);
  });

  it('tells of a damaged list of worlds, and does not overwrite it', async () => {
    const { game, url } = await start({ 'worlds.json': '{ "worlds": [' });
    const { frames, ask } = await visit(url);
    expect(frames[0].facts.problems.join()).toContain('worlds.json');
    expect(await ask('forget', { name: 'x' }, null)).toHaveProperty('error');
    expect(readFileSync(join(game.profile, 'worlds.json'), 'utf8')).toBe('{ "worlds": [');
  });
});

describe('web-client.json', () => {
  const stored = game => readFileSync(join(game.profile, 'web-client.json'), 'utf8');

  it.each(['', '{ "version": 1, "fontSize": 2'])('is named and left alone when cut short to %j', async text => {
    const { game, url } = await start({ 'web-client.json': text });
    const { frames, ask } = await visit(url);
    const { problems, settings } = frames[0].facts;
    expect([problems.join(), settings.fontSize]).toEqual([expect.stringContaining('web-client.json'), 14]);
    expect((await ask('settings', { settings: { fontSize: 20 } }, null)).error).toContain('web-client.json');
    expect([stored(game), (await visit(url)).frames[0].facts.settings.fontSize]).toEqual([text, 20]);
  });

  it('keeps what another client has saved meanwhile', async () => {
    const { game, url } = await start();
    const other = await playWith({ plugins: [web], profile: game.profile });
    const [one, two] = [await visit(url), await visit(new URL((await serve(other.client.mud)).urls[0]))];
    await one.ask('settings', { settings: { theme: 'light' } }, null);
    await two.ask('settings', { settings: { fontSize: 20 } }, null);
    expect(JSON.parse(stored(game))).toMatchObject({ theme: 'light', fontSize: 20 });
  });
});

describe('a browser that resumes', () => {
  async function missing(meanwhile) {
    const { game, url } = await start();
    await game.says('seen');
    const last = (await visit(url)).frames[0].news[0].batches[0].lines.at(-1).number;
    await meanwhile(game);
    await game.says('missed');
    const { frames } = await visit(url, undefined, [{ session: '1', tab: 'main', channels: ['main'], last }]);
    const [{ fresh, lines }] = frames[0].news[0].batches;
    return { fresh, texts: lines.map(line => line.text) };
  }

  it('gets only the lines that it missed', async () => {
    expect(await missing(() => {})).toEqual({ fresh: false, texts: ['missed'] });
  });

  it('starts a tab afresh if that was cleared, or given other channels', async () => {
    expect(await missing(game => game.mud.channels.clear('main'))).toEqual({ fresh: true, texts: ['missed'] });
    expect(await missing(game => game.mud.windows.setChannels('main', ['*']))).toMatchObject({ fresh: true });
  });
});

describe('a flood', () => {
  const flood = (from, to) => Array.from({ length: to - from }, (_, index) => `line ${from + index}\r\n`).join('');

  it('sends a stalled browser nothing, then lets it skip ahead and page back', async () => {
    const { game, url } = await start();
    const { frames, ask, next } = await visit(url);
    await game.sends(flood(0, 5000));
    await ask('names', {});
    expect(frames).toHaveLength(1);
    const [{ fresh, lines }] = (await next()).batches;
    expect([fresh, lines.length, lines.at(-1).text]).toEqual([true, 400, 'line 4999']);
    expect((await ask('page', { tab: 'main', before: lines[0].number })).value.at(-1).text).toBe('line 4599');
    await game.says('one more');
    expect((await next()).batches).toMatchObject([{ fresh: false, lines: [{ text: 'one more' }] }]);
  });

  it('goes on when the browser is dropped in the middle, which leaves nothing behind', async () => {
    const { game, url } = await start();
    const before = game.client.inventory();
    const { socket, ask } = await visit(url);
    await Promise.all([game.sends(flood(0, 3000)), ask('next', {}, null)]);
    socket.terminate();
    await game.sends(flood(3000, 6000));
    expect([game.texts.length, game.notices]).toEqual([6000, []]);
    await expect.poll(() => game.client.inventory()).toEqual(before);
    expect((await visit(url)).frames[0].news[0].batches[0].lines.at(-1).text).toBe('line 5999');
  });
});
