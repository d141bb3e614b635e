export { Reconnection, ReconnectionChanged, reconnect } from './reconnect.ts';
export { type ServeOptions, serve, type WebServer } from './server.ts';
