import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** The outcome of a check: the path after the token, or why the request is refused. */
export type Verdict = { readonly path: string } | { readonly refusal: string };

function parseOrigin(origin: string): URL | undefined {
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  return url?.href === `${url?.origin}/` ? url : undefined;
}

/**
 * Decides who may come in. The page can run code on the player's machine, so every request must carry the token, name
 * this server as its host, which defeats DNS rebinding, and come from no other site's page.
 */
export class Gate {
  /** The token is the first step of every path. A cookie would be sent to every other port of the same host too. */
  readonly token = randomBytes(24).toString('base64url');

  constructor(
    private readonly scheme: 'http' | 'https',
    private readonly hosts: readonly string[],
  ) {}

  check({ headers, url = '' }: IncomingMessage, socket = false): Verdict {
    const own = parseOrigin(`${this.scheme}://${headers.host}`);
    if (!own || !this.hosts.includes(own.hostname))
      return { refusal: 'Mudlark does not answer to this host name. To add one, start it with --allow-host NAME.' };
    // The scheme is left out of it, since a proxy may add TLS on the way.
    const foreign = headers.origin === undefined ? socket : parseOrigin(headers.origin)?.host !== own.host;
    if (foreign) return { refusal: 'Mudlark does not answer the pages of other sites.' };
    const [, token = '', path = ''] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
    const [given, wanted] = [Buffer.from(token), Buffer.from(this.token)];
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
      return { refusal: 'Open the whole address that Mudlark printed when it started. It is new each time.' };
    return { path };
  }
}
