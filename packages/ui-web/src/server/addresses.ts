import { hostname, networkInterfaces } from 'node:os';

const LOOPBACK = ['127.0.0.1', 'localhost', '[::1]'];

function asHost(address: string): string {
  const url = `http://${address.includes(':') && !address.startsWith('[') ? `[${address}]` : address}`;
  if (!URL.canParse(url)) throw new Error(`"${address}" is not a host name or an address. Give it without a port.`);
  return new URL(url).hostname;
}

/** Lists the hosts to show the player for a listening address, and all that a browser may name in its requests. */
export function hostsOf(
  address: string,
  allowed: readonly string[],
): { shown: [string, ...string[]]; accepted: string[] } {
  const everywhere = address === '0.0.0.0' || address === '::';
  const interfaces = everywhere ? Object.values(networkInterfaces()).flatMap(list => list ?? []) : [];
  const outward = interfaces
    .filter(({ internal, family, scopeid }) => !internal && (family === 'IPv4' || (address === '::' && !scopeid)))
    .map(entry => asHost(entry.address));
  const own = everywhere ? '127.0.0.1' : asHost(address);
  const shown: [string, ...string[]] = [own, ...outward, ...allowed.map(asHost)];
  const machine = LOOPBACK.includes(own) && !everywhere ? [] : [hostname(), `${hostname()}.local`];
  return { shown, accepted: [...shown, ...LOOPBACK, ...machine.map(name => name.toLowerCase())] };
}
