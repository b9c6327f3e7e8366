import type { ConnectionSettings, SavedConnection, Secrets } from '../app/stream/kafka/types.ts';

export interface SecretStatus {
  /** Which secrets the connection has. Their values never come back. */
  kept: (keyof Secrets)[];
  /** Encrypted on the disk, in the app's memory until it quits, or in the page's until it closes. */
  place: 'encrypted' | 'app' | 'page';
}

export interface SecretKeeper {
  /** A secret that is left out stays as it was, unless the connection's settings have changed. */
  keepSecrets(connection: SavedConnection, secrets: Secrets): Promise<void>;
  describeSecrets(connection: SavedConnection): Promise<SecretStatus>;
}

/** Secrets with the settings that they were given for. */
export interface BoundSecrets {
  binding: string;
  secrets: Secrets;
}

/** TLS is part of it: turning it off, or trusting another authority, also changes who can read a password. */
export function bindingOf({ brokers, sasl, tls }: ConnectionSettings): string {
  const files = tls && [tls.caFile, tls.certificateFile, tls.keyFile];
  return JSON.stringify([brokers, sasl?.mechanism, sasl?.username, files]);
}

export function secretsFor(connection: ConnectionSettings, bound: BoundSecrets | null | undefined): Secrets {
  return bound?.binding === bindingOf(connection) ? bound.secrets : {};
}

export const namesOf = (secrets: Secrets): (keyof Secrets)[] => Object.keys(secrets) as (keyof Secrets)[];
