import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { decodeText, type Profile } from '@mudlark/pipeline';

interface Certificate {
  readonly cert: string;
  readonly key: string;
}

interface CertificateFlags extends Partial<Certificate> {
  readonly remote?: string | true;
  readonly https: boolean;
}

const FOLDER = 'certificate';
const FILE = `${FOLDER}/web.pem`;
/** Apple's systems refuse a certificate that lasts longer than 825 days. */
const LIFE_MS = 800 * 24 * 60 * 60 * 1000;

function checked(certificate: Certificate, what: string): Certificate {
  try {
    createSecureContext(certificate);
    return certificate;
  } catch (error) {
    throw new Error(`${what} must be a certificate and its key, as PEM: ${(error as Error).message}`);
  }
}

async function selfSigned(profile: Profile): Promise<Certificate> {
  const read = (pem: string): Certificate => checked({ cert: pem, key: pem }, profile.path(FILE));
  let pem = profile.readText(FILE);
  if (pem === undefined || Date.parse(new X509Certificate(read(pem).cert).validTo) < Date.now()) {
    const { generate } = await import('selfsigned');
    const options = { keyType: 'ec', algorithm: 'sha256', notAfterDate: new Date(Date.now() + LIFE_MS) } as const;
    const made = await generate([{ name: 'commonName', value: 'Mudlark' }], options);
    pem = `${made.cert}\n${made.private}\n`;
    profile.writeText(`${FOLDER}/.gitignore`, '*\n');
    profile.writeText(FILE, pem, { secret: true });
  }
  const { fingerprint256 } = new X509Certificate(pem);
  console.error(
    `The certificate is self-signed, so a browser will warn of it. Its SHA-256 fingerprint is\n${fingerprint256}`,
  );
  return read(pem);
}

/** Returns the certificate that the flags name or, for remote use, one that is made once and kept in the profile. */
export async function certificateFor(profile: Profile, flags: CertificateFlags): Promise<Certificate | undefined> {
  const { cert, key, remote, https } = flags;
  if (!cert && !key) return remote && https ? selfSigned(profile) : undefined;
  if (!cert || !key || !https) throw new Error('--cert and --key go together, and not with --no-https.');
  const pair = { cert: decodeText(readFileSync(cert)), key: decodeText(readFileSync(key)) };
  return checked(pair, `${cert} and ${key}`);
}
