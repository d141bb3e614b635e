import { extensionPoint, service } from '@mudlark/kernel';

/** A game, and how to reach it. */
export interface World {
  /** Names the world in views, and the folder of what is saved for it. */
  readonly name: string;
  readonly host: string;
  readonly port: number;
  readonly tls?: boolean | undefined;
  /** Accepts a certificate that cannot be verified, such as a self-signed one. */
  readonly trustCertificate?: boolean | undefined;
  /** With none, text is UTF-8, and bytes that are not valid UTF-8 are read as Latin-1. */
  readonly encoding?: string | undefined;
  /** Turns on the plugins of one game, such as `batmud`. */
  readonly game?: string | undefined;
  /** The whole address, for a scheme other than telnet, such as `wss://example.org/play`. */
  readonly url?: string | undefined;
}

/** The token of `mud.world`, the world that the session was opened for. */
export const World = service<World>('world');

/** Presets, each with its `game` set. They fill the connect screen, and give that game's worlds their encoding. */
export const Games = extensionPoint<World>('games');

const FORMS = 'Write it as host:port, "host port", [::1]:23 or telnet://host:port.';
const ADDRESS =
  /^(?:([a-z][a-z\d+]*):\/\/)?(?:\[([\da-f:.]+(?:%\w+)?)\]|([^\s:/[\]]+)|([\da-f]*:[\da-f:.]*:[\da-f.]*)(?=\s))(?:(?::|\s+)([^\s/]+))?(\/\S*)?$/i;
const DEFAULT_PORTS: Readonly<Record<string, number>> = {
  telnet: 23,
  telnets: 992,
  tls: 992,
  ssl: 992,
  ws: 80,
  wss: 443,
};

/** Reads an address as players write it. The port is 23 if it is left out. Throws if it is not an address. */
export function parseAddress(address: string): World {
  const text = address.trim();
  const match = ADDRESS.exec(text);
  if (!match) throw new Error(`"${address}" is not an address. ${FORMS}`);
  const scheme = match[1]?.toLowerCase() ?? 'telnet';
  const host = match[2] ?? match[3] ?? match[4] ?? '';
  const digits = match[5] ?? String(Object.hasOwn(DEFAULT_PORTS, scheme) ? DEFAULT_PORTS[scheme] : 23);
  const port = Number(digits);
  if (!/^\d+$/.test(digits) || port < 1 || port > 65_535)
    throw new Error(`"${digits}" is not a port: that is a number from 1 to 65535. ${FORMS}`);
  const world = { name: `${host.includes(':') ? `[${host}]` : host}:${port}`, host, port };
  if (scheme === 'telnet') return world;
  return ['telnets', 'tls', 'ssl'].includes(scheme) ? { ...world, tls: true } : { ...world, url: text };
}
