/** The way into this folder. It loads kafkajs, so import it only when a broker is needed. */
import { prepareAccess } from './access.ts';
import type { Broker } from './broker.ts';
import type { ConnectionSettings, Secrets } from './types.ts';
import { Cluster } from './cluster.ts';
import { registerCodecs } from './codecs/register-codecs.ts';
import { explain, wronglyAdvertised } from './explain.ts';
import { GroupConsumer } from './group-consumer.ts';
import { mendIdleTimer } from './mend-idle-timer.ts';
import { preview } from './preview.ts';
import { retryBriefly } from './retry.ts';
import { TopicProducer } from './topic-producer.ts';
import { createTopic, listTopics, requireTopic } from './topics.ts';
import { unlessAborted } from './waiting.ts';

/** A client first talks to the address that it was given, and from then on to those that the cluster advertises. */
async function identify(cluster: Cluster): Promise<string> {
  const { clusterId, brokers } = await retryBriefly(() => cluster.describe());
  const checks = brokers.map(async (address) => {
    const other = await cluster.ask(address, (node) => node.describeCluster(false));
    if (other.clusterId !== clusterId) throw wronglyAdvertised(address, 'is another cluster from here');
  });
  await Promise.any(checks).catch(({ errors }: AggregateError) => Promise.reject(errors[0]));
  return clusterId;
}

/** The signal cancels connecting and the broker's own methods. A consumer or producer lives until it is closed. */
export async function openBroker(
  settings: ConnectionSettings,
  secrets: Secrets,
  signal: AbortSignal,
): Promise<Broker> {
  mendIdleTimer();
  registerCodecs();
  const cluster = new Cluster(prepareAccess(settings, secrets));
  const explained = <T>(work: Promise<T>): Promise<T> =>
    unlessAborted(work, signal).catch((error: unknown) => Promise.reject(explain(error, cluster.access)));

  const clusterId = await explained(identify(cluster)).catch((error: unknown) => {
    cluster.close();
    throw error;
  });
  return {
    clusterId,
    listTopics: () => explained(listTopics(cluster)),
    createTopic: (topic, partitions) => explained(createTopic(cluster, topic, partitions)),
    preview: (topic, limit) => explained(preview(cluster, topic, limit)),
    async consume(topic, group, handlers) {
      await explained(requireTopic(cluster, topic));
      return new GroupConsumer(cluster.fork(), topic, group, handlers);
    },
    async produce(topic, compression, onWarning) {
      const partitions = await explained(requireTopic(cluster, topic));
      return new TopicProducer(cluster.fork(), { topic, partitions, compression, onWarning });
    },
    close: async () => cluster.close(),
  };
}
