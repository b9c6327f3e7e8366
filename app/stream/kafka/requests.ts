/**
 * The requests that kafkajs can put to one node, as far as Riparian uses them. Its own consumer is left
 * aside: it cannot say that partitions are about to move, and resets offsets and rejoins on its own.
 */
import type { PartitionMetadata } from 'kafkajs';

export interface Address {
  host: string;
  port: number;
}

export function formatAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export const READ_COMMITTED = 1;

export interface Metadata {
  clusterId: string;
  controllerId: number;
  brokers: (Address & { nodeId: number })[];
  topicMetadata: { topic: string; isInternal: boolean; partitionMetadata: PartitionMetadata[] }[];
}

/** Here and below, a 64-bit number is a string. */
export interface FetchedRecord {
  key: Buffer | null;
  value: Buffer | null;
  offset: string;
  timestamp: string;
  isControlRecord?: boolean;
  /** Absent in the message format from before Kafka 0.11. */
  batchContext?: { firstOffset: string; lastOffsetDelta: number; producerId: string; inTransaction: boolean };
}

export interface FetchedPartition {
  partition: number;
  lastStableOffset: string;
  abortedTransactions: { producerId: string; firstOffset: string }[];
  messages: FetchedRecord[];
}

export interface ProducerIdentity {
  producerId: string;
  producerEpoch: number;
}

export interface JoinedGroup {
  generationId: number;
  leaderId: string;
  memberId: string;
  members: { memberId: string; memberMetadata: Buffer }[];
}

export interface MemberAssignment {
  memberId: string;
  memberAssignment: Buffer;
}

export interface Generation {
  groupId: string;
  groupGenerationId: number;
  memberId: string;
}

type ByTopic<Fields> = { topic: string; partitions: ({ partition: number } & Fields)[] }[];

export interface Requests {
  describeCluster(withTopics: boolean): Promise<Metadata>;
  /** Fails if a topic is unknown, or a partition has no leader. */
  metadata(topics: string[]): Promise<Metadata>;
  createTopics(request: { topics: { topic: string; numPartitions: number }[] }): Promise<unknown>;
  listOffsets(request: {
    isolationLevel: number;
    topics: ByTopic<{ timestamp: number }>;
  }): Promise<{ responses: ByTopic<{ offset: string }> }>;
  fetch(request: {
    isolationLevel: number;
    maxWaitTime: number;
    maxBytes: number;
    topics: ByTopic<{ fetchOffset: string; maxBytes: number }>;
  }): Promise<{ responses: { partitions: FetchedPartition[] }[] }>;

  initProducerId(request: { transactionalId: null; transactionTimeout: number }): Promise<ProducerIdentity>;
  produce(
    request: ProducerIdentity & {
      compression: number;
      timeout: number;
      topicData: ByTopic<{ firstSequence: number; messages: { key: string | null; value: string }[] }>;
    },
  ): Promise<unknown>;

  findGroupCoordinator(request: { groupId: string; coordinatorType: 0 }): Promise<{ coordinator: Address }>;
  joinGroup(request: {
    groupId: string;
    memberId: string;
    sessionTimeout: number;
    rebalanceTimeout: number;
    groupProtocols: { name: string; metadata: Buffer }[];
  }): Promise<JoinedGroup>;
  syncGroup(request: {
    groupId: string;
    generationId: number;
    memberId: string;
    groupAssignment: MemberAssignment[];
  }): Promise<{ memberAssignment: Buffer }>;
  heartbeat(request: Generation): Promise<unknown>;
  offsetFetch(request: {
    groupId: string;
    topics: ByTopic<object>;
  }): Promise<{ responses: ByTopic<{ offset: string }> }>;
  offsetCommit(request: Generation & { topics: ByTopic<{ offset: string }> }): Promise<unknown>;
  leaveGroup(request: { groupId: string; memberId: string }): Promise<unknown>;
}
