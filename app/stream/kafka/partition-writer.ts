import type { OutgoingMessage } from './broker.ts';
import type { Cluster } from './cluster.ts';
import { hasType, isPassing } from './failures.ts';
import type { Address, ProducerIdentity } from './requests.ts';
import type { Patience } from './retry.ts';

/** Half of what a topic takes by default. */
const BATCH_BYTES = 512 * 1024;
const BYTES_BESIDE_TEXT = 16;
const REPLICATION_TIMEOUT_MS = 20_000;
const SEQUENCE_LIMIT = 2 ** 31;
const ANONYMOUS: ProducerIdentity = { producerId: '-1', producerEpoch: -1 };
/** The broker no longer knows the producer, and wrote nothing of the batch. */
const FORGOTTEN = ['UNKNOWN_PRODUCER_ID', 'OUT_OF_ORDER_SEQUENCE_NUMBER', 'INVALID_PRODUCER_EPOCH'];

export interface Destination {
  cluster: Cluster;
  topic: string;
  /** Kafka's number for it. */
  compression: number;
  patience: Patience;
  findLeader(partition: number): Promise<Address>;
}

/** Writes one batch at a time, each numbered, so that the broker drops a batch that it is sent again. */
export class PartitionWriter {
  private readonly destination: Destination;
  private readonly partition: number;
  private leader: Address | undefined;
  private identity: ProducerIdentity | undefined;
  private sequence = 0;
  private batchBytes = BATCH_BYTES;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(destination: Destination, partition: number, leader: Address) {
    this.destination = destination;
    this.partition = partition;
    this.leader = leader;
  }

  write(messages: OutgoingMessage[], signal: AbortSignal): Promise<void> {
    const written = this.queue.then(() => this.writeInBatches(messages, signal));
    // Whether a failed batch arrived is not known, so its numbers must not be used again.
    this.queue = written.catch(() => (this.identity = undefined));
    return written;
  }

  private async writeInBatches(messages: OutgoingMessage[], signal: AbortSignal): Promise<void> {
    for (let start = 0; start < messages.length;) {
      const batch = messages.slice(start, this.endOfBatch(messages, start));
      try {
        await this.destination.patience.retry(() => this.writeBatch(batch), signal);
        start += batch.length;
      } catch (error) {
        if (hasType(error, 'MESSAGE_TOO_LARGE', 'RECORD_LIST_TOO_LARGE') && batch.length > 1)
          this.batchBytes /= 2;
        else if (hasType(error, ...FORGOTTEN) && this.sequence > 0) this.identity = undefined;
        else throw error;
      }
    }
  }

  private endOfBatch(messages: OutgoingMessage[], start: number): number {
    let bytes = 0;
    for (let end = start; end < messages.length; end++) {
      const { key, value } = messages[end];
      bytes += BYTES_BESIDE_TEXT + Buffer.byteLength(key ?? '') + Buffer.byteLength(value);
      if (bytes > this.batchBytes && end > start) return end;
    }
    return messages.length;
  }

  private async writeBatch(messages: OutgoingMessage[]): Promise<void> {
    const { cluster, topic, compression, findLeader } = this.destination;
    const { partition } = this;
    try {
      const leader = (this.leader ??= await findLeader(partition));
      const identity = (this.identity ??= await this.newIdentity(leader));
      const topicData = [{ topic, partitions: [{ partition, firstSequence: this.sequence, messages }] }];
      await cluster.ask(leader, (node) =>
        node.produce({ ...identity, compression, timeout: REPLICATION_TIMEOUT_MS, topicData }),
      );
    } catch (error) {
      if (isPassing(error)) this.leader = undefined;
      if (!hasType(error, 'DUPLICATE_SEQUENCE_NUMBER')) throw error;
    }
    this.sequence = (this.sequence + messages.length) % SEQUENCE_LIMIT;
  }

  private async newIdentity(leader: Address): Promise<ProducerIdentity> {
    this.sequence = 0;
    try {
      const { producerId, producerEpoch } = await this.destination.cluster.ask(leader, (node) =>
        node.initProducerId({ transactionalId: null, transactionTimeout: REPLICATION_TIMEOUT_MS }),
      );
      return { producerId, producerEpoch };
    } catch (error) {
      // Before Kafka 2.8, numbered batches took a permission of their own.
      if (hasType(error, 'CLUSTER_AUTHORIZATION_FAILED')) return ANONYMOUS;
      throw error;
    }
  }
}
