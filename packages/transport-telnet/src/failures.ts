import type { World } from '@mudlark/pipeline';

const TRUST = 'If you trust the game, turn on "trustCertificate" for this world, or pass --trust-certificate.';

function causeOf(error: NodeJS.ErrnoException, { host, port, tls }: World, wasOpen: boolean): string {
  const code = error.code ?? '';
  switch (code) {
    case 'ENOTFOUND':
      return `there is no host named "${host}". Check the spelling.`;
    case 'EAI_AGAIN':
    case 'EAI_FAIL':
      return `the name "${host}" could not be looked up. Check your internet connection.`;
    case 'ECONNREFUSED':
      return `the connection was refused. The game may be down, or ${port} may be the wrong port.`;
    case 'ETIMEDOUT':
      return wasOpen ? 'the game stopped answering.' : 'it timed out. The game may be down, or behind a firewall.';
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
    case 'ENETDOWN':
    case 'EADDRNOTAVAIL':
      return 'the network cannot reach it. Check your internet connection.';
    case 'EACCES':
    case 'EPERM':
      return 'this computer did not allow it. Check your firewall.';
    case 'ECONNRESET':
    case 'ECONNABORTED':
    case 'EPIPE':
      if (tls && !wasOpen) return `the game hung up before TLS was set up. Port ${port} may not use TLS.`;
      return 'it was reset by the game or the network.';
    case 'CERT_HAS_EXPIRED':
      return `its certificate has expired. ${TRUST}`;
    case 'CERT_NOT_YET_VALID':
      return `its certificate is not valid yet. Check this computer's clock. ${TRUST}`;
    case 'ERR_TLS_CERT_ALTNAME_INVALID':
      return `its certificate is for another name than "${host}". ${TRUST}`;
  }
  if (code.includes('SELF_SIGNED')) return `its certificate is self-signed. ${TRUST}`;
  if (/CERT|UNABLE_TO_/.test(code)) return `its certificate could not be verified. ${TRUST}`;
  if (code.startsWith('ERR_SSL') || code === 'EPROTO')
    return wasOpen ? 'the encryption failed.' : `TLS could not be set up. Port ${port} may not use TLS.`;
  return error.message;
}

/** Puts an error from one of Node's sockets into a player's words. The original is kept as the `cause`. */
export function explainFailure(error: Error, world: World, wasOpen: boolean): Error {
  // A host with several addresses fails with one error for each.
  const first: Error = error instanceof AggregateError ? (error.errors[0] ?? error) : error;
  const address = world.url ?? `${world.host.includes(':') ? `[${world.host}]` : world.host}:${world.port}`;
  const what = wasOpen ? `Lost the connection to ${address}` : `Could not connect to ${address}`;
  return new Error(`${what}: ${causeOf(first, world, wasOpen)}`, { cause: error });
}
