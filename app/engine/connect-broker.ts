import type { ValidRequest } from '../api.ts';
import { UserError } from '../common/errors.ts';
import { listNames } from '../common/wording.ts';
import type { Broker } from '../stream/kafka/broker.ts';
import type { ConnectionSettings, SavedConnection } from '../stream/kafka/types.ts';
import type { CallContext } from './call-context.ts';

export type KafkaRequest = ValidRequest<'testConnection'>['kafka'];

export function savedConnections(context: CallContext): SavedConnection[] {
  return context
    .workspace()
    .connections.list()
    .map(({ name, settings }) => ({ name, ...(settings as ConnectionSettings) }));
}

export function requireConnection(context: CallContext, name: string): SavedConnection {
  const saved = savedConnections(context);
  const found = saved.find((connection) => connection.name === name);
  if (found) return found;
  const known = saved.length > 0 ? ` The workspace has ${listNames(saved.map((other) => other.name))}.` : '';
  throw new UserError(`There is no saved connection named "${name}".${known}`);
}

/** The caller closes it. */
export async function connectToBroker(context: CallContext, kafka: KafkaRequest): Promise<Broker> {
  const { connection } = kafka;
  const settings = typeof connection === 'string' ? requireConnection(context, connection) : connection;
  const secrets = {
    password: kafka.password ?? (process.env.RIPARIAN_KAFKA_PASSWORD || undefined),
    keyPassphrase: kafka.keyPassphrase ?? (process.env.RIPARIAN_KAFKA_KEY_PASSPHRASE || undefined),
  };
  // Loaded late, so that work without Kafka starts no slower for it.
  const { openBroker } = await import('../stream/kafka/open-broker.ts');
  return openBroker(settings, secrets, context.signal);
}
