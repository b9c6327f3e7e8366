/** All that Riparian asks of Kafka. Failures that the user can mend are `UserError`s that say how. */
import type { Compression, TopicSummary } from './types.ts';

export interface IncomingMessage {
  key: Buffer | null;
  /** Null in a tombstone. */
  value: Buffer | null;
  partition: number;
  offset: number;
  /** Milliseconds since 1970. */
  timestamp: number;
}

export interface OutgoingMessage {
  key: string | null;
  value: string;
}

/** By partition, the offset of the next message. */
export type Offsets = Map<number, number>;

export interface AssignedPartition {
  partition: number;
  /** The group's offset on the broker. */
  committed: number | null;
  earliest: number;
  latest: number;
}

/** No two of these run at the same time. */
export interface ConsumerHandlers {
  /**
   * After each join, even one that assigns nothing, and before any batch. Returns where to start in
   * each partition. Those offsets are committed before reading begins.
   */
  onAssigned(partitions: AssignedPartition[]): Offsets;
  /**
   * Consecutive messages of one partition; `nextOffset` is past any transaction markers too. No more
   * is fetched than a bounded amount until this resolves. Heartbeats go on meanwhile.
   */
  onBatch(partition: number, messages: IncomingMessage[], nextOffset: number): Promise<void>;
  /** Before every rejoin. What it commits reaches the broker before the partitions are given up, if it can. */
  onRevoking(): Promise<void>;
  /** For trouble that passes, such as a broker that is away. */
  onWarning(message: string): void;
}

export interface Consumer {
  /** Resolves after `close`, and rejects on a failure that waiting cannot mend, or that a handler threw. */
  readonly ended: Promise<void>;
  /** Returns at once. Commits are sent in the background, merged, and tried again until a rebalance. */
  commit(offsets: Offsets): void;
  /** The end of each assigned partition, no more than a few seconds old even when the handler is slow. */
  endOffsets(): Offsets;
  /** Sends the last commit and leaves the group, within about a second even if the broker is away. */
  close(): Promise<void>;
}

export interface Producer {
  /** Resolves once the broker has them all, in order. It waits out a broker that is away, until the signal. */
  send(messages: OutgoingMessage[], signal: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

/** An open connection. No method creates a topic but `createTopic`; an unknown one is a `UserError`. */
export interface Broker {
  readonly clusterId: string;
  listTopics(): Promise<TopicSummary[]>;
  /** Does nothing if the topic exists. */
  createTopic(topic: string, partitions: number): Promise<void>;
  /** The newest messages, read without joining a group. */
  preview(topic: string, limit: number): Promise<IncomingMessage[]>;
  consume(topic: string, group: string, handlers: ConsumerHandlers): Promise<Consumer>;
  produce(topic: string, compression: Compression, onWarning: (message: string) => void): Promise<Producer>;
  close(): Promise<void>;
}
