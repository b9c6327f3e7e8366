import { z } from 'zod';
import type { SavedConnection } from '../../app/stream/kafka/types.ts';
import type { SecretStore } from './secret-store.ts';

const namesConnection = z.looseObject({ kafka: z.looseObject({ connection: z.string() }) });

/** The request, with the secrets of the saved connection that it names, if any. */
export async function addSecrets(
  request: unknown,
  store: SecretStore,
  listConnections: () => Promise<SavedConnection[]>,
): Promise<unknown> {
  const { data } = namesConnection.safeParse(request);
  const saved = data && (await listConnections()).find(({ name }) => name === data.kafka.connection);
  if (!data || !saved || !(saved.sasl || saved.tls?.keyFile)) return request;
  // The settings take the place of the name, so that an edit in between cannot redirect the secrets.
  const { name, ...connection } = saved;
  return { ...data, kafka: { ...(await store.read(saved)), ...data.kafka, connection } };
}
