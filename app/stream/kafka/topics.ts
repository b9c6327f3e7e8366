import { sum } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { didYouMean } from '../../common/near-names.ts';
import { compareText, listNames } from '../../common/wording.ts';
import type { TopicSummary } from './types.ts';
import type { Cluster } from './cluster.ts';
import { hasType, UNKNOWN_TOPIC } from './failures.ts';
import {
  findPartitions,
  findRanges,
  groupBy,
  type PartitionRange,
  partitionsWithLeader,
} from './partitions.ts';
import type { Metadata } from './requests.ts';
import { retryBriefly } from './retry.ts';

/** Without Kafka's own topics. */
async function userMetadata(cluster: Cluster): Promise<Metadata> {
  const metadata = await cluster.describe({ withTopics: true });
  return { ...metadata, topicMetadata: metadata.topicMetadata.filter(({ isInternal }) => !isInternal) };
}

/** A partition that has no leader adds nothing to its topic's messages. */
export function listTopics(cluster: Cluster): Promise<TopicSummary[]> {
  return retryBriefly(async () => {
    const metadata = await userMetadata(cluster);
    const ranges = groupBy(await findRanges(cluster, partitionsWithLeader(metadata)), ({ topic }) => topic);
    return metadata.topicMetadata
      .map(({ topic, partitionMetadata }) => ({
        name: topic,
        partitions: partitionMetadata.length,
        messages: sum((ranges.get(topic) ?? []).map(({ earliest, latest }) => latest - earliest)),
      }))
      .sort((left, right) => compareText(left.name, right.name));
  });
}

function suggest(wanted: string, names: string[]): string {
  const near = didYouMean(wanted, names);
  if (near) return near;
  return names.length > 0
    ? `The broker has ${listNames(names.sort(compareText))}.`
    : 'The broker has none yet.';
}

async function exists(cluster: Cluster, topic: string): Promise<boolean> {
  try {
    await cluster.describeTopic(topic);
    return true;
  } catch (error) {
    if (hasType(error, UNKNOWN_TOPIC)) return false;
    throw error;
  }
}

/** Once every partition's leader answers for it. */
function readyRanges(cluster: Cluster, topic: string): Promise<PartitionRange[]> {
  return retryBriefly(async () => findRanges(cluster, await findPartitions(cluster, topic)));
}

export async function requireTopic(cluster: Cluster, topic: string): Promise<PartitionRange[]> {
  if (await retryBriefly(() => exists(cluster, topic))) return readyRanges(cluster, topic);
  const names = (await userMetadata(cluster)).topicMetadata.map(({ topic: name }) => name);
  throw new UserError(
    `There is no topic "${topic}". ${suggest(topic, names)} To create it, send to it with that option on (--create-topic).`,
  );
}

export async function createTopic(cluster: Cluster, topic: string, numPartitions: number): Promise<void> {
  await retryBriefly(async () => {
    if (await exists(cluster, topic)) return;
    const { brokers, controllerId } = await cluster.describe();
    const controller = brokers.find(({ nodeId }) => nodeId === controllerId) ?? brokers[0];
    try {
      await cluster.ask(controller, (node) => node.createTopics({ topics: [{ topic, numPartitions }] }));
    } catch (failure) {
      const [error = failure] = (failure as { errors?: unknown[] }).errors ?? [];
      if (!hasType(error, 'TOPIC_ALREADY_EXISTS')) throw error;
    }
  });
  await readyRanges(cluster, topic);
}
