/** A connection's settings and secrets, checked and made ready for use. */
import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import tls, { type SecureContext } from 'node:tls';
import { UserError } from '../../common/errors.ts';
import type { ConnectionSettings, Secrets } from './types.ts';
import type { Address } from './requests.ts';

export interface Access {
  seeds: Address[];
  tls?: { context: SecureContext; hasCertificate: boolean };
  sasl?: NonNullable<ConnectionSettings['sasl']> & { password: string };
}

type TlsFiles = NonNullable<ConnectionSettings['tls']>;

export function parseAddress(text: string): Address {
  const [, bracketed, plain, port] = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)$/i.exec(text.trim()) ?? [];
  if (Number(port) >= 1 && Number(port) <= 65_535) return { host: bracketed ?? plain, port: Number(port) };
  // A URL may hold a password.
  const shown = text.replace(/^.*@/s, '…@');
  throw new UserError(
    `"${shown}" is not a broker's address. Give a host and a port, such as localhost:9092.`,
  );
}

/** Checks what can be checked without a file, a secret or the network. */
export function checkSettings({ brokers, tls }: ConnectionSettings): void {
  brokers.forEach(parseAddress);
  if ((tls?.certificateFile === undefined) !== (tls?.keyFile === undefined)) {
    throw new UserError('A client certificate needs both its certificate file and its key file.');
  }
}

function readPem(path: string, what: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`The ${what} ${path} cannot be read (${code}). Check its path and permissions.`);
  }
}

function readCertificates(path: string, what: string): string {
  const pem = readPem(path, what);
  try {
    new X509Certificate(pem);
    return pem;
  } catch {
    throw new UserError(
      `The ${what} ${path} holds no PEM certificate. Convert a JKS, PKCS #12 or DER file with keytool or openssl.`,
    );
  }
}

function readKey(path: string, passphrase: string | undefined): KeyObject {
  const key = readPem(path, 'key file');
  try {
    return createPrivateKey({ key, passphrase: passphrase ?? '' });
  } catch {
    if (!key.includes('ENCRYPTED')) throw new UserError(`The key file ${path} holds no PEM private key.`);
    throw new UserError(
      passphrase === undefined
        ? `The key in ${path} is encrypted. Give its passphrase; on the command line, in RIPARIAN_KAFKA_KEY_PASSPHRASE.`
        : `The passphrase does not open the key in ${path}.`,
    );
  }
}

/** An older Node can offer only the list that it was built with. */
function systemAuthorities(): string[] | undefined {
  if (typeof tls.getCACertificates !== 'function') return undefined;
  return [...tls.getCACertificates('default'), ...tls.getCACertificates('system')];
}

function prepareTls({ caFile, certificateFile, keyFile }: TlsFiles, passphrase?: string): Access['tls'] {
  const ca = caFile === undefined ? systemAuthorities() : readCertificates(caFile, 'CA file');
  if (certificateFile === undefined || keyFile === undefined) {
    return { context: tls.createSecureContext({ ca }), hasCertificate: false };
  }
  const cert = readCertificates(certificateFile, 'certificate file');
  const key = readKey(keyFile, passphrase);
  if (!new X509Certificate(cert).checkPrivateKey(key)) {
    throw new UserError(`The key in ${keyFile} does not belong to the certificate in ${certificateFile}.`);
  }
  const context = tls.createSecureContext({ ca, cert, key: key.export({ type: 'pkcs8', format: 'pem' }) });
  return { context, hasCertificate: true };
}

function prepareSasl(sasl: NonNullable<ConnectionSettings['sasl']>, password?: string): Access['sasl'] {
  if (password !== undefined) return { ...sasl, password };
  throw new UserError(
    `Give the password of "${sasl.username}"; on the command line, in RIPARIAN_KAFKA_PASSWORD or with --password-file.`,
  );
}

export function prepareAccess(settings: ConnectionSettings, secrets: Secrets): Access {
  checkSettings(settings);
  return {
    seeds: settings.brokers.map(parseAddress),
    tls: settings.tls && prepareTls(settings.tls, secrets.keyPassphrase),
    sasl: settings.sasl && prepareSasl(settings.sasl, secrets.password),
  };
}
