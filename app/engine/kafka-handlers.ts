import { resolve } from 'node:path';
import type { Results, ValidRequest } from '../api.ts';
import type { KafkaResults } from '../api/kafka.ts';
import { CancelledError } from '../common/errors.ts';
import { requireColumn } from '../recipe/match-columns.ts';
import { systemClock } from '../stream/clock.ts';
import type { Broker } from '../stream/kafka/broker.ts';
import type { ConnectionSettings } from '../stream/kafka/types.ts';
import { produceRows } from '../stream/produce.ts';
import { PausableClock } from '../stream/produce-clock.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { connectToBroker, type KafkaRequest, requireConnection, savedConnections } from './connect-broker.ts';
import { resolveTable } from './resolve.ts';

const PREVIEWED_BYTES = 4096;

async function withBroker<T>(
  context: CallContext,
  kafka: KafkaRequest,
  work: (broker: Broker) => Promise<T>,
): Promise<T> {
  const broker = await connectToBroker(context, kafka);
  try {
    return await work(broker);
  } finally {
    await broker.close();
  }
}

/** So that a saved connection works from any folder. */
function withFullPaths(settings: ConnectionSettings): ConnectionSettings {
  if (!settings.tls) return settings;
  const files = Object.entries(settings.tls).flatMap(([name, path]) => (path ? [[name, resolve(path)]] : []));
  return { ...settings, tls: Object.fromEntries(files) };
}

function startOf(bytes: Buffer | null): string | null {
  return bytes && bytes.toString('utf8', 0, PREVIEWED_BYTES);
}

async function produce(
  request: ValidRequest<'produce'>,
  context: CallContext,
  clock: PausableClock,
): Promise<Results['produce']> {
  const { topic, rate, limit } = request;
  const table = await resolveTable(context, request.data);
  const keyColumn = request.key === undefined ? undefined : requireColumn(table.columns, request.key);
  return withBroker(context, request.kafka, async (broker) => {
    if (request.createTopic) await broker.createTopic(topic, request.partitions);
    const producer = await broker.produce(topic, request.compression, context.onWarning);
    return produceRows(table, producer, { rate, limit, keyColumn }, context, clock).finally(() =>
      producer.close(),
    );
  });
}

export const kafkaHandlers: Handlers<keyof KafkaResults> = {
  listConnections: (_request, context) => savedConnections(context),

  async saveConnection({ name, ...settings }, context) {
    const { checkSettings } = await import('../stream/kafka/access.ts');
    checkSettings(settings);
    context.workspace().connections.save(name, withFullPaths(settings));
    return requireConnection(context, name);
  },

  deleteConnection({ name }, context) {
    requireConnection(context, name);
    context.workspace().connections.delete(name);
    return null;
  },

  testConnection: ({ kafka }, context) =>
    withBroker(context, kafka, async (broker) => ({ topics: await broker.listTopics() })),

  async previewTopic({ kafka, topic, limit }, context) {
    const messages = await withBroker(context, kafka, (broker) => broker.preview(topic, limit));
    return messages.map(({ key, value, ...place }) => ({
      ...place,
      key: startOf(key),
      value: startOf(value),
    }));
  },

  async produce(request, context) {
    const clock = new PausableClock(systemClock);
    try {
      return await context.producers.during(request.handle, clock, () => produce(request, context, clock));
    } catch (error) {
      if (error instanceof CancelledError) return { sent: 0, rejectedRows: 0 };
      throw error;
    }
  },

  pauseProducer({ handle, paused }, context) {
    context.producers.get(handle).setPaused(paused);
    return null;
  },
};
