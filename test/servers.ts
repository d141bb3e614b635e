import { once } from 'node:events';
import { closeAll, playWith } from '@mudlark/testkit';

const servers = new Set();
const sockets = new Set();

/** Starts a server on loopback, and returns its address. */
export async function serve(server, host = '127.0.0.1') {
  servers.add(server.on('connection', socket => sockets.add(socket.on('error', () => {}))));
  await once(server.listen(0, host), 'listening');
  return { host, port: server.address().port };
}

/** Connects a test game through the real transports. */
export async function dial(world, { plugins = [], options = {} } = {}) {
  return playWith({ world, plugins, options: { ...options, 'test-transport': false } });
}

/** Closes every game and server. Pass it to `afterEach`. */
export async function closeServers() {
  await closeAll();
  for (const socket of sockets) socket.destroy();
  for (const server of servers) server.close();
  sockets.clear();
  servers.clear();
}
