import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { type Mud, PluginsChanged } from '@mudlark/kernel';
import { SessionsChanged, type World } from '@mudlark/pipeline';
import { WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES } from '../agreed.ts';
import { PanelEntries } from '../panels.ts';
import { hostsOf } from './addresses.ts';
import { type Content, fileIn } from './files.ts';
import { Gate } from './gate.ts';
import { Lobby } from './lobby.ts';
import { createPage, INERT } from './page.ts';
import { panelFile } from './panel-files.ts';
import { Visitor } from './visitor.ts';

const KEEP_ALIVE_MS = 30_000;
const PAGE_FOLDER = fileURLToPath(new URL('../page', import.meta.url));

/** How the web client is served. */
export interface ServeOptions {
  /** The default, 0, picks a free port. */
  readonly port?: number | undefined;
  /** The address to listen on. Any but the default, 127.0.0.1, may let other devices reach the client. */
  readonly address?: string | undefined;
  /** More host names that browsers may use, beside those of the address. */
  readonly allowHosts?: readonly string[] | undefined;
  /** A certificate and its key, as PEM. With them the client is served over HTTPS. */
  readonly tls?: { readonly cert: string; readonly key: string } | undefined;
  /** Starts the world that the connect screen offers for practice, and returns its address. */
  readonly practice?: (() => Promise<World>) | undefined;
}

/** A running web server. */
export interface WebServer {
  /** The addresses of the page, each with the token. The first works on this machine. */
  readonly urls: readonly [string, ...string[]];
  close(): void;
}

type Answer = Content & { readonly status?: number; readonly policy?: string };

const plain = (status: number, body: string): Answer => ({ status, body, type: 'text/plain; charset=utf-8' });

async function findFile(mud: Mud, path: string): Promise<Content | undefined> {
  const [, area, ...steps] = decodeURIComponent(path).split('/');
  if (area === 'page') return fileIn(PAGE_FOLDER, steps.join('/'));
  const panels =
    area === 'panels' ? mud.sessions.list().flatMap(session => session.mud.collect(PanelEntries).items) : [];
  const panel = panels.find(({ edition }) => String(edition) === steps[0]);
  return panel && panelFile(panel.definition.view, steps.slice(1).join('/'));
}

async function answer(request: IncomingMessage, response: ServerResponse, gate: Gate, lobby: Lobby): Promise<Answer> {
  const verdict = gate.check(request);
  if ('refusal' in verdict) return plain(403, verdict.refusal);
  if (request.method !== 'GET' && request.method !== 'HEAD') return plain(405, 'Only GET is served.');
  if (verdict.path === '/') return createPage(request.headers.host ?? '', lobby.settings.theme);
  if (verdict.path === '') {
    response.setHeader('location', `/${gate.token}/`);
    return plain(307, 'The address ends with a slash.');
  }
  return (await findFile(lobby.mud, verdict.path).catch(() => undefined)) ?? plain(404, 'There is no such file.');
}

function respond(response: ServerResponse, { status = 200, type, body, policy = INERT }: Answer): void {
  response.writeHead(status, {
    'content-type': type,
    'content-security-policy': policy,
    'cache-control': 'no-store',
    // The token is in the address, so no link may pass that on.
    'referrer-policy': 'no-referrer',
    'x-content-type-options': 'nosniff',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
  });
  response.end(body);
}

/** Serves the web client for the sessions of an application's handle, until it is closed or the handle is unloaded. */
export async function serve(mud: Mud, options: ServeOptions = {}): Promise<WebServer> {
  const { port = 0, address = '127.0.0.1', allowHosts = [], tls, practice } = options;
  const scheme = tls ? 'https' : 'http';
  const { shown, accepted } = hostsOf(address, allowHosts);
  const gate = new Gate(scheme, accepted);
  const lobby = new Lobby(mud, practice);
  const visitors = new Set<Visitor>();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = tls ? createSecureServer(tls) : createServer();

  server.on('request', async (request, response) => respond(response, await answer(request, response, gate, lobby)));
  server.on('upgrade', (request, socket, head) => {
    const verdict = gate.check(request, true);
    socket.on('error', () => socket.destroy());
    // A phone that leaves the network says no goodbye.
    request.socket.setKeepAlive(true, KEEP_ALIVE_MS);
    if ('refusal' in verdict || verdict.path !== '/socket')
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else
      sockets.handleUpgrade(request, socket, head, link => {
        const visitor = new Visitor(link, lobby, request.url?.endsWith('?resume') ?? false);
        visitors.add(visitor);
        link.on('close', () => visitors.delete(visitor));
      });
  });
  await once(server.listen(port, address), 'listening');

  const undos = [SessionsChanged, PluginsChanged].map(change => mud.events.on(change, () => lobby.revision++));
  const close = mud.own(() => {
    for (const undo of undos) undo();
    for (const visitor of visitors) visitor.dispose();
    server.close();
    server.closeAllConnections();
  }, 'web server');
  const urlOf = (host: string): string =>
    `${scheme}://${host}:${(server.address() as AddressInfo).port}/${gate.token}/`;
  const [first, ...rest] = shown;
  return { urls: [urlOf(first), ...rest.map(urlOf)], close };
}
