import { createHash } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../app/common/atomic-file.ts';
import type { SavedConnection, Secrets } from '../../app/stream/kafka/types.ts';
import {
  bindingOf,
  namesOf,
  secretsFor,
  type BoundSecrets,
  type SecretKeeper,
  type SecretStatus,
} from '../../preload/secrets.ts';
import { decrypt, encrypt } from './encryption.ts';

/** The secrets of one workspace's connections: an encrypted file for each, or else memory. */
export class SecretStore implements SecretKeeper {
  readonly #folder: string;
  readonly #workspace: string;
  readonly #inMemory = new Map<string, BoundSecrets>();

  constructor(folder: string, workspace: string) {
    this.#folder = folder;
    this.#workspace = workspace;
  }

  async keepSecrets(connection: SavedConnection, given: Secrets): Promise<void> {
    const secrets = { ...(await this.read(connection)), ...given };
    if (namesOf(secrets).length === 0) return this.forget(connection.name);
    const bound: BoundSecrets = { binding: bindingOf(connection), secrets };
    const encrypted = await encrypt(JSON.stringify(bound));
    if (encrypted === null) {
      await this.forget(connection.name);
      this.#inMemory.set(connection.name, bound);
      return;
    }
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    await writeAtomically(this.#pathOf(connection.name), (file) => file.writeFile(encrypted));
    this.#inMemory.delete(connection.name);
  }

  async describeSecrets(connection: SavedConnection): Promise<SecretStatus> {
    const canEncrypt = !this.#inMemory.has(connection.name) && (await encrypt('trial')) !== null;
    return { kept: namesOf(await this.read(connection)), place: canEncrypt ? 'encrypted' : 'app' };
  }

  /** Nothing, if the connection has been edited since they were given. */
  async read(connection: SavedConnection): Promise<Secrets> {
    const { name } = connection;
    return secretsFor(connection, this.#inMemory.get(name) ?? (await this.#readFile(name)));
  }

  async forget(name: string): Promise<void> {
    this.#inMemory.delete(name);
    await rm(this.#pathOf(name), { force: true });
  }

  async #readFile(name: string): Promise<BoundSecrets | null> {
    try {
      return JSON.parse((await decrypt(await readFile(this.#pathOf(name)))) ?? 'null') as BoundSecrets | null;
    } catch {
      // A missing or damaged file means that the user is asked again.
      return null;
    }
  }

  #pathOf(name: string): string {
    const identity = JSON.stringify([this.#workspace, name]);
    return join(this.#folder, createHash('sha256').update(identity).digest('hex'));
  }
}
