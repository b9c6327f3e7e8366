import type { RequestOf } from '../../app/api.ts';
import type { SavedConnection, Secrets } from '../../app/stream/kafka/types.ts';
import {
  bindingOf,
  namesOf,
  secretsFor,
  type BoundSecrets,
  type SecretKeeper,
  type SecretStatus,
} from '../../preload/secrets.ts';
import { desktop } from '../engine/transport.ts';

/** Stays empty on the desktop, where the main process keeps the secrets and adds them to requests. */
const inPage = new Map<string, BoundSecrets>();

const read = (connection: SavedConnection): Secrets => secretsFor(connection, inPage.get(connection.name));

export const secretKeeper: SecretKeeper = desktop ?? {
  async keepSecrets(connection, given): Promise<void> {
    inPage.set(connection.name, {
      binding: bindingOf(connection),
      secrets: { ...read(connection), ...given },
    });
  },
  async describeSecrets(connection): Promise<SecretStatus> {
    return { kept: namesOf(read(connection)), place: 'page' };
  },
};

export function forgetPageSecrets(name: string): void {
  inPage.delete(name);
}

/** The `kafka` part of a request. */
export function accessTo(saved: SavedConnection): RequestOf<'testConnection'>['kafka'] {
  const secrets = read(saved);
  const { name, ...settings } = saved;
  // With the settings that they were given for, in case the saved ones have been edited elsewhere.
  return namesOf(secrets).length > 0 ? { connection: settings, ...secrets } : { connection: name };
}
