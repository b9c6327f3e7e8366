/** Throwaway certificates and passwords, and the listeners that ask for them. Needs `openssl`. */
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOOPBACK } from './ports.ts';

export interface Credentials {
  username: string;
  password: string;
  caFile: string;
  certificateFile: string;
  keyFile: string;
  /** The same key, under `keyPassphrase`. */
  encryptedKeyFile: string;
  keyPassphrase: string;
}

export const SECURE_PROTOCOLS = {
  tls: 'SSL',
  /** TLS that requires a client certificate. */
  mutual: 'SSL',
  /** PLAIN and both SCRAMs. */
  sasl: 'SASL_PLAINTEXT',
  /** TLS, with SCRAM-SHA-512 alone. */
  scram: 'SASL_SSL',
  /** Advertises a loopback port where nothing listens. */
  misadvertised: 'PLAINTEXT',
};

export function makeCredentials(folder: string): Credentials {
  const [password, keyPassphrase] = [0, 1].map(() => randomBytes(12).toString('hex'));
  const openssl = (args: string): unknown =>
    execFileSync('openssl', args.split(' '), { cwd: folder, stdio: 'pipe' });
  const request = (name: string): string =>
    `req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`;
  const signed = '-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE';

  openssl(request('ca'));
  openssl(`${request('broker')} ${signed} -addext subjectAltName=IP:${LOOPBACK}`);
  openssl(`${request('client')} ${signed}`);
  openssl(`pkcs8 -topk8 -in client.key -out client-encrypted.key -passout pass:${keyPassphrase}`);
  const brokerFiles = ['broker.key', 'broker.pem'].map((name) => readFileSync(join(folder, name)));
  writeFileSync(join(folder, 'keystore.pem'), Buffer.concat(brokerFiles));
  return {
    username: 'riparian',
    password,
    caFile: join(folder, 'ca.pem'),
    certificateFile: join(folder, 'client.pem'),
    keyFile: join(folder, 'client.key'),
    encryptedKeyFile: join(folder, 'client-encrypted.key'),
    keyPassphrase,
  };
}

export function securityProperties(
  folder: string,
  { username, password, caFile }: Credentials,
): Record<string, string> {
  const scram = 'org.apache.kafka.common.security.scram.ScramLoginModule required;';
  const plain = `org.apache.kafka.common.security.plain.PlainLoginModule required user_${username}="${password}";`;
  return {
    'ssl.keystore.type': 'PEM',
    'ssl.keystore.location': join(folder, 'keystore.pem'),
    'ssl.truststore.type': 'PEM',
    'ssl.truststore.location': caFile,
    'listener.name.mutual.ssl.client.auth': 'required',
    'listener.name.sasl.sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-256,SCRAM-SHA-512',
    'listener.name.sasl.plain.sasl.jaas.config': plain,
    'listener.name.sasl.scram-sha-256.sasl.jaas.config': scram,
    'listener.name.sasl.scram-sha-512.sasl.jaas.config': scram,
    'listener.name.scram.sasl.enabled.mechanisms': 'SCRAM-SHA-512',
    'listener.name.scram.scram-sha-512.sasl.jaas.config': scram,
  };
}

/** For Kafka's storage tool, which enters SCRAM users as it formats. */
export function scramArguments({ username, password }: Credentials): string[] {
  return [256, 512].flatMap((bits) => [
    '--add-scram',
    `SCRAM-SHA-${bits}=[name=${username},password=${password}]`,
  ]);
}
