/** Where a topic's partitions are, and where they start and end. */
import type { Offsets } from './broker.ts';
import type { Cluster } from './cluster.ts';
import { type Address, type Metadata, READ_COMMITTED } from './requests.ts';

export interface Partition {
  topic: string;
  partition: number;
  leader: Address;
}

/** The timestamps by which Kafka is asked for them. */
const EDGES = { earliest: -2, latest: -1 };

/** Partitions on the same node share one `leader` object. */
export function partitionsWithLeader({ brokers, topicMetadata }: Metadata): Partition[] {
  const nodes = new Map(brokers.map((node) => [node.nodeId, node]));
  return topicMetadata.flatMap(({ topic, partitionMetadata }) =>
    partitionMetadata.flatMap(({ partitionId, leader: nodeId }) => {
      const leader = nodes.get(nodeId);
      return leader ? [{ topic, partition: partitionId, leader }] : [];
    }),
  );
}

/** All of them, in order, or a failure. */
export async function findPartitions(cluster: Cluster, topic: string): Promise<Partition[]> {
  const partitions = partitionsWithLeader(await cluster.describeTopic(topic));
  return partitions.sort((left, right) => left.partition - right.partition);
}

export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** By topic. The latest offset is the one before any open transaction. */
export async function offsetsByTopic(
  cluster: Cluster,
  partitions: Partition[],
  edge: keyof typeof EDGES,
): Promise<Map<string, Offsets>> {
  const offsets = new Map<string, Offsets>();
  const requests = Array.from(
    groupBy(partitions, ({ leader }) => leader),
    async ([leader, led]) => {
      const topics = Array.from(
        groupBy(led, ({ topic }) => topic),
        ([topic, own]) => ({
          topic,
          partitions: own.map(({ partition }) => ({ partition, timestamp: EDGES[edge] })),
        }),
      );
      const { responses } = await cluster.ask(leader, (node) =>
        node.listOffsets({ isolationLevel: READ_COMMITTED, topics }),
      );
      for (const { topic, partitions: answers } of responses) {
        const own = offsets.get(topic) ?? new Map();
        for (const { partition, offset } of answers) own.set(partition, Number(offset));
        offsets.set(topic, own);
      }
    },
  );
  await Promise.all(requests);
  return offsets;
}

export type PartitionRange = Partition & { earliest: number; latest: number };

export async function findRanges(cluster: Cluster, partitions: Partition[]): Promise<PartitionRange[]> {
  const earliest = await offsetsByTopic(cluster, partitions, 'earliest');
  const latest = await offsetsByTopic(cluster, partitions, 'latest');
  return partitions.map((place) => ({
    ...place,
    earliest: earliest.get(place.topic)?.get(place.partition) ?? 0,
    latest: latest.get(place.topic)?.get(place.partition) ?? 0,
  }));
}
